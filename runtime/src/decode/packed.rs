//! Lists whose items may each hold several values, as a JSON array or joined by commas.

use serde::de::{Deserialize, DeserializeOwned, Deserializer, Error, IntoDeserializer};

/// Reads such a list, and `null` as an empty one.
pub fn unpack<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    unpacked(Deserialize::deserialize(deserializer)?)
}

pub(super) fn unpacked<T: DeserializeOwned, E: Error>(
    items: Option<Vec<String>>,
) -> Result<Vec<T>, E> {
    let values = items.iter().flatten().flat_map(|item| values_in(item));
    values
        .map(|value| T::deserialize(value.into_deserializer()))
        .collect()
}

fn values_in(item: &str) -> Vec<String> {
    let mut values: Vec<String> = serde_json::from_str(item).unwrap_or_else(|_| {
        item.split(',')
            .map(|value| value.trim().to_owned())
            .collect()
    });
    values.retain(|value| !value.is_empty());
    values
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn every_spelling_gives_the_same_list() {
        for packed in [
            json!(["a", "b"]),
            json!(["a, b"]),
            json!([r#"[ "a", "b" ]"#]),
            json!(["", "[]", "a,", r#"["b"]"#]),
        ] {
            assert_eq!(
                super::unpack::<_, String>(&packed).unwrap(),
                ["a", "b"],
                "{packed}"
            );
        }
    }
}
