//! The parameters of a request, as the model and the JSON have them.

use heck::ToSnakeCase;
use serde_json::Value;

use super::subject::Subject;
use crate::edit::json_spec::Address;
use crate::model::{Field, Operation, Record};

pub(super) struct Parameter<'a> {
    pub field: &'a Field,
    pub address: Address,
    pub schema: &'a Value,
}

impl Parameter<'_> {
    /// The words of its wire name, in lower case.
    pub(super) fn words(&self) -> Vec<String> {
        let name = self.field.wire.replace("IDs", "Ids").to_snake_case();
        name.split('_').map(str::to_owned).collect()
    }

    /// Its description in lower case, without the marks of emphasis.
    pub(super) fn prose(&self) -> String {
        let description = self.schema["description"].as_str().unwrap_or_default();
        description.to_lowercase().replace(['*', '`', '\\'], "")
    }
}

/// The properties that are written in `request` itself. A `$ref` there leads to a type that
/// replies may hold too.
pub(super) fn of_request<'a>(
    subject: &'a Subject,
    operation: &Operation,
    root: &Address,
) -> Vec<Parameter<'a>> {
    let request = subject.model.record(operation.request);
    written_in(subject, request, &root.join("request"))
}

/// The fields of `record`, if it is written at `owner`.
pub(super) fn written_in<'a>(
    subject: &'a Subject,
    record: &'a Record,
    owner: &Address,
) -> Vec<Parameter<'a>> {
    if subject.spec.get(&owner.join("$ref")).is_some() {
        return Vec::new();
    }
    let parameter = |field: &'a Field| {
        let address = owner.join("properties").join(&field.wire);
        let schema = subject.spec.get(&address)?;
        Some(Parameter {
            field,
            address,
            schema,
        })
    };
    record.fields.iter().filter_map(parameter).collect()
}

pub(super) fn mentions(prose: &str, phrases: &[&str]) -> bool {
    phrases.iter().any(|phrase| prose.contains(phrase))
}
