//! The vendor's entry for one operation.

use super::lenient::{list, text};
use crate::import::draft::{Dialect, Types};
use crate::read::Json;

pub(super) struct Api<'a> {
    pub action: &'a str,
    pub json: &'a Json,
    pub dialect: Dialect,
    pub types: &'a Types,
}

impl Api<'_> {
    pub(super) fn parameters(&self) -> &[Json] {
        list(self.json, "parameters")
    }

    pub(super) fn parameter_in(&self, location: &str) -> Option<&Json> {
        let mut parameters = self.parameters().iter();
        parameters.find(|parameter| text(parameter, "in") == Some(location))
    }

    /// Whether any entry of the list at `key` has `word` in it.
    pub(super) fn mentions(&self, key: &str, word: &str) -> bool {
        let mut entries = list(self.json, key).iter().filter_map(Json::as_str);
        entries.any(|entry| entry.to_ascii_lowercase().contains(word))
    }

    /// The names of the ways in which a caller can prove who it is.
    pub(super) fn security_schemes(&self) -> Vec<&str> {
        let schemes = list(self.json, "security").iter().flat_map(Json::members);
        schemes.map(|scheme| scheme.key.as_str()).collect()
    }

    /// An operation that also takes a key is signed.
    pub(super) fn is_anonymous(&self) -> bool {
        let schemes = self.security_schemes();
        !schemes.is_empty() && schemes.iter().all(|&scheme| scheme == "Anonymous")
    }
}
