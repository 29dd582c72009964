//! A file in `operations/`.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use super::schema::{Schema, is_default};
use crate::model::{AccessLevel, Method};

#[derive(Serialize)]
pub(crate) struct DraftOperation {
    pub action: String,
    #[serde(rename = "x-rust-name", skip_serializing_if = "Option::is_none")]
    pub rust_name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub deprecated: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub method: Method,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    #[serde(rename = "readOnly", skip_serializing_if = "is_default")]
    pub is_read: bool,
    #[serde(rename = "anonymous", skip_serializing_if = "is_default")]
    pub is_anonymous: bool,
    #[serde(rename = "ignoreBody", skip_serializing_if = "is_default")]
    pub ignores_body: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub authorization: Option<RamRow>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pagination: Option<DraftPagination>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub success: Option<DraftSuccessRule>,
    pub request: Schema,
    pub response: Schema,
    #[serde(skip)]
    pub hints: OperationHints,
}

/// What later stages need to know of the vendor's operation.
pub(crate) struct OperationHints {
    pub dialect: Dialect,
    /// Whether its `operationType` is `read`.
    pub is_called_a_read: bool,
    /// Whether its `systemTags.operationType` is `get` or `list`.
    pub is_tagged_a_read: bool,
    /// The prose about the request as a whole.
    pub request_prose: Option<String>,
    /// The error is why there is none.
    pub example_of_success: Result<Example, &'static str>,
}

pub(crate) type Example = Map<String, Value>;

/// How an operation is called.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    /// The file says `RPC`. A reply is then read as JSON, even if the file has no schema for it.
    Rpc,
    /// The file says something else, but the operation goes to `/` as an RPC call does.
    Pathless,
    Rest,
}

/// One of an operation's two structs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Root {
    Request,
    Response,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct RamRow {
    pub action: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_level: Option<AccessLevel>,
    pub resources: Vec<RamResource>,
    pub condition_keys: Vec<String>,
    pub associated_operations: Vec<String>,
}

#[derive(Default, Serialize)]
pub(crate) struct RamResource {
    #[serde(rename = "type")]
    pub resource_type: String,
    pub required: bool,
    pub arn: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub from: BTreeMap<String, Option<String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub when: BTreeMap<String, Presence>,
}

#[derive(Serialize)]
pub(crate) struct Presence {
    pub present: bool,
}

/// It names fields by their dotted paths.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DraftPagination {
    #[serde(flatten)]
    pub token: Option<ByToken>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<ByNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub items: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page_size: Option<DraftPageSize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ByToken {
    pub token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub response_token: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ByNumber {
    pub parameter: String,
    pub first: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub response_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub response_size: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total: Option<String>,
    #[serde(skip)]
    pub is_first_stated: bool,
}

#[derive(Serialize)]
pub(crate) struct DraftPageSize {
    pub parameter: String,
    /// Of the parameter's type.
    pub size: Value,
}

#[derive(Clone, Serialize)]
pub(crate) struct DraftSuccessRule {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flag: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub codes: &'static [&'static str],
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

impl Root {
    pub(crate) const BOTH: [Self; 2] = [Self::Request, Self::Response];
}

impl DraftOperation {
    pub(crate) fn root(&self, root: Root) -> &Schema {
        match root {
            Root::Request => &self.request,
            Root::Response => &self.response,
        }
    }

    pub(crate) fn root_mut(&mut self, root: Root) -> &mut Schema {
        match root {
            Root::Request => &mut self.request,
            Root::Response => &mut self.response,
        }
    }
}
