//! Why decoding failed, without the value that caused it.

use std::str::Utf8Error;
use std::{error, fmt};

use serde::de::{self, Expected, Unexpected};

use crate::view::{Path, or_root};

/// Input that is not JSON, or not of the expected shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError {
    path: Option<String>,
    /// A missing field is noticed by the object around it.
    missing: Option<&'static str>,
    cause: String,
}

impl DecodeError {
    /// The field at fault in wire names, such as `Users[2].Status`. Empty for the whole document.
    pub fn path(&self) -> &str {
        self.path.as_deref().unwrap_or_default()
    }

    pub(super) fn not_utf8(error: Utf8Error) -> Self {
        de::Error::custom(format_args!("not UTF-8 at byte {}", error.valid_up_to()))
    }

    pub(super) fn not_json(error: serde_json::Error) -> Self {
        de::Error::custom(format_args!("not JSON: {error}"))
    }

    /// Sets the place, unless a value further in has.
    pub(super) fn at(mut self, at: &Path<'_>) -> Self {
        let at = self.missing.map_or(*at, |name| Path::Key(at, name));
        self.path.get_or_insert_with(|| at.to_string());
        self
    }
}

impl de::Error for DecodeError {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self {
            path: None,
            missing: None,
            cause: cause.to_string(),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Bool(_) => "a boolean",
            Unexpected::Signed(_) | Unexpected::Unsigned(_) | Unexpected::Float(_) => "a number",
            Unexpected::Str(_) => "a string",
            Unexpected::Unit => "null",
            Unexpected::Seq => "a list",
            Unexpected::Map => "an object",
            _ => "something else",
        };
        let expected = expected.to_string();
        let expected = match expected.as_str() {
            "i64" => "a 64-bit integer",
            "f64" => "a number",
            "a sequence" => "a list",
            super::handover::EXPECTED => "an object",
            other if other == "a map" || other.starts_with("struct ") => "an object",
            other => other,
        };
        Self::custom(format_args!("expected {expected}, found {found}"))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_field(_: &str, known: &'static [&'static str]) -> Self {
        match known {
            [] => Self::custom("unknown field; none is expected here"),
            _ => Self::custom(format_args!(
                "unknown field; expected one of {}",
                known.join(", ")
            )),
        }
    }

    fn missing_field(name: &'static str) -> Self {
        Self {
            missing: Some(name),
            ..Self::custom("is required")
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.path {
            Some(path) => write!(f, "{}: {}", or_root(path), self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl error::Error for DecodeError {}
