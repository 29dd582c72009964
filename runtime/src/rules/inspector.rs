//! Collects the rules that a value breaks.

use serde_json::Value;

use super::{Check, Rule, Violation, Violations};
use crate::view::{AnyRecord, Part, Path, UnknownFields, View};

/// Collects violations. It allocates only when it finds one.
#[derive(Debug, Default)]
pub struct Inspector {
    found: Vec<Violation>,
    pub(crate) setting: Setting,
}

/// What the value under inspection is part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Setting {
    #[default]
    Response,
    /// Here an unknown key is a typo, and not news from the service.
    Request,
    /// A part of a request that is flattened to parameters such as `Tags.1.Key`.
    Parameters,
}

impl Inspector {
    /// Reports each of `checks` that `value` breaks.
    #[inline(always)]
    pub fn apply(&mut self, checks: &[Check<'_>], value: View<'_>, at: &Path<'_>) {
        for check in checks {
            if !check.holds(value) {
                self.explain(check, value, at, None);
            }
        }
    }

    pub(crate) fn finish(self) -> Result<(), Violations> {
        Violations::into_result(self.found)
    }

    /// Reports on a struct as a whole, once each of its fields has been inspected.
    #[inline]
    pub(crate) fn whole_record(
        &mut self,
        record: &dyn AnyRecord,
        unknown: Option<&UnknownFields>,
        checks: &[Check<'_>],
        at: &Path<'_>,
    ) {
        if let Some(unknown) = unknown.filter(|unknown| unknown.has_misfits()) {
            self.misfits(record, unknown, at);
        }
        let value = View::Record(record, unknown);
        self.apply(checks, value, at);
        if self.setting != Setting::Response
            && !checks.iter().any(|check| matches!(check, Check::Closed))
        {
            self.apply(&[Check::Closed], value, at);
        }
        if self.setting == Setting::Parameters {
            self.encodable(record, checks, at);
        }
    }

    #[cold]
    fn misfits(&mut self, record: &dyn AnyRecord, unknown: &UnknownFields, at: &Path<'_>) {
        record.for_each_field(&mut |field| {
            let whole = Path::Key(at, field.name);
            for (part, value) in field.misfits(unknown) {
                let at = match part {
                    Part::Whole => whole,
                    Part::Item(index) => Path::Index(&whole, *index),
                    Part::Entry(key) => Path::Key(&whole, key),
                };
                let message = format!("is {} that does not fit the described type", kind_of(value));
                self.report(&at, Rule::Type, &message);
            }
        });
    }

    pub(crate) fn finite(&mut self, number: f64, at: &Path<'_>) {
        if !number.is_finite() {
            self.report(at, Rule::Format, "must be a finite number");
        }
    }

    /// Reports an enum value that is none of `values`.
    #[cold]
    pub(crate) fn unlisted<'a>(&mut self, values: impl Iterator<Item = &'a str>, at: &Path<'_>) {
        let values: Vec<_> = values.map(super::Literal::Str).collect();
        self.report(at, Rule::Enum, &Check::OneOf(&values).to_string());
    }

    /// Follows a broken rule down to the values that break it.
    #[cold]
    fn explain(&mut self, check: &Check<'_>, value: View<'_>, at: &Path<'_>, words: Option<&str>) {
        let mut descend = |checks: &[Check<'_>], value: View<'_>, at: &Path<'_>, words| {
            for check in checks.iter().filter(|check| !check.holds(value)) {
                self.explain(check, value, at, words);
            }
        };
        match *check {
            Check::Explained(words, check) => descend(&[*check], value, at, Some(words)),
            Check::If(_, checks) => descend(checks, value, at, words),
            Check::Member(name, checks) => {
                descend(checks, value.member(name), &Path::Key(at, name), words);
            }
            Check::Items(checks) => {
                for (index, item) in value.items().enumerate() {
                    descend(checks, item, &Path::Index(at, index), words);
                }
            }
            Check::Values(checks) => value.for_each_member(&mut |key, member| {
                descend(checks, member, &Path::Key(at, key), words);
            }),
            Check::Closed => {
                if let View::Record(_, Some(unknown)) = value {
                    for (key, _) in unknown.undescribed() {
                        let message = "is not a known field";
                        self.report(&Path::Key(at, key), Rule::UnknownField, message);
                    }
                }
            }
            _ => {
                let (member, message) = check.complaint();
                let at = member.map_or(*at, |name| Path::Key(at, name));
                self.report(&at, check.rule(), words.unwrap_or(&message));
            }
        }
    }

    pub(super) fn report(&mut self, at: &Path<'_>, rule: Rule, message: &str) {
        self.found.push(Violation::new(at, rule, message));
    }

    /// The rules that the value at one place has broken so far.
    pub(super) fn found_at(&self, at: &Path<'_>) -> impl Iterator<Item = Rule> {
        let path = at.to_string();
        self.found
            .iter()
            .filter(move |violation| violation.path() == path)
            .map(Violation::rule)
    }

    /// Whether the value at one place, or one inside it, has broken a rule.
    pub(super) fn has_found_within(&self, at: &Path<'_>) -> bool {
        let path = at.to_string();
        self.found.iter().any(|violation| {
            let rest = violation.path().strip_prefix(&path);
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
        })
    }
}

fn kind_of(value: &Value) -> &'static str {
    match value {
        Value::Null => "a null",
        Value::Bool(_) => "a boolean",
        Value::Number(_) => "a number",
        // A number that would have been rounded is kept as text too.
        Value::String(_) => "a value",
        Value::Array(_) => "a list",
        Value::Object(_) => "an object",
    }
}
