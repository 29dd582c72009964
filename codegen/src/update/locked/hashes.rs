//! The vendor's descriptions and examples as hashes, and the way back.
//!
//! A merge only asks whether the older text equals the spec's or the newer one. So a hash is enough:
//! if neither has the text, its words do not matter.

use std::collections::HashMap;

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

const DESCRIPTION: &str = "description";
const EXAMPLES: &str = "examples";

/// A lock has some thousand texts, so 48 bits keep them apart.
const HASH_BYTES: usize = 6;

/// Of the value, whatever the layout of its text.
pub(super) fn of(value: &Value) -> String {
    let mut value = value.clone();
    value.sort_all_objects();
    hex::encode(&Sha256::digest(value.to_string())[..HASH_BYTES])
}

/// A field may have one of these names too, and then it is an object.
fn is_text(key: &str, value: &Value) -> bool {
    [DESCRIPTION, EXAMPLES].contains(&key) && (value.is_string() || value.is_array())
}

/// Gives each text to `change`, and removes those for which that says `false`.
fn retain_texts(json: &mut Value, change: &mut impl FnMut(&str, &mut Value) -> bool) {
    let members = json.as_object_mut();
    members.unwrap_or(&mut Map::new()).retain(|key, value| {
        if is_text(key, value) {
            return change(key, value);
        }
        retain_texts(value, change);
        true
    });
}

pub(super) fn replace_texts(json: &mut Value) {
    retain_texts(json, &mut |_, text| {
        *text = of(text).into();
        true
    });
}

/// The texts that are at hand, by their hashes.
#[derive(Default)]
pub(super) struct Texts(HashMap<String, Value>);

impl Texts {
    pub(super) fn learn(&mut self, json: &Value) {
        for (key, value) in json.as_object().into_iter().flatten() {
            if !is_text(key, value) {
                self.learn(value);
                continue;
            }
            self.0.insert(of(value), value.clone());
            // The fix puts its remarks after the vendor's paragraphs.
            let text = value.as_str().unwrap_or_default();
            for (end, _) in text.match_indices("\n\n") {
                let start = Value::from(&text[..end]);
                self.0.insert(of(&start), start);
            }
        }
    }

    /// A description that is not at hand gets a stand-in, and such examples are left out.
    pub(super) fn restore(&self, json: &mut Value) {
        retain_texts(json, &mut |key, text| {
            let hash = text.as_str().unwrap_or_default();
            *text = match self.0.get(hash) {
                Some(known) => known.clone(),
                None if key == EXAMPLES => return false,
                None => format!("(other words, with the hash {hash})").into(),
            };
            true
        });
    }
}
