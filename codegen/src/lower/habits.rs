//! What people write out of habit from OpenAPI, older drafts of JSON Schema and the vendor's
//! files. The general hints would send them the wrong way, so each has its own.

use super::role::Role;
use crate::read::{Json, Member, Node};
use crate::report::Objection;

const NO_NULL: &str =
    "a property that is not in `required` may be absent, and `null` in a reply reads as absent";

/// Other names for each type, in lower case, and the standard's.
const TYPE_NAMES: &[(&[&str], &str)] = &[
    (&["int", "long", "int32", "int64"], "integer"),
    (&["float", "double", "decimal"], "number"),
    (&["bool"], "boolean"),
    (&["str", "text"], "string"),
    (&["list"], "array"),
    (&["map", "dict", "struct"], "object"),
];

/// The objection to a member of a schema, if it is such a habit.
pub(super) fn objection(member: &Member, role: Role) -> Option<Objection> {
    let Member { key, value, .. } = member;
    let objection = match (key.as_str(), &value.node) {
        ("type", Node::Array(names)) => list_of_types(names),
        ("type", Node::String(name)) => other_type_name(name)?,
        ("required", &Node::Bool(is_required)) => required_flag(is_required, role),
        ("x-always", Node::Bool(_)) => Objection::new(
            "`x-always` is a list of names on an object, not a flag",
            "list the property's name in `\"x-always\": [...]` beside the `properties` that it is in",
        ),
        ("nullable", _) => Objection::new(
            "`nullable` is not supported",
            format!("remove it: {NO_NULL}"),
        ),
        ("enum", Node::Array(values)) if values.iter().any(is_null) => Objection::new(
            "an `enum` cannot list `null`",
            format!("remove the `null`: {NO_NULL}"),
        ),
        ("const", Node::Null) => {
            Objection::new("`const` cannot be `null`", format!("remove it: {NO_NULL}"))
        }
        ("exclusiveMinimum", Node::Bool(_)) => exclusive_flag(key, "minimum"),
        ("exclusiveMaximum", Node::Bool(_)) => exclusive_flag(key, "maximum"),
        ("items", Node::Array(_)) => Objection::new(
            "`items` takes one schema, which holds for every item",
            "write it without the brackets, or as `{}` for items of several types",
        ),
        ("properties", Node::Array(_)) => Objection::new(
            "`properties` takes an object, not a list",
            "write it like `{ \"Name\": { \"type\": \"string\" } }`",
        ),
        ("example", _) => Objection::new(
            "unknown keyword `example`",
            "write a list: `\"examples\": [...]`",
        ),
        ("definitions" | "$defs", _) => Objection::new(
            format!("`{key}` is not supported"),
            "give each of these schemas a file in `types/`, and refer to that with `$ref`",
        ),
        ("oneOf" | "anyOf", Node::Array(choices)) if choices.iter().any(is_null_schema) => {
            Objection::new(
                format!("`{key}` is not supported"),
                format!("write only the schema that is not `null`: {NO_NULL}"),
            )
        }
        _ => return None,
    };
    Some(objection)
}

/// The type that a schema's `type` means, even where it is refused, so that the rest of the schema
/// is judged as its author meant it.
pub(super) fn meant_type(json: &Json) -> Option<&str> {
    let name = json.as_str().or_else(|| only_type(json.items()))?;
    Some(standard_name(name).unwrap_or(name))
}

/// The hint for an unknown keyword that looks like a property in the wrong place.
pub(super) fn stray_property(member: &Member) -> Option<String> {
    let is_schema = ["type", "$ref"].iter().any(|key| {
        member
            .value
            .get(key)
            .is_some_and(|json| json.as_str().is_some())
    });
    let is_capitalised = member.key.starts_with(char::is_uppercase);
    (is_schema && is_capitalised)
        .then(|| "if it is a property, put it inside `properties`".to_owned())
}

pub(super) fn is_null(json: &Json) -> bool {
    matches!(json.node, Node::Null)
}

fn is_null_name(name: &Json) -> bool {
    is_null(name) || name.as_str() == Some("null")
}

fn is_null_schema(schema: &Json) -> bool {
    schema.get("type").is_some_and(is_null_name)
}

/// The one type of a list that is not `null`.
fn only_type(names: &[Json]) -> Option<&str> {
    let mut others = names.iter().filter(|name| !is_null_name(name));
    let first = others.next()?.as_str()?;
    others.next().is_none().then_some(first)
}

fn standard_name(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let mut types = TYPE_NAMES.iter();
    let found = types.find(|(others, standard)| *standard == name || others.contains(&&*name));
    found.map(|(_, standard)| *standard)
}

fn list_of_types(names: &[Json]) -> Objection {
    let hint = match only_type(names).and_then(standard_name) {
        Some(name) if names.len() == 1 => format!("write `\"type\": \"{name}\"`"),
        Some(name) => format!("write `\"type\": \"{name}\"`: {NO_NULL}"),
        None => "name one type, or leave `type` out to take any JSON".to_owned(),
    };
    Objection::new("`type` takes one name, not a list", hint)
}

fn other_type_name(name: &str) -> Option<Objection> {
    let hint = match standard_name(name) {
        Some(standard) if standard == name => return None,
        Some(standard) => format!("did you mean `{standard}`?"),
        None if name == "any" => "leave `type` out to take any JSON".to_owned(),
        None if name == "null" => format!("name the type of the value that is there: {NO_NULL}"),
        None => return None,
    };
    Some(Objection::new(format!("unsupported type `{name}`"), hint))
}

fn required_flag(is_required: bool, role: Role) -> Objection {
    let hint = match role {
        _ if !is_required => {
            "remove it: a property is optional unless its object lists it in `required`"
        }
        Role::Root => "list the required properties, like `\"required\": [\"Name\"]`, or remove it",
        Role::Item => "remove it; `minItems` on a list demands items",
        Role::Named => {
            "remove it, and list the property in `required` of each object that needs it"
        }
        Role::Parameter | Role::Reply | Role::Property | Role::Rule | Role::Test => {
            "remove it, and list this property's name in `\"required\": [...]` beside the `properties` that it is in"
        }
    };
    Objection::new(
        "`required` is a list of names on an object, not a flag",
        hint,
    )
}

fn exclusive_flag(keyword: &str, inclusive: &str) -> Objection {
    Objection::new(
        format!("`{keyword}` is a limit, not a flag"),
        format!("write either `{inclusive}` or `{keyword}`, with the number"),
    )
}
