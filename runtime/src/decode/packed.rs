//! Lists whose items may each hold several values, as a JSON array or joined by commas.

use serde_json::Value;

use super::{Decoded, Fill, Source, Stop, read_into};

/// Reads such a list into `field`.
pub(crate) fn read_packed(source: &mut dyn Source, field: &mut dyn Fill) -> Decoded<()> {
    let mut items = None::<Vec<String>>;
    source.optional(&mut items)?;
    let values: Value = items
        .iter()
        .flatten()
        .flat_map(|item| values_in(item))
        .collect();
    read_into(values, &mut |source| field.fill(source)).map_err(|_| Stop::Misfit)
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
            let mut list = Vec::<String>::new();
            super::read_into(&packed, &mut |source| super::read_packed(source, &mut list)).unwrap();
            assert_eq!(list, ["a", "b"], "{packed}");
        }
    }
}
