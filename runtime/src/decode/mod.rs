//! Reading JSON into generated types.

mod error;
mod lenient;
mod packed;
mod tolerant;

use serde::de::{DeserializeOwned, Deserializer, Error, Visitor};

pub use error::DecodeError;
pub use packed::unpack;
pub use tolerant::{Reader, Tolerant, read_tolerant};

/// Decodes a response, a request or any type inside one.
///
/// Only the shape is checked; [`Validate`](crate::Validate) says which values are odd. A scalar of
/// the wrong JSON type is taken where nothing is lost: `"40"` for 40, 40 for `"40"`, `"true"` for
/// `true`. Any other mismatch is an error that names the field and never quotes its value. Input
/// nested more than 128 levels deep is refused.
pub fn from_json<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, DecodeError> {
    let text = str::from_utf8(bytes).map_err(DecodeError::not_utf8)?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);

    // Nearly every response is as described, so converting and tracking paths wait for a failure.
    let mut exact = serde_json::Deserializer::from_str(text);
    match T::deserialize(ResponsesOnly(&mut exact)) {
        Ok(value) if exact.end().is_ok() => Ok(value),
        _ => lenient::decode(text),
    }
}

/// Lets through only what reads as a map, as responses do. serde_json would fill a request from a
/// list, by position.
struct ResponsesOnly<D>(D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for ResponsesOnly<D> {
    type Error = D::Error;

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_map(visitor)
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, D::Error> {
        Err(D::Error::custom("not a response"))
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
