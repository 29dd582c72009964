//! A value as the text of one parameter.

use std::fmt::Write;

use super::{Location, Style, View};

impl View<'_> {
    /// The text that is sent for the value, unless it is absent or flattens to several parameters.
    pub(crate) fn parameter_text(self, style: Style, location: Location) -> Option<String> {
        match (style, self) {
            (_, Self::Absent | Self::Null) => None,
            (Style::Json, _) if location == Location::Header => Some(in_ascii(&self.to_json())),
            (Style::Json, _) => Some(self.to_json()),
            (Style::Simple, Self::List(_)) => {
                let items: Vec<_> = self.items().filter_map(View::scalar_text).collect();
                Some(items.join(","))
            }
            _ => self.scalar_text().map(String::from),
        }
    }

    pub(crate) fn to_json(self) -> String {
        // Writing a view to a string cannot fail: its keys are all text.
        serde_json::to_string(&self).unwrap_or_default()
    }
}

/// The same JSON in printable ASCII, which every gateway passes on.
fn in_ascii(json: &str) -> String {
    let mut ascii = String::new();
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => ascii.push(byte.into()),
            _ => drop(write!(ascii, "\\u{unit:04x}")),
        }
    }
    ascii
}
