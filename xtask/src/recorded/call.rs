//! A call as an official SDK sent it, and as we would.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// One line of the recording.
#[derive(Deserialize)]
pub struct Recorded {
    /// The name of the vendor's file, without `.json`.
    pub product: String,
    pub action: String,
    /// The parameters by their wire names. Bytes are `{"base64": ...}`.
    pub request: Map<String, Value>,
    pub sent: Sent,
}

/// What an official SDK sent.
#[derive(Deserialize)]
pub struct Sent {
    pub method: String,
    pub path: String,
    pub query: Vec<(String, String)>,
    pub headers: BTreeMap<String, String>,
    pub body: String,
}

/// What we would send, in the form that `.ci/check_signatures.py` reads.
#[derive(Deserialize, Serialize)]
pub struct Built {
    pub method: String,
    pub url: String,
    pub headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
    pub id: String,
    pub secret: String,
}
