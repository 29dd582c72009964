//! Reading values into generated types.
//!
//! Each type says once how it is read, in [`Decode`], from a [`Source`] whose type it does not know.
//! So a program compiles one copy of the reading code, however many types it decodes.

mod error;
mod handover;
mod lenient;
mod numbers;
mod packed;
#[cfg(feature = "http")]
mod parts;
mod reply;
mod scanner;
mod serde_source;
mod slots;
mod source;

use serde::de::{DeserializeOwned, Deserializer, Error, Visitor};

pub use error::DecodeError;
pub use handover::deserialize_tolerant;
pub(crate) use packed::read_packed;
#[cfg(feature = "http")]
pub(crate) use parts::Parts;
pub use serde_source::deserialize;
pub(crate) use serde_source::read_into;
pub use slots::{Members, ReplyType, Slots, StrictRecord};
pub use source::{Decode, Decoded, Fill, Source, Stop};

const MAX_DEPTH: usize = 128;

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
    let text = without_byte_order_mark(bytes)?;
    T::deserialize(InOnePass(text)).or_else(|_| lenient::decode(text))
}

fn without_byte_order_mark(bytes: &[u8]) -> Result<&str, DecodeError> {
    let text = str::from_utf8(bytes).map_err(DecodeError::not_utf8)?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(text))
}

/// The quick way, for what reads as a map, as responses do. It cannot say where an error is, and
/// serde_json would fill a request from a list, by position.
struct InOnePass<'a>(&'a str);

impl<'de> Deserializer<'de> for InOnePass<'de> {
    type Error = serde_json::Error;

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        if handover::is_offered(&visitor) {
            return visitor.visit_bytes(self.0.as_bytes());
        }
        let mut json = serde_json::Deserializer::from_str(self.0);
        let map = json.deserialize_map(visitor)?;
        json.end().map(|()| map)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(Error::custom("not a map"))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct struct enum identifier ignored_any
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use serde_json::Value;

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
