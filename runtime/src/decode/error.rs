//! Why decoding failed, without the value that caused it.

use std::str::Utf8Error;
use std::{error, fmt};

use serde::de::{self, Error, Expected, IgnoredAny, Unexpected};

use crate::view::{OneLine, or_root};

/// Input that is not JSON, or not of the expected shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    cause: String,
    /// The steps to the value at fault, innermost first, as the error passes them on its way out.
    steps: Vec<String>,
    /// Those steps, once it is out.
    path: Option<String>,
}

impl DecodeError {
    /// The field at fault in wire names, such as `Users[2].Status`. Empty for the whole document.
    pub fn path(&self) -> &str {
        self.0.path.as_deref().unwrap_or_default()
    }

    pub(super) fn not_utf8(error: Utf8Error) -> Self {
        Self::custom(format_args!("not UTF-8 at byte {}", error.valid_up_to()))
    }

    /// [`in_document`](Self::in_document) finds the place and the words.
    #[cold]
    pub(super) fn malformed() -> Self {
        Self::custom("not JSON")
    }

    pub(super) fn under_key(mut self, key: &str) -> Self {
        self.0.steps.push(format!(".{}", OneLine(key)));
        self
    }

    pub(super) fn under_index(mut self, index: usize) -> Self {
        self.0.steps.push(format!("[{index}]"));
        self
    }

    /// Completes the error. That a text is not JSON matters more than a misfit before that place.
    #[cold]
    pub(super) fn in_document(mut self, json: &str) -> Self {
        if let Err(error) = serde_json::from_str::<IgnoredAny>(json) {
            return Self::custom(format_args!("not JSON: {error}"));
        }
        let path: String = self.0.steps.drain(..).rev().collect();
        self.0.path = Some(path.strip_prefix('.').unwrap_or(&path).to_owned());
        self
    }
}

impl de::Error for DecodeError {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self(Box::new(Details {
            cause: cause.to_string(),
            ..Details::default()
        }))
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
        // serde's own types say what they expect in Rust's words.
        let expected = expected.to_string();
        let expected = match expected.as_str() {
            "i64" => "a 64-bit integer",
            "f64" => "a number",
            "a sequence" => "a list",
            other if other == "a map" || other.starts_with("struct ") => "an object",
            other => other,
        };
        Self::custom(format_args!("expected {expected}, found {found}"))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::invalid_type(found, expected)
    }

    fn unknown_variant(_: &str, known: &'static [&'static str]) -> Self {
        Self::custom(format_args!("expected one of {}", known.join(", ")))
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
        Self::custom("is required").under_key(name)
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.path {
            Some(path) => write!(f, "{}: {}", or_root(path), self.0.cause),
            None => f.write_str(&self.0.cause),
        }
    }
}

impl error::Error for DecodeError {}
