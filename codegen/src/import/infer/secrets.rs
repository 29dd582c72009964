//! Which fields look secret. The vendor's file marks none, so the name has to tell.

use heck::ToSnakeCase;

use crate::import::draft::{Dialect, Draft, DraftOperation, Root, Schema};
use crate::import::report::Losses;
use crate::import::spelling::contains_any;
use crate::model::{JsonType, Location};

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

/// Parts of a private key, a signed URL and an access key's id.
const KEY_MATERIAL: &[&str] = &["PRIVATE KEY", "Signature=", "LTAI"];

/// Notes in its hints each field that should stay out of logs.
pub(super) fn find(draft: &mut Draft) {
    // The prose of a product that is not RPC-style seldom says what a token is for, so there the
    // doubt goes the safe way.
    let doubts_tokens = !draft.hints.is_rpc;
    let note = |name: &str, field: &mut Schema| {
        field.hints.looks_secret = looks_secret(name, field)
            || doubts_tokens && holds_text(field) && is_unexplained_token(name, field);
    };
    for schema in draft.types.values_mut() {
        schema.for_each_field(note);
    }
    for operation in draft.operations.values_mut() {
        for root in Root::BOTH {
            operation.root_mut(root).for_each_field(note);
        }
        find_in_documents(operation);
    }
}

/// Whether it is text, or a list of texts.
fn holds_text(field: &Schema) -> bool {
    let value = field.items.as_deref().unwrap_or(field);
    value.is(JsonType::String) && value.values.is_empty() && !field.is_bytes()
}

fn looks_secret(name: &str, field: &Schema) -> bool {
    let words = name.to_snake_case();
    let is_header = field.location == Location::Header;
    let ends_with = |ending: &str| {
        let before = words.strip_suffix(ending);
        before.is_some_and(|before| before.is_empty() || before.ends_with('_'))
    };
    let is_harmless = is_switch(&words) || ends_with("next_token") || ends_with("client_token");
    let is_named_so = ENDINGS.iter().copied().any(ends_with)
        || ends_with("token") && (is_header || is_called_a_credential(field));
    holds_text(field)
        && (is_named_so && !is_harmless || is_header && words.ends_with("authorization"))
}

fn is_switch(words: &str) -> bool {
    SWITCHES.contains(&words.split('_').next().unwrap_or_default())
}

fn is_called_a_credential(field: &Schema) -> bool {
    let prose = field.prose().to_lowercase();
    contains_any(&prose, CREDENTIAL) && !contains_any(&prose, BOOKKEEPING)
}

/// A token that nothing shows to be bookkeeping.
fn is_unexplained_token(name: &str, field: &Schema) -> bool {
    let words = name.to_snake_case();
    words.ends_with("token")
        && !is_switch(&words)
        && !contains_any(&words, MARKERS)
        && !contains_any(&words, BOOKKEEPING)
        && !contains_any(&field.prose().to_lowercase(), BOOKKEEPING)
}

/// Notes the texts that hold a whole document with a secret in it. Their names, such as `body` and
/// `config`, tell nothing.
fn find_in_documents(operation: &mut DraftOperation) {
    let plain_text = Schema::of(JsonType::String);
    let names_a_secret = |prose: &str| {
        let mut words = prose.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        words.any(|word| looks_secret(word, &plain_text))
    };
    let is_rest = operation.hints.dialect == Dialect::Rest;
    // The members of a text body are listed in the prose about the request.
    let request_prose = operation.hints.request_prose.as_deref();
    for (root, more_prose) in [
        (&mut operation.request, request_prose),
        (&mut operation.response, None),
    ] {
        for (name, field) in &mut root.properties {
            let is_document = field.location == Location::Body || name == "config" && is_rest;
            let prose = [
                Some(operation.action.as_str()),
                field.description.as_deref(),
                field.hints.example.as_deref(),
                more_prose,
            ];
            field.hints.looks_secret |= is_document
                && field.is(JsonType::String)
                && holds_text(field)
                && prose.into_iter().flatten().any(names_a_secret);
        }
    }
}

/// Whether an example holds a key, or gives a value to a name such as `password`.
pub(super) fn shows_a_secret(example: &str) -> bool {
    let plain_text = Schema::of(JsonType::String);
    let mut before_values = example.rsplit([':', '=']).skip(1);
    contains_any(example, KEY_MATERIAL)
        || before_values.any(|before| {
            let mut words = before.rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            let name = words.find(|word| !word.is_empty());
            name.is_some_and(|name| looks_secret(name, &plain_text))
        })
}

pub(super) fn report_unmarked(draft: &Draft, losses: &mut Losses) {
    for (name, schema) in &draft.types {
        report_inside(schema, "", losses.in_type(name));
    }
    for (action, operation) in &draft.operations {
        report_inside(&operation.request, &format!("{action}.request"), losses);
        report_inside(&operation.response, &format!("{action}.response"), losses);
    }
}

fn report_inside(schema: &Schema, place: &str, losses: &mut Losses) {
    if schema.hints.looks_secret && !schema.is_secret {
        losses.unmarked_secret(place);
    }
    for (name, property) in &schema.properties {
        report_inside(property, &format!("{place}.{name}"), losses);
    }
    if let Some(item) = &schema.items {
        report_inside(item, &format!("{place}[]"), losses);
    }
    if let Some(value) = &schema.additional_properties {
        report_inside(value, &format!("{place}{{}}"), losses);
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
