//! Named settings: a profile, a section, some variables or a reply.

use std::fmt;

use acs_runtime::Secret;
use acs_runtime::jiff::Timestamp;
use serde_json::{Map, Value};

use super::{Credentials, CredentialsError, Result};

/// Settings that are read one by one, so that an odd one matters only if it is needed.
///
/// An error names the place and the field. It never quotes a value, as serde's would.
pub(super) struct Fields {
    place: String,
    values: Map<String, Value>,
}

impl Fields {
    pub(super) fn new(place: impl Into<String>, values: Map<String, Value>) -> Self {
        let place = place.into();
        Self { place, values }
    }

    /// Reads a JSON object.
    pub(super) fn parse(place: impl Into<String>, text: &str) -> Result<Self> {
        let place = place.into();
        let cause = match serde_json::from_str(text) {
            Ok(Value::Object(values)) => return Ok(Self { place, values }),
            Ok(_) => "must be a JSON object".to_owned(),
            Err(_) if text.trim().is_empty() => "is empty".to_owned(),
            // An error of syntax holds a line and a column, and none of the text.
            Err(error) => format!("is not JSON: {error}"),
        };
        Err(CredentialsError::new(format!("{place} {cause}")))
    }

    pub(super) fn place(&self) -> &str {
        &self.place
    }

    pub(super) fn error(&self, field: &str, cause: impl fmt::Display) -> CredentialsError {
        CredentialsError::new(format!("`{field}` {cause}")).at(&self.place)
    }

    /// The CLI ignores the case of names, and writes an empty text for what is not set.
    pub(super) fn value(&self, field: &str) -> Option<&Value> {
        let in_any_case = || {
            let mut entries = self.values.iter();
            entries.find_map(|(name, value)| name.eq_ignore_ascii_case(field).then_some(value))
        };
        let value = self.values.get(field).or_else(in_any_case)?;
        let is_blank = value.is_null() || value.as_str().is_some_and(|text| text.trim().is_empty());
        (!is_blank).then_some(value)
    }

    pub(super) fn has(&self, field: &str) -> bool {
        self.value(field).is_some()
    }

    /// Whichever of a setting's two names is set, or else the first.
    pub(super) fn either<'a>(&self, field: &'a str, other: &'a str) -> &'a str {
        if self.has(other) && !self.has(field) {
            other
        } else {
            field
        }
    }

    /// Whether a profile's `endpoint_type` asks for the hosts inside a VPC.
    pub(super) fn prefers_vpc(&self) -> bool {
        let kind = self.value("endpoint_type").and_then(Value::as_str);
        kind.is_some_and(|kind| kind.trim().eq_ignore_ascii_case("vpc"))
    }

    /// A profile's name, which is only compared, and so may be in any encoding.
    pub(super) fn label(&self, field: &str) -> Result<Option<String>> {
        match self.value(field) {
            Some(Value::String(text)) => Ok(Some(text.trim().to_owned())),
            _ => self.text(field),
        }
    }

    pub(super) fn text(&self, field: &str) -> Result<Option<String>> {
        match self.value(field) {
            None => Ok(None),
            Some(Value::String(text)) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(self.error(field, "holds bytes that are not text: save it as UTF-8"))
            }
            Some(Value::String(text)) => Ok(Some(text.trim().to_owned())),
            // An account's id, say.
            Some(Value::Number(number)) if number.is_u64() => Ok(Some(number.to_string())),
            // Some tools write 3600 as 3600.0.
            Some(Value::Number(number)) => match number.to_string().strip_suffix(".0") {
                Some(whole) => Ok(Some(whole.to_owned())),
                None => Err(self.error(field, "must be a string")),
            },
            Some(_) => Err(self.error(field, "must be a string")),
        }
    }

    pub(super) fn required(&self, field: &str) -> Result<String> {
        self.text(field)?.ok_or_else(|| self.missing(field))
    }

    pub(super) fn missing(&self, field: &str) -> CredentialsError {
        self.error(field, "is not set, or is empty")
    }

    /// A required value that can go in a header.
    pub(super) fn secret(&self, field: &str) -> Result<Secret> {
        let text = self.required(field)?;
        if text.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Ok(text.into());
        }
        Err(self.error(
            field,
            "holds white space or a character that is not printable ASCII",
        ))
    }

    /// Zero counts as not set.
    pub(super) fn number(&self, field: &str) -> Result<Option<u64>> {
        let refuse = || self.error(field, "must be a whole number");
        let Some(text) = self.text(field).map_err(|_| refuse())? else {
            return Ok(None);
        };
        let number = text.parse().map_err(|_| refuse())?;
        Ok((number != 0).then_some(number))
    }

    pub(super) fn flag(&self, field: &str) -> Result<bool> {
        match self.value(field) {
            Some(&Value::Bool(flag)) => Ok(flag),
            _ => match self.text(field)?.map(|text| text.to_lowercase()).as_deref() {
                Some("true" | "1") => Ok(true),
                Some("false" | "0") | None => Ok(false),
                Some(_) => Err(self.error(field, "must be true or false")),
            },
        }
    }

    /// Unix seconds or RFC 3339. Zero counts as not set.
    pub(super) fn time(&self, field: &str) -> Result<Option<Timestamp>> {
        let refuse = || self.error(field, "must be Unix seconds, or like 2026-01-01T00:00:00Z");
        let Some(text) = self.text(field).map_err(|_| refuse())? else {
            return Ok(None);
        };
        let time = match text.parse() {
            Ok(0) => return Ok(None),
            Ok(seconds) => Timestamp::from_second(seconds),
            Err(_) => text.parse(),
        };
        time.map(Some).map_err(|_| refuse())
    }

    pub(super) fn object(mut self, field: &str) -> Result<Self> {
        match self.value(field) {
            Some(Value::Object(values)) => self.values = values.clone(),
            Some(_) => return Err(self.error(field, "must be an object")),
            None => return Err(self.missing(field)),
        }
        Ok(self)
    }

    /// The key whose parts stand under these names.
    pub(super) fn credentials(
        &self,
        id: &str,
        secret: &str,
        token: Option<&str>,
    ) -> Result<Credentials> {
        let credentials =
            Credentials::new(self.secret(id)?.expose(), self.secret(secret)?.expose());
        let token = token.map(|token| self.secret(token)).transpose()?;
        let token = token.as_ref().map_or("", Secret::expose);
        credentials
            .and_then(|credentials| credentials.with_security_token(token))
            .map_err(|error| CredentialsError::new(error.to_string()).at(&self.place))
    }

    /// A long-lived key, under the names that the files and a process use.
    pub(super) fn access_key(&self) -> Result<Credentials> {
        self.credentials("access_key_id", "access_key_secret", None)
    }

    /// Like [`access_key`](Self::access_key), for a temporary key.
    pub(super) fn sts_key(&self) -> Result<Credentials> {
        self.credentials("access_key_id", "access_key_secret", Some("sts_token"))
    }
}
