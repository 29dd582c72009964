//! Which fields look secret. The vendor's file marks none, so the name has to tell.

use crate::import::draft::{Dialect, Draft, DraftOperation, Root, Schema};
use crate::import::report::Losses;
use crate::import::spelling::contains_any;
use crate::model::{JsonType, Location};
use crate::secret::{self, is_unexplained_token};

/// Parts of a private key, a signed URL and an access key's id.
const KEY_MATERIAL: &[&str] = &["PRIVATE KEY", "Signature=", "LTAI"];

/// Notes in its hints each field that should stay out of logs.
pub(super) fn find(draft: &mut Draft) {
    // The prose of a product that is not RPC-style seldom says what a token is for, so there the
    // doubt goes the safe way.
    let doubts_tokens = !draft.hints.is_rpc;
    let note = |name: &str, field: &mut Schema| {
        field.hints.looks_secret = looks_secret(name, field)
            || doubts_tokens && holds_text(field) && is_unexplained_token(name, field.prose());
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
    let is_header = field.location == Location::Header;
    holds_text(field) && secret::is_named_so(name, field.prose(), is_header)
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
