//! `service.json`.

use std::collections::BTreeMap;

use serde::Serialize;

/// By network: `public` or `vpc`.
pub(crate) type Hosts = BTreeMap<&'static str, String>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DraftService {
    pub format_version: u64,
    pub product: String,
    pub api_version: String,
    pub description_format: &'static str,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub endpoints: BTreeMap<String, Hosts>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub error_codes: BTreeMap<String, DraftErrorCode>,
    pub error_meanings: DraftMeanings,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum DraftErrorCode {
    Status(u16),
    Detailed {
        #[serde(skip_serializing_if = "Option::is_none")]
        status: Option<u16>,
        #[serde(rename = "x-rust-name", skip_serializing_if = "Option::is_none")]
        rust_name: Option<String>,
    },
}

/// Patterns of error codes.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DraftMeanings {
    pub not_found: Vec<String>,
    pub already_exists: Vec<String>,
    pub throttled: Vec<String>,
    pub busy: Vec<String>,
    pub in_progress: Vec<String>,
}

impl DraftErrorCode {
    pub(crate) fn new(status: Option<u16>, rust_name: Option<String>) -> Self {
        match (status, rust_name) {
            (Some(status), None) => Self::Status(status),
            (status, rust_name) => Self::Detailed { status, rust_name },
        }
    }

    pub(crate) fn status(&self) -> Option<u16> {
        match *self {
            Self::Status(status) => Some(status),
            Self::Detailed { status, .. } => status,
        }
    }
}
