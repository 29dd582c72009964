//! Walks a value and collects the rules it breaks.

use super::Check;
use crate::model::{Data, Field, Record, Visitor};
use crate::view::Path;
use crate::view::Style;
use crate::view::View;
use crate::{Rule, UnknownFields, Violation, Violations};

/// Checks a value against the rules of its spec.
pub trait Validate: Data {
    /// The path of a value that is validated on its own.
    #[doc(hidden)]
    const ROOT: Path<'static> = Path::Root;

    /// Returns every rule that the value, or anything inside it, breaks.
    fn validate(&self) -> Result<(), Violations> {
        let mut inspector = Inspector::default();
        self.inspect(&Self::ROOT, &mut inspector);
        Violations::into_result(inspector.found)
    }
}

/// Hands `value` back if it is valid.
pub fn parsed<T: Validate>(value: T) -> Result<T, Violations> {
    value.validate().map(|()| value)
}

/// The first violation of one rule. The generator checks examples and defaults with it.
pub fn first_broken(check: &Check<'_>, value: &dyn Data) -> Option<Violation> {
    let mut inspector = Inspector::default();
    inspector.apply(&[*check], value.view(), &Path::Root);
    inspector.found.into_iter().next()
}

/// Collects violations. It allocates only when it finds one.
#[derive(Debug, Default)]
pub struct Inspector {
    found: Vec<Violation>,
    /// Inside a request, an unknown key is a typo and not news from the service.
    in_request: bool,
}

/// Inspects the fields of the record at one path.
struct Fields<'i> {
    inspector: &'i mut Inspector,
    at: &'i Path<'i>,
}

impl<'a> Visitor<'a> for Fields<'_> {
    /// Inlined, so that a field without rules compiles to nothing.
    #[inline(always)]
    fn visit<T: Data>(&mut self, field: Field<&'a T>) {
        if field.is_omitted {
            return;
        }
        let at = &Path::Key(self.at, field.name);
        field.value.inspect(at, self.inspector);
        self.inspector.apply(field.checks, field.value.view(), at);
        if field.style == Style::Simple {
            self.inspector.comma_free(field.value.view(), at);
        }
    }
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

    /// Reports on a struct. One that keeps no unknown fields is part of a request.
    #[inline]
    pub fn record<R: Record>(
        &mut self,
        record: &R,
        unknown: Option<&UnknownFields>,
        at: &Path<'_>,
    ) {
        let outer = self.in_request;
        self.in_request |= unknown.is_none();
        record.visit_fields(&mut Fields {
            inspector: self,
            at,
        });
        self.apply(R::CHECKS, View::Record(record, unknown), at);
        if self.in_request && !R::CHECKS.iter().any(|check| matches!(check, Check::Closed)) {
            self.apply(&[Check::Closed], View::Record(record, unknown), at);
        }
        self.in_request = outer;
    }

    fn comma_free(&mut self, list: View<'_>, at: &Path<'_>) {
        for (index, item) in list.items().enumerate() {
            if matches!(item, View::Text(text) | View::Secret(text) if text.contains(',')) {
                let message = "must not contain a comma, which separates the items of this list";
                self.report(&Path::Index(at, index), Rule::Encoding, message);
            }
        }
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
                    for key in unknown.keys() {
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

    fn report(&mut self, at: &Path<'_>, rule: Rule, message: &str) {
        self.found.push(Violation::new(at, rule, message));
    }
}
