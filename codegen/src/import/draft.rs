//! The files of a spec, as the importer writes them.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Number, Value};

use super::meanings::Meanings;
use super::pagination::Pagination;
use super::success::Success;
use crate::model::Method;
use crate::read::SERVICE_FILE;

/// Types and operations are keyed by the stems of their files.
#[derive(Default)]
pub(super) struct Spec {
    pub service: Service,
    pub types: BTreeMap<String, Schema>,
    pub operations: BTreeMap<String, Operation>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Service {
    pub format_version: u64,
    pub product: String,
    pub api_version: String,
    pub description_format: &'static str,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub endpoints: BTreeMap<String, BTreeMap<&'static str, String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub error_codes: BTreeMap<String, ErrorCode>,
    pub error_meanings: Meanings,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum ErrorCode {
    Status(u16),
    Detailed {
        #[serde(skip_serializing_if = "Option::is_none")]
        status: Option<u16>,
        #[serde(rename = "x-rust-name", skip_serializing_if = "Option::is_none")]
        rust_name: Option<String>,
    },
}

#[derive(Serialize)]
pub(super) struct Operation {
    pub action: String,
    #[serde(rename = "x-rust-name", skip_serializing_if = "Option::is_none")]
    pub rust_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "is_false")]
    pub deprecated: bool,
    #[serde(skip_serializing_if = "Method::is_default")]
    pub method: Method,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    #[serde(rename = "readOnly", skip_serializing_if = "is_false")]
    pub is_read: bool,
    #[serde(rename = "anonymous", skip_serializing_if = "is_false")]
    pub is_anonymous: bool,
    #[serde(rename = "ignoreBody", skip_serializing_if = "is_false")]
    pub ignores_body: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub authorization: Option<Authorization>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pagination: Option<Pagination>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub success: Option<Success>,
    pub request: Schema,
    pub response: Schema,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Authorization {
    pub action: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_level: Option<&'static str>,
    pub resources: Vec<Resource>,
    pub condition_keys: Vec<String>,
    pub associated_operations: Vec<String>,
}

#[derive(PartialEq, Serialize)]
pub(super) struct Resource {
    #[serde(rename = "type")]
    pub resource_type: String,
    pub required: bool,
    pub arn: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub from: BTreeMap<String, Option<String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub when: BTreeMap<String, Presence>,
}

#[derive(PartialEq, Serialize)]
pub(super) struct Presence {
    pub present: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum JsonType {
    Array,
    Boolean,
    Integer,
    Number,
    Object,
    String,
}

/// Where a value travels, if not in the query or as a member of the reply.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Location {
    Form,
    Path,
    Header,
    Body,
}

#[derive(Clone, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Schema {
    #[serde(rename = "$ref", skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub json_type: Option<JsonType>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "is_false")]
    pub deprecated: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
    #[serde(flatten)]
    pub limits: BTreeMap<&'static str, Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pattern: Option<String>,
    #[serde(rename = "enum", skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub default: Option<Value>,
    #[serde(rename = "x-open", skip_serializing_if = "is_false")]
    pub is_open: bool,
    #[serde(rename = "x-secret", skip_serializing_if = "is_false")]
    pub is_secret: bool,
    #[serde(rename = "x-optional-seconds", skip_serializing_if = "is_false")]
    pub seconds_are_optional: bool,
    #[serde(rename = "x-list", skip_serializing_if = "is_false")]
    pub is_list: bool,
    #[serde(skip)]
    pub hints: Hints,
    #[serde(rename = "x-rust-name", skip_serializing_if = "Option::is_none")]
    pub rust_name: Option<String>,
    #[serde(rename = "x-variants", skip_serializing_if = "BTreeMap::is_empty")]
    pub variants: BTreeMap<String, String>,
    #[serde(rename = "x-doc-required", skip_serializing_if = "is_false")]
    pub doc_required: bool,
    #[serde(rename = "x-style", skip_serializing_if = "Option::is_none")]
    pub style: Option<&'static str>,
    #[serde(rename = "x-in", skip_serializing_if = "Option::is_none")]
    pub location: Option<Location>,
    #[serde(rename = "x-send-empty", skip_serializing_if = "is_false")]
    pub sends_empty: bool,
    #[serde(rename = "x-keep-empty", skip_serializing_if = "is_false")]
    pub keeps_empty: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub properties: BTreeMap<String, Schema>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub items: Option<Box<Schema>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub additional_properties: Option<Box<Schema>>,
}

/// What later steps of the import need to know of a schema. It is no part of the spec.
#[derive(Clone, Default)]
pub(super) struct Hints {
    pub example: Option<String>,
    pub titled_values: Vec<String>,
    /// As the vendor states it, even if it was then dropped. Paging reads it too.
    pub minimum: Option<i64>,
    /// The first release left it out. It gives way in any clash, so that no name or type changes.
    pub is_late: bool,
    /// What the vendor calls a parameter that had to be renamed.
    pub vendor_name: Option<String>,
    /// Its operation, and not its name, says that it holds a secret.
    pub holds_a_secret: bool,
}

impl PartialEq for Hints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

fn is_false(value: &bool) -> bool {
    !value
}

impl Spec {
    /// The text of each file, by its path in the spec.
    pub(super) fn files(&self) -> BTreeMap<String, String> {
        let types = self
            .types
            .iter()
            .map(|(stem, schema)| (format!("types/{stem}.json"), pretty(schema)));
        let operations = self
            .operations
            .iter()
            .map(|(stem, operation)| (format!("operations/{stem}.json"), pretty(operation)));
        types
            .chain(operations)
            .chain([(SERVICE_FILE.to_owned(), pretty(&self.service))])
            .collect()
    }
}

pub(super) fn pretty(file: &impl Serialize) -> String {
    serde_json::to_string_pretty(file).expect("every key of a spec is a string") + "\n"
}
