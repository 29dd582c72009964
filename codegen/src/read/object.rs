//! An object with a fixed set of keys.

use super::{Json, Member};
use crate::report::{Report, suggest};

#[derive(Clone, Copy)]
pub(crate) struct Object<'a>(&'a Json);

impl<'a> Object<'a> {
    /// Reports each key that is not `known`.
    pub(crate) fn new(json: &'a Json, known: &[&str], report: &mut Report) -> Option<Self> {
        for member in json.expect_object(report)? {
            if !known.contains(&member.key.as_str()) {
                let hint = suggest(&member.key, known.iter().copied());
                report.error(
                    member.key_span,
                    format!("unknown key `{}`", member.key),
                    hint,
                );
            }
        }
        Some(Self(json))
    }

    pub(crate) fn get(self, key: &str) -> Option<&'a Json> {
        self.0.get(key)
    }

    pub(crate) fn require(self, key: &str, report: &mut Report) -> Option<&'a Json> {
        let value = self.get(key);
        if value.is_none() {
            report.error(
                self.0.span,
                format!("`{key}` is missing"),
                format!("add `\"{key}\": ...` to this object"),
            );
        }
        value
    }

    pub(crate) fn text(self, key: &str, report: &mut Report) -> Option<String> {
        self.get(key)?.expect_str(report).map(str::to_owned)
    }

    pub(crate) fn flag(self, key: &str, report: &mut Report) -> Option<bool> {
        self.get(key)?.expect_bool(report)
    }

    pub(crate) fn array(self, key: &str, report: &mut Report) -> &'a [Json] {
        self.get(key)
            .map_or(&[], |array| array.expect_array(report))
    }

    pub(crate) fn sorted(self, key: &str, report: &mut Report) -> Vec<&'a Member> {
        self.get(key)
            .map(|object| object.expect_sorted(report))
            .unwrap_or_default()
    }

    /// A required string that goes into a header, and so is printable ASCII without spaces.
    pub(crate) fn token(self, key: &str, report: &mut Report) -> Option<&'a str> {
        let json = self.require(key, report)?;
        let text = json.expect_str(report)?;
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_graphic()) {
            let message = format!("`{key}` must be printable ASCII without spaces");
            report.error(json.span, message, "spell it as the service does");
        }
        Some(text)
    }
}
