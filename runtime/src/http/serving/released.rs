//! Requests of a tree from the first release, whose types do not say how a parameter is written.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::{DecodeError, from_json};

/// Decodes JSON whose scalars are all strings. A parameter that does not fit is tried once more, as
/// what its text spells.
pub(super) fn decode_by_trial<T: DeserializeOwned>(json: &str) -> Result<T, DecodeError> {
    let mut parameters: Value = from_json(json.as_bytes())?;
    let mut earlier: Option<DecodeError> = None;
    loop {
        let error = match from_json(parameters.to_string().as_bytes()) {
            Ok(request) => return Ok(request),
            Err(error) => error,
        };
        let Some(Value::String(text)) = parameters.get(error.path()) else {
            return Err(earlier
                .filter(|it| it.path() == error.path())
                .unwrap_or(error));
        };
        parameters[error.path()] = spelled_by(text);
        earlier = Some(error);
    }
}

/// Never a string, so that no parameter is tried a third time.
fn spelled_by(text: &str) -> Value {
    match (text, serde_json::from_str::<Value>(text)) {
        ("True" | "False", _) => (text == "True").into(),
        (_, Ok(json @ (Value::Array(_) | Value::Object(_)))) => json,
        _ => text.split_terminator(',').collect(),
    }
}
