//! Which fields look secret. The vendor's file marks none, so the name has to tell.

use heck::ToSnakeCase;

use super::draft::{JsonType, Location, Schema, Spec};
use super::operation::Source;
use super::product::Style;
use super::{Losses, text};

/// The last words of a name say what the field holds: `SecretName` is a name.
const ENDINGS: &[&str] = &[
    "access_token",
    "api_key",
    "api_token",
    "apikey",
    "auth_code",
    "auth_key",
    "auth_token",
    "authorization_token",
    "bearer_token",
    "cookie",
    "id_token",
    "jwt_token",
    "kube_config",
    "kubeconfig",
    "license_key",
    "login_token",
    "oauth_token",
    "oidc_token",
    "passcode",
    "passphrase",
    "passwd",
    "password",
    "passwords",
    "plaintext",
    "pre_shared_key",
    "private_key",
    "private_key_body",
    "private_key_data",
    "private_key_pem",
    "psk",
    "pwd",
    "qr_code_png",
    "refresh_token",
    "saml_assertion",
    "secret",
    "secret_access_key",
    "secret_data",
    "secret_key",
    "secret_value",
    "security_token",
    "session_token",
    "sign_key",
    "signing_key",
    "sk",
    "string_seed",
    "sts_token",
];

/// A name that opens so is a switch, even where its type is `string`.
const SWITCHES: &[&str] = &["allow", "enable", "has", "is", "need", "require", "use"];

/// Any other token is secret if its description has one of these, and none of [`BOOKKEEPING`].
const CREDENTIAL: &[&str] = &["access token", "authenticat", "authoriz", "credential"];
const BOOKKEEPING: &[&str] = &["idempoten", "next", "page", "pagin"];

/// In the name of a token, these say that it is no credential.
const MARKERS: &[&str] = &["client", "continu", "cursor", "scroll", "search"];

/// Whether the property `name` is text, or a list of texts, that should stay out of logs.
pub(super) fn looks_secret(name: &str, schema: &Schema) -> bool {
    let value = schema.items.as_deref().unwrap_or(schema);
    if !value.is(JsonType::String) || !value.values.is_empty() || schema.is_bytes() {
        return false;
    }
    let words = name.to_snake_case();
    let is_header = schema.location == Some(Location::Header);
    if schema.hints.holds_a_secret || is_header && words.ends_with("authorization") {
        return true;
    }
    let ends_with = |ending: &str| {
        let before = words.strip_suffix(ending);
        before.is_some_and(|before| before.is_empty() || before.ends_with('_'))
    };
    let first_word = words.split('_').next().unwrap_or_default();
    if SWITCHES.contains(&first_word) || ["next_token", "client_token"].into_iter().any(ends_with) {
        return false;
    }
    ENDINGS.iter().copied().any(ends_with)
        || ends_with("token") && (is_header || is_called_a_credential(schema))
}

/// Notes each token that nothing shows to be bookkeeping. The prose of a product that is not RPC-style
/// seldom says what a token is for, so the doubt goes the safe way.
pub(super) fn note_tokens(draft: &mut Spec) {
    fn inside(schema: &mut Schema) {
        for (name, property) in &mut schema.properties {
            let name = name.to_snake_case();
            let prose = property.description.as_deref().unwrap_or_default();
            let all_words = format!("{name} {}", prose.to_lowercase());
            property.hints.holds_a_secret |= name.ends_with("token")
                && !SWITCHES
                    .iter()
                    .any(|word| name.split('_').next() == Some(word))
                && !MARKERS.iter().any(|word| name.contains(word))
                && !BOOKKEEPING.iter().any(|word| all_words.contains(word));
        }
        schema.parts_mut().for_each(inside);
    }
    draft.types.values_mut().for_each(inside);
    for operation in draft.operations.values_mut() {
        inside(&mut operation.request);
        inside(&mut operation.response);
    }
}

/// Notes the texts that hold a whole document with a secret in it. Their names, such as `body` and
/// `config`, tell nothing.
pub(super) fn note_whole_texts(source: &Source<'_>, request: &mut Schema, response: &mut Schema) {
    let plain_text = Schema::of(JsonType::String);
    let names_a_secret = |prose: &str| {
        let mut words = prose.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.any(|word| looks_secret(word, &plain_text))
    };
    // The members of a text body are listed in the prose about the request.
    let request_prose = text(source.api, "requestParamsDescription");
    for (root, more_prose) in [(request, request_prose), (response, None)] {
        for (name, property) in &mut root.properties {
            let is_body = property.location == Some(Location::Body);
            if is_body || name == "config" && source.style == Style::Rest {
                let prose = [
                    Some(source.action),
                    property.description.as_deref(),
                    property.hints.example.as_deref(),
                    more_prose,
                ];
                property.hints.holds_a_secret = property.is(JsonType::String)
                    && prose.into_iter().flatten().any(names_a_secret);
            }
        }
    }
}

fn is_called_a_credential(schema: &Schema) -> bool {
    let description = schema.description.as_deref().unwrap_or_default();
    let description = description.to_lowercase();
    let mentions = |words: &[&str]| words.iter().any(|word| description.contains(word));
    mentions(CREDENTIAL) && !mentions(BOOKKEEPING)
}

/// Names each field that looks secret in the report.
pub(super) fn list(draft: &Spec, losses: &mut Losses) {
    for (name, schema) in &draft.types {
        list_inside(schema, name, losses);
    }
    for operation in draft.operations.values() {
        let action = &operation.action;
        list_inside(&operation.request, &format!("{action}.request"), losses);
        list_inside(&operation.response, &format!("{action}.response"), losses);
    }
}

fn list_inside(schema: &Schema, place: &str, losses: &mut Losses) {
    for (name, property) in &schema.properties {
        let place = format!("{place}.{name}");
        list_inside(property, &place, losses);
        if looks_secret(name, property) && !property.is_secret {
            losses.secrets.insert(place);
        }
    }
    if let Some(item) = &schema.items {
        list_inside(item, &format!("{place}[]"), losses);
    }
    if let Some(value) = &schema.additional_properties {
        list_inside(value, &format!("{place}{{}}"), losses);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_words_of_a_name_decide() {
        let text = Schema::of(JsonType::String);
        for name in "AccessKeySecret SecurityToken Disk.Password OIDCToken db_pwd".split(' ') {
            assert!(looks_secret(name, &text), "{name}");
            assert!(!looks_secret(name, &Schema::of(JsonType::Boolean)));
        }
        for name in "NextToken ClientToken SecretName AccessKeyId Task EnableAuthToken".split(' ') {
            assert!(!looks_secret(name, &text), "{name}");
        }
    }

    #[test]
    fn a_bare_token_is_judged_by_its_description() {
        let token = |description: &str| Schema {
            description: Some(description.to_owned()),
            ..Schema::of(JsonType::String)
        };
        assert!(looks_secret("Token", &token("Authenticates the agent.")));
        assert!(!looks_secret(
            "Token",
            &token("The next page of credentials.")
        ));
    }
}
