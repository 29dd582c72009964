//! Lists that are written as one text, as in a vendor's examples.

use serde_json::Value;

/// How a list is written in a string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Notation {
    Commas,
    JsonOfStrings,
    JsonOfIntegers,
    JsonOfObjects,
}

impl Notation {
    /// That of a text which is a JSON array, with items of one kind.
    pub(super) fn of_json(text: &str) -> Option<Self> {
        let all = [
            Self::JsonOfStrings,
            Self::JsonOfIntegers,
            Self::JsonOfObjects,
        ];
        let has_items = |notation: &Self| notation.items(text).is_some_and(|it| !it.is_empty());
        all.into_iter().find(has_items)
    }

    /// As `x-style` says it.
    pub(super) fn style(self) -> &'static str {
        match self {
            Self::Commas => "simple",
            _ => "json",
        }
    }

    pub(super) fn item_type(self) -> &'static str {
        match self {
            Self::Commas | Self::JsonOfStrings => "string",
            Self::JsonOfIntegers => "integer",
            Self::JsonOfObjects => "object",
        }
    }

    /// The items of `text`, if it is written so.
    pub(super) fn items(self, text: &str) -> Option<Vec<Value>> {
        let fits = match self {
            Self::Commas if text.trim().is_empty() => return Some(Vec::new()),
            Self::Commas => return Some(text.split(',').map(|it| it.trim().into()).collect()),
            Self::JsonOfStrings => Value::is_string,
            Self::JsonOfIntegers => Value::is_i64,
            Self::JsonOfObjects => Value::is_object,
        };
        let read = |text: &str| serde_json::from_str::<Vec<Value>>(text).ok();
        let items = read(text).or_else(|| read(&tidied(text)))?;
        items.iter().all(fits).then_some(items)
    }
}

/// Without what a doc page does to JSON: escaped or curly quotes, line breaks, and `…` for more items.
fn tidied(text: &str) -> String {
    let mut text = text.replace("\\\"", "\"").replace(['“', '”'], "\"");
    text = text
        .replace('，', ",")
        .replace("...", "…")
        .replace("….", "…");
    text.retain(|c| c != '\n');
    let parts = text.split('…').map(|it| it.trim_matches([' ', ',']));
    let joined = Vec::from_iter(parts).join(",").replace(",]", "]");
    joined.trim_matches('"').to_owned()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::Notation;

    #[test]
    fn a_doc_page_does_not_hide_an_array() {
        for text in [
            r#"["a", "b"]"#,
            r#"[“a”, “b”]"#,
            r#"[\"a\",\"b\"]""#,
            r#"["a", … "b"]"#,
            r#"["a", "b", ...]"#,
            r#"["a", "b",....]"#,
        ] {
            let items = Notation::of_json(text).and_then(|it| it.items(text));
            assert_eq!(items, Some(vec![json!("a"), json!("b")]), "{text}");
        }
    }

    #[test]
    fn other_brackets_are_no_array() {
        for text in ["[]", "[a-z]", "node-[1,4]", r#"["a", 1]"#, "[[1]]", "{}"] {
            assert_eq!(Notation::of_json(text), None, "{text}");
        }
    }
}
