//! Values that keep their rules, and would lose their meaning as request parameters.

use super::placed::{check_header_value, check_path_value, check_path_with_slashes};
use super::{Check, Inspector, Rule};
use crate::view::{AnyRecord, FieldView, Location, Path, Style, View};

const UNSENT: &str = "is required, and must not be empty: nothing would be sent for it";

impl Inspector {
    /// Reports on a struct whose fields become parameters of their own.
    pub(super) fn encodable(
        &mut self,
        record: &dyn AnyRecord,
        checks: &[Check<'_>],
        at: &Path<'_>,
    ) {
        let mut loses_an_optional_field = false;
        record.for_each_field(&mut |field| {
            let at = &Path::Key(at, field.name);
            self.fits_its_place(field, at);
            if field.style == Style::Simple {
                self.comma_free(field.value, at);
            } else if is_lost(field) && field.is_required {
                self.report_unsent(at);
            } else if is_lost(field) {
                loses_an_optional_field = true;
            }
        });
        if loses_an_optional_field {
            self.required_by_other_fields(record, checks, at);
        }
    }

    fn fits_its_place(&mut self, field: FieldView<'_>, at: &Path<'_>) {
        let check: fn(&str, &str) -> _ = match field.location {
            Location::Path => |_, value| check_path_value(value),
            Location::PathWithSlashes => |_, value| check_path_with_slashes(value),
            Location::Header => check_header_value,
            Location::Query | Location::Form | Location::Body => return,
        };
        let text = field.value.parameter_text(field.style, field.location);
        if let Some(Err(message)) = text.map(|text| check(field.name, &text)) {
            self.report(at, Rule::Encoding, message);
        }
    }

    fn comma_free(&mut self, list: View<'_>, at: &Path<'_>) {
        for (index, item) in list.items().enumerate() {
            if matches!(item, View::Text(text) | View::Secret(text) if text.contains(',')) {
                let message = "must not contain a comma, which separates the items of this list";
                self.report(&Path::Index(at, index), Rule::Encoding, message);
            }
        }
    }

    /// Judges the rules across fields once more, on what the service would see.
    fn required_by_other_fields(
        &mut self,
        record: &dyn AnyRecord,
        checks: &[Check<'_>],
        at: &Path<'_>,
    ) {
        let mut as_sent = Self::default();
        as_sent.apply(checks, View::Record(&AsSent(record), None), at);
        record.for_each_field(&mut |field| {
            let at = &Path::Key(at, field.name);
            let is_missed = as_sent
                .found_at(at)
                .any(|rule| matches!(rule, Rule::Required | Rule::DependentRequired));
            if is_missed && is_lost(field) {
                self.report_unsent(at);
            }
        });
    }

    /// One complaint about a value is enough, as when `minItems` has refused the empty list.
    fn report_unsent(&mut self, at: &Path<'_>) {
        if !self.has_found_within(at) {
            self.report(at, Rule::Encoding, UNSENT);
        }
    }
}

/// Whether a field is set, and yet gives no parameter.
fn is_lost(field: FieldView<'_>) -> bool {
    let is_flattened = field.style == Style::Flat && field.location != Location::Body;
    is_flattened && field.value.is_present() && !has_a_scalar(field.value)
}

fn has_a_scalar(value: View<'_>) -> bool {
    match value {
        View::Absent | View::Null => false,
        View::List(_) => value.items().any(has_a_scalar),
        View::Map(_) | View::Record(..) => {
            let mut found = false;
            value.for_each_member(&mut |_, member| found = found || has_a_scalar(member));
            found
        }
        _ => true,
    }
}

/// A struct without the fields that give no parameter.
struct AsSent<'r>(&'r dyn AnyRecord);

impl AnyRecord for AsSent<'_> {
    fn for_each_field<'a>(&'a self, visit: &mut dyn FnMut(FieldView<'a>)) {
        self.0.for_each_field(&mut |field| {
            let value = if is_lost(field) {
                View::Absent
            } else {
                field.value
            };
            visit(FieldView { value, ..field });
        });
    }
}
