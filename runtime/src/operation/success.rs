//! How to tell a failure that comes with HTTP 200. The importer judges the vendor's examples by
//! this same code.

use serde_json::{Map, Value};

use crate::view::View;

/// Which members of an operation's reply say whether the call worked.
///
/// Names and values match in any letter case, and a number matches its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct SuccessRule<'a> {
    pub(crate) flag: Option<&'a str>,
    pub(crate) code: Option<&'a str>,
    pub(crate) codes: &'a [&'a str],
    pub(crate) message: Option<&'a str>,
}

/// What a reply says of its call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It has none of the members that would say.
    Silent,
    /// The call worked.
    Success,
    /// The call failed.
    Failure,
    /// It contradicts itself, or has a value of the wrong kind.
    Unclear,
}

impl Verdict {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Silent, only) | (only, Self::Silent) => only,
            _ if self == other => self,
            _ => Self::Unclear,
        }
    }
}

impl<'a> SuccessRule<'a> {
    /// The codes that mean success all over the vendor's products.
    pub const USUAL_CODES: &'static [&'static str] = &["OK", "Success", "Successful", "200", "0"];

    /// A rule that names no member yet.
    pub const fn new() -> Self {
        Self {
            flag: None,
            code: None,
            codes: &[],
            message: None,
        }
    }

    /// The member that must be true.
    #[must_use]
    pub const fn flag(mut self, name: &'a str) -> Self {
        self.flag = Some(name);
        self
    }

    /// The member that has an error's code.
    #[must_use]
    pub const fn code(mut self, name: &'a str) -> Self {
        self.code = Some(name);
        self
    }

    /// The only codes of a success. Without them, the flag speaks for any code beside it.
    #[must_use]
    pub const fn codes(mut self, codes: &'a [&'a str]) -> Self {
        self.codes = codes;
        self
    }

    /// The member that has an error's message.
    #[must_use]
    pub const fn message(mut self, name: &'a str) -> Self {
        self.message = Some(name);
        self
    }

    /// Judges a reply that has not been decoded.
    pub fn judge_json(&self, reply: &Map<String, Value>) -> Verdict {
        self.judge(View::Map(reply))
    }

    pub(crate) fn judge(&self, reply: View<'_>) -> Verdict {
        let by_flag = self.by_flag(reply);
        match self.codes {
            [] if by_flag != Verdict::Silent => by_flag,
            [] => self.by_code(reply, Self::USUAL_CODES),
            codes => by_flag.and(self.by_code(reply, codes)),
        }
    }

    fn by_flag(&self, reply: View<'_>) -> Verdict {
        judge_members(reply, self.flag.unwrap_or("Success"), |text| match text {
            Some(text) if is_same(text, "false") => Verdict::Failure,
            // A flag that the rule does not name can only deny.
            _ if self.flag.is_none() => Verdict::Silent,
            Some(text) if is_same(text, "true") => Verdict::Success,
            _ => Verdict::Unclear,
        })
    }

    fn by_code(&self, reply: View<'_>, codes: &[&str]) -> Verdict {
        let Some(name) = self.code else {
            return Verdict::Silent;
        };
        judge_members(reply, name, |text| match text {
            Some(text) if codes.iter().any(|code| is_same(code, text)) => Verdict::Success,
            Some(_) => Verdict::Failure,
            None => Verdict::Unclear,
        })
    }
}

/// Judges each member of this name that is not blank. `judge` gets no text for a list or an object.
fn judge_members(reply: View<'_>, name: &str, judge: impl Fn(Option<&str>) -> Verdict) -> Verdict {
    let mut verdict = Verdict::Silent;
    let mut visit = |key: &str, value: View<'_>| {
        if !key.eq_ignore_ascii_case(name) || matches!(value, View::Absent | View::Null) {
            return;
        }
        let text = value.scalar_text();
        let text = text.as_deref().map(str::trim);
        if text != Some("") {
            verdict = verdict.and(judge(text));
        }
    };
    match reply {
        // A misfit counts too, such as a word in a code that the spec calls an integer.
        View::Record(record, Some(unknown)) => {
            record.for_each_field(&mut |field| visit(field.name, field.value));
            View::Map(&**unknown).for_each_member(&mut visit);
        }
        _ => reply.for_each_member(&mut visit),
    }
    verdict
}

/// `0000` is 0, as it would be in a field that the spec calls an integer.
fn is_same(one: &str, other: &str) -> bool {
    match (one.parse::<i64>(), other.parse::<i64>()) {
        (Ok(one), Ok(other)) => one == other,
        _ => one.eq_ignore_ascii_case(other),
    }
}

#[cfg(test)]
mod tests {
    use super::SuccessRule;
    use super::Verdict::{self, Failure, Silent, Success, Unclear};

    fn assert_verdicts(rule: SuccessRule<'_>, cases: &[(&str, Verdict)]) {
        for (reply, verdict) in cases {
            let members = serde_json::from_str(reply).unwrap();
            assert_eq!(rule.judge_json(&members), *verdict, "{reply}");
        }
    }

    #[test]
    fn the_flag_and_the_code_must_agree() {
        let rule = SuccessRule::new().flag("Success").code("Code");
        assert_verdicts(
            rule.codes(&["OK", "200", "0"]),
            &[
                (r#"{"Code": "OK", "Success": true}"#, Success),
                (r#"{"code": "ok\n", "success": "True"}"#, Success),
                (r#"{"Code": 200}"#, Success),
                (r#"{"Code": "0000"}"#, Success),
                (r#"{"Code": null, "Success": ""}"#, Silent),
                (r#"{"Code": "Denied", "Message": ""}"#, Failure),
                (r#"{"Code": 403, "Success": "false"}"#, Failure),
                (r#"{"Code": 200, "Success": false}"#, Unclear),
                (r#"{"Code": "Denied", "Success": true}"#, Unclear),
                (r#"{"Code": "OK", "code": "Denied"}"#, Unclear),
                (r#"{"Code": ["OK"]}"#, Unclear),
                (r#"{"Code": "OK", "Success": 0}"#, Unclear),
            ],
        );
    }

    #[test]
    fn without_codes_the_flag_speaks_for_any() {
        assert_verdicts(
            SuccessRule::new().flag("Success").code("Code"),
            &[
                (r#"{"Code": "NoData", "Success": true}"#, Success),
                (r#"{"Code": 200, "Success": false}"#, Failure),
                (r#"{"Code": "NoData"}"#, Failure),
                (r#"{"Code": 200}"#, Success),
            ],
        );
    }

    #[test]
    fn a_flag_that_is_not_named_can_only_deny() {
        assert_verdicts(
            SuccessRule::new().code("Code").codes(&["OK"]),
            &[
                (r#"{"Code": "OK", "Success": false}"#, Unclear),
                (r#"{"Code": "OK", "Success": 3}"#, Success),
                (r#"{"Code": "Denied", "Success": true}"#, Failure),
            ],
        );
    }
}
