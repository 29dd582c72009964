//! Reading values into generated types.
//!
//! A value starts as a blank, and `reader` writes to it through its [`Slot`], from any serde format.
//! For JSON that format is ours: `format`, on the tokens of `scanner`.

mod error;
mod format;
mod member;
mod numbers;
mod outcome;
#[cfg(feature = "http")]
mod parts;
mod reader;
mod scanner;
mod slot;

use serde::de::DeserializeOwned;

pub use error::DecodeError;
#[cfg(feature = "http")]
pub(crate) use parts::Parts;
pub use reader::deserialize;
pub(crate) use reader::{FieldReader, Reader, Within};
use scanner::{Scanner, json_text};
pub(crate) use slot::JsonSlot;
pub use slot::{Decode, RecordSlot, Slot, TextSlot, field_of, kind_of};

/// Decodes a response, a request or any type inside one. It does not [validate](crate::Validate).
///
/// **In a response, one odd value never costs the rest.** A scalar of the wrong JSON type is taken
/// where nothing is lost, such as `"40"` for 40. `null` is absent, and so is `""` for anything but
/// a string. Any other misfit reads as absent, is kept in [`UnknownFields`](crate::UnknownFields),
/// and is named by `validate`.
///
/// In a request, an unknown field or a misfit is an error that names the field and never quotes its
/// value. Input that is not JSON, or is nested more than 128 levels deep, is always an error.
///
/// ```
/// let error = acs_runtime::from_json::<Vec<i64>>(br#"[1, "2", "three"]"#).unwrap_err();
/// assert_eq!(error.to_string(), "[2]: expected a 64-bit integer, found a string");
/// ```
pub fn from_json<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, DecodeError> {
    let json = json_text(bytes)?;
    let mut scanner = Scanner::new(json);
    match (T::deserialize(&mut scanner), scanner.end()) {
        (Ok(value), Ok(())) => Ok(value),
        (Err(error), _) | (_, Err(error)) => Err(error.in_document(json)),
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use serde_json::Value;
    use serde_json::value::RawValue;

    use super::from_json;

    #[test]
    fn converts_scalars_where_nothing_is_lost() {
        assert_eq!(from_json(br#"["40", -1, 40.0]"#), Ok(vec![40_i64, -1, 40]));
        assert_eq!(
            from_json(br#"["true", "false", true]"#),
            Ok(vec![true, false, true])
        );
        assert_eq!(from_json(br#"["1.5", 2]"#), Ok(vec![1.5, 2.0]));
        let texts: Vec<String> = from_json(b"[40, 1.50, 123456789012345678901234, true]").unwrap();
        assert_eq!(texts, ["40", "1.50", "123456789012345678901234", "true"]);
    }

    #[test]
    fn refuses_a_conversion_that_loses_something() {
        for value in [
            r#""040""#,
            r#""+4""#,
            r#"" 4""#,
            r#""""#,
            "1.5",
            "true",
            "9223372036854775808",
        ] {
            let json = format!(r#"{{"a": [0, {value}]}}"#);
            let error = from_json::<BTreeMap<String, Vec<i64>>>(json.as_bytes()).unwrap_err();
            assert_eq!(error.path(), "a[1]", "{value}");
        }
        assert!(from_json::<bool>(b"1").is_err());
        assert!(from_json::<f64>(br#""NaN""#).is_err());
    }

    #[test]
    fn a_raw_value_keeps_its_text() {
        let raw: BTreeMap<String, Box<RawValue>> = from_json(br#"{"a": [1.50, {}] }"#).unwrap();
        assert_eq!(raw["a"].get(), "[1.50, {}]");
    }

    #[test]
    fn errors_quote_no_value() {
        let error = from_json::<BTreeMap<String, Vec<String>>>(br#"{"Keys": "hunter2"}"#);
        assert_eq!(
            error.unwrap_err().to_string(),
            "Keys: expected a list, found a string"
        );
    }

    #[test]
    fn broken_input_is_an_error() {
        let deep = "[".repeat(200_000) + &"]".repeat(200_000);
        for (bytes, reason) in [
            (&b""[..], "not JSON"),
            (br#"{"a": "b"#, "not JSON"),
            (b"{} {}", "not JSON"),
            (b"{\"a\": \"\xff\"}", "not UTF-8"),
            (deep.as_bytes(), "nested more than 128"),
        ] {
            let error = from_json::<Value>(bytes).unwrap_err().to_string();
            assert!(error.contains(reason), "{error}");
        }
    }
}
