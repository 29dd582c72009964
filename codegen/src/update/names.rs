//! Where a newcomer's Rust name is taken, the newcomer gives way.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::proposal::Edit;
use crate::edit::json_spec::{Address, JsonSpec, items};
use crate::edit::text;
use crate::naming::is_snake_case;
use crate::read::Source;
use crate::report::{Diagnostic, Span};

/// What can be given a name.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Named {
    Code(Address),
    /// The enum's schema, and the value.
    Variant(Address, String),
    /// An operation, a type or a field.
    Object(Address),
}

/// Numbers the newcomer of each clash among `errors`. Says whether there was any.
pub(super) fn rename(
    errors: &[Diagnostic],
    sources: &[Source],
    spec: &JsonSpec,
    edited: &mut BTreeMap<String, Value>,
) -> bool {
    let mut renamed = BTreeSet::new();
    let mut given = BTreeSet::new();
    for error in errors {
        let Some(taken) = error.clashing_name() else {
            continue;
        };
        let parties = [Some(error.span), error.other].into_iter().flatten();
        let mut parties = parties.filter_map(|span| named_at(span, sources, edited));
        let newcomer = parties.find(|party| is_new(party, spec, edited));
        let Some(newcomer) = newcomer.filter(|it| !renamed.contains(it)) else {
            continue;
        };
        // An operation's name is what comes before `Request` and `Response`.
        let taken = match &newcomer {
            Named::Object(at) if at.keys.is_empty() && !at.is_shared() => {
                let file = &edited[&at.file];
                let name = file.get("x-rust-name").unwrap_or(&file["action"]);
                name.as_str().unwrap_or(taken)
            }
            _ => taken,
        };
        let mut name = next_name(taken);
        while !given.insert(name.clone()) {
            name = next_name(&name);
        }
        let address = match &newcomer {
            Named::Variant(schema, value) => schema.join("x-variants").join(value),
            Named::Object(object) => object.join("x-rust-name"),
            Named::Code(code) => {
                if let Some(status) = get(edited, code).filter(|it| it.is_number()) {
                    Edit::Set(json!({ "status": status })).apply(code, edited);
                }
                code.join("x-rust-name")
            }
        };
        Edit::Set(name.into()).apply(&address, edited);
        renamed.insert(newcomer);
    }
    !renamed.is_empty()
}

/// `Name2` after `Name`, and `name_3` after `name_2`.
pub(super) fn next_name(name: &str) -> String {
    let name = name.trim_start_matches("r#");
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name[stem.len()..].parse::<u16>() {
        Ok(number) if stem.ends_with('_') || !is_snake_case(name) && number > 1 && number < 10 => {
            format!("{stem}{}", u32::from(number) + 1)
        }
        _ if is_snake_case(name) || stem != name => format!("{}_2", name.trim_end_matches('_')),
        _ => format!("{name}2"),
    }
}

fn get<'a>(files: &'a BTreeMap<String, Value>, address: &Address) -> Option<&'a Value> {
    files.get(&address.file)?.pointer(&address.pointer())
}

/// `None` in a file that is not edited, which holds no newcomer.
fn named_at(span: Span, sources: &[Source], edited: &BTreeMap<String, Value>) -> Option<Named> {
    let source = &sources[span.file as usize];
    edited.get(&source.path)?;
    let keys = text::keys_at(&source.text, span);
    let at = |length: usize| Address {
        file: source.path.clone(),
        keys: keys[..length].to_vec(),
    };
    let whole = at(keys.len());
    let value = get(edited, &whole)?;
    Some(match &keys[..] {
        [codes, _, ..] if codes == "errorCodes" => Named::Code(at(2)),
        [_] if !whole.is_shared() => Named::Object(at(0)),
        [owner @ .., names, wire] if names == "x-variants" => {
            Named::Variant(at(owner.len()), wire.clone())
        }
        _ if value.is_object() => Named::Object(whole),
        [owner @ .., _, _] if get(edited, &at(keys.len() - 1))?.is_array() => {
            Named::Variant(at(owner.len()), value.as_str()?.to_owned())
        }
        _ => Named::Object(at(keys.len().checked_sub(1)?)),
    })
}

fn is_new(named: &Named, spec: &JsonSpec, edited: &BTreeMap<String, Value>) -> bool {
    match named {
        Named::Code(code) => spec.get(code).is_none(),
        Named::Variant(schema, wire) => {
            let keywords = spec.get(schema).and_then(Value::as_object);
            let mut listed = keywords
                .into_iter()
                .flatten()
                .flat_map(|(_, it)| items(Some(it)));
            !listed.any(|value| value == wire)
        }
        // A string that becomes an enum or a struct brings a new type. A name that it has stays.
        Named::Object(object) => spec.get(object).is_none_or(|before| {
            let now = get(edited, object).unwrap_or(before);
            let gains = |key: &&str| before.get(key).is_none() && now.get(key).is_some();
            ["enum", "properties"].iter().any(gains) && before.get("x-rust-name").is_none()
        }),
    }
}
