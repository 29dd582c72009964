//! A request's body, other than a form.

use serde_json::Value;

use crate::view::{FieldView, Shape, View};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Body {
    /// JSON, or text that goes under the same content type.
    Text(String),
    Bytes(Vec<u8>),
}

impl Body {
    /// What is sent for the field that is a request's body.
    pub(super) fn of(field: &FieldView<'_>) -> Option<Self> {
        Some(match (field.value, field.shape) {
            (View::Absent, _) if !field.sends_empty => return None,
            (View::Absent, Shape::List) => Self::Text("[]".into()),
            (View::Absent, _) => Self::Text("{}".into()),
            (View::Bytes(bytes), _) => Self::Bytes(bytes.into()),
            (View::Text(text) | View::Secret(text), Shape::Other) => Self::Text(text.into()),
            (json, _) => Self::Text(json.to_json()),
        })
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// If the body is JSON, the scalars in and below each member named `key`.
    pub(super) fn values_under(&self, key: &str) -> Vec<String> {
        let json: Value = crate::from_json(self.as_bytes()).unwrap_or_default();
        let mut found = Vec::new();
        collect(View::of_json(&json), key, false, &mut found);
        found
    }
}

fn collect(value: View<'_>, key: &str, is_under_key: bool, found: &mut Vec<String>) {
    if is_under_key {
        found.extend(value.scalar_text().map(String::from));
    }
    for item in value.items() {
        collect(item, key, is_under_key, found);
    }
    value.for_each_member(&mut |name, member| {
        collect(member, key, is_under_key || name == key, found);
    });
}
