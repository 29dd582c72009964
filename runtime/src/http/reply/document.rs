//! The service's error document, and how to tell one that comes with HTTP 200.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::xml;
use crate::from_json;
use crate::operation::{SuccessRule, Verdict};
use crate::view::View;

const SUCCESS_CODES: [&str; 4] = ["success", "ok", "200", "0"];

/// The members of a JSON object or of an XML `<Error>`. Any other body has none.
#[derive(Default)]
pub(super) struct Document(Map<String, Value>);

impl Document {
    pub(super) fn read(body: &[u8]) -> Self {
        // A message in a legacy encoding must not cost the code.
        let text = String::from_utf8_lossy(body);
        let json = |text: &str| from_json(text.as_bytes()).ok();
        let members = xml::error_members(&text)
            .or_else(|| json(&text))
            // In GBK, the second byte of a character can be a backslash.
            .or_else(|| json(&text.replace("\u{fffd}\\", "\u{fffd}")));
        Self(members.unwrap_or_default())
    }

    /// The text of a member that can only be a scalar, such as the code.
    pub(super) fn scalar_text(&self, key: &str) -> Option<String> {
        let is_scalar = |value: &&Value| !value.is_object() && !value.is_array();
        self.member(key).filter(is_scalar).map(as_text)
    }

    /// A member's text, or its JSON if it is no string.
    pub(super) fn text(&self, key: &str) -> Option<String> {
        self.member(key).map(as_text)
    }

    pub(super) fn verdict(&self, rule: Option<SuccessRule<'_>>) -> Verdict {
        verdict(View::Map(&self.0), rule)
    }

    /// Some gateways write the keys in lowerCamel.
    fn member(&self, key: &str) -> Option<&Value> {
        let mut filled = self.0.iter().filter(|(_, value)| !is_null_or_empty(value));
        let found = filled.find(|(name, _)| name.eq_ignore_ascii_case(key));
        found.map(|(_, value)| value)
    }
}

fn is_null_or_empty(value: &Value) -> bool {
    value.is_null() || value == ""
}

fn as_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

/// What a 200 says of its call: by the spec's rule or, where that is silent, as an error document.
pub(super) fn verdict(response: View<'_>, rule: Option<SuccessRule<'_>>) -> Verdict {
    match rule.map_or(Verdict::Silent, |rule| rule.judge(response)) {
        Verdict::Silent if reports_failure(response) => Verdict::Failure,
        verdict => verdict,
    }
}

/// Whether a decoded 200 is an error document. A `Code` or `Success` that the response's schema
/// describes, and that fits it, is the caller's to read: it may be plain data.
fn reports_failure(response: View<'_>) -> bool {
    let mut describes_code = false;
    let undescribed = match response {
        View::Record(_, None) => return false,
        View::Record(record, Some(unknown)) => {
            record.for_each_field(&mut |field| {
                describes_code |= field.name.eq_ignore_ascii_case("Code");
            });
            View::Map(&**unknown)
        }
        any_json => any_json,
    };
    let has_code = scalar(undescribed, "Code").is_some_and(|code| !code.is_empty());
    let denies_success = is_one_of(undescribed, "Success", &["false"]) && !describes_code;
    // The response's view has no misfits, such as `OK` where an integer is described.
    (has_code || denies_success || is_only_an_error(response, undescribed))
        && !reports_success(response)
        && !reports_success(undescribed)
}

/// Beside other members, `ErrorCode` is often data: why some task failed, say.
fn is_only_an_error(response: View<'_>, undescribed: View<'_>) -> bool {
    const MEMBERS: [&str; 3] = ["ErrorCode", "ErrorMessage", "RequestId"];
    if scalar(undescribed, "ErrorCode").is_none_or(|code| code.is_empty()) {
        return false;
    }
    let mut has_data = false;
    response.for_each_member(&mut |name, _| {
        has_data |= !MEMBERS.iter().any(|known| known.eq_ignore_ascii_case(name));
    });
    !has_data && !is_one_of(undescribed, "ErrorCode", &SUCCESS_CODES)
}

/// The rule of the vendor's Terraform provider. An empty `Message` counts even beside a `Code`.
fn reports_success(response: View<'_>) -> bool {
    is_one_of(response, "Code", &SUCCESS_CODES)
        || is_one_of(response, "Success", &["true"])
        || is_one_of(response, "Message", &[""])
}

fn is_one_of(object: View<'_>, key: &str, values: &[&str]) -> bool {
    scalar(object, key).is_some_and(|text| values.iter().any(|one| one.eq_ignore_ascii_case(&text)))
}

fn scalar<'a>(object: View<'a>, key: &str) -> Option<Cow<'a, str>> {
    let mut found = None;
    object.for_each_member(&mut |name, value| {
        if found.is_none() && name.eq_ignore_ascii_case(key) {
            found = value.scalar_text();
        }
    });
    found
}
