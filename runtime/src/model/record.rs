//! Walking a generated struct along its list of fields.

use super::{Absence, Data};
use crate::description::{Field, Kind};
use crate::rules::{Checks, Inspector, Setting, is_time_with_or_without_seconds};
use crate::view::{AnyRecord, FieldView, Location, Path, Shape, Style, UnknownFields, View};

/// A generated struct.
#[doc(hidden)]
pub trait Fields {
    /// Its fields.
    const FIELDS: &[Field] = &[];

    /// The rules across them.
    const CHECKS: Checks = &[];

    /// Whether it is a whole request, so that its fields are the parameters.
    const IS_REQUEST: bool = false;

    /// Shows `visitor` each field. Being generic, this costs little to build until it is used, and
    /// validating compiles to direct calls.
    fn visit_values<'a>(&'a self, visitor: impl FieldVisitor<'a>);
}

/// Receives the fields of a struct.
pub trait FieldVisitor<'a> {
    /// Called once for each field.
    fn visit<T: Data>(&mut self, field: &Field, value: &'a T);
}

/// Pairs the values of a struct, given in order, with its fields.
pub struct InOrder<V>(pub &'static [Field], pub V);

impl<'a, V: FieldVisitor<'a>> InOrder<V> {
    /// Visits the next field.
    #[inline(always)]
    pub fn value<T: Data>(&mut self, value: &'a T) {
        if let [field, rest @ ..] = self.0 {
            self.0 = rest;
            self.1.visit(field, value);
        }
    }
}

/// Reports on a struct and all inside it. One that keeps no unknown fields is part of a request.
#[inline]
pub fn inspect_record<R: Fields>(
    record: &R,
    unknown: Option<&UnknownFields>,
    at: &Path<'_>,
    inspector: &mut Inspector,
) {
    let outer = inspector.setting;
    if R::IS_REQUEST {
        inspector.setting = Setting::Parameters;
    } else if unknown.is_none() {
        inspector.setting = outer.max(Setting::Request);
    }
    record.visit_values(Inspecting { inspector, at });
    inspector.whole_record(record, unknown, R::CHECKS, at);
    inspector.setting = outer;
}

#[inline(always)]
fn is_omitted(field: &Field, value: &impl Data) -> bool {
    !field.is_required && value.absence() == Absence::EmptyList
}

/// Inspects the fields of the struct at one path.
struct Inspecting<'i> {
    inspector: &'i mut Inspector,
    at: &'i Path<'i>,
}

impl<'a> FieldVisitor<'a> for Inspecting<'_> {
    /// Inlined, so that a field without rules compiles to nothing.
    #[inline(always)]
    fn visit<T: Data>(&mut self, field: &Field, value: &'a T) {
        if is_omitted(field, value) {
            return;
        }
        let at = &Path::Key(self.at, field.name);
        if field.seconds_are_optional && is_time(value.view()) {
            // Its type would insist on the seconds.
        } else if field.style == Style::Flat && field.location != Location::Body {
            value.inspect(at, self.inspector);
        } else {
            inspect_as_one_parameter(value, at, self.inspector);
        }
        self.inspector.apply(field.checks, value.view(), at);
    }
}

fn is_time(value: View<'_>) -> bool {
    matches!(value, View::Text(text) if is_time_with_or_without_seconds(text))
}

fn inspect_as_one_parameter(value: &dyn Data, at: &Path<'_>, inspector: &mut Inspector) {
    let outer = inspector.setting;
    inspector.setting = outer.min(Setting::Request);
    value.inspect(at, inspector);
    inspector.setting = outer;
}

impl<R: Fields> AnyRecord for R {
    fn for_each_field<'a>(&'a self, visit: &mut dyn FnMut(FieldView<'a>)) {
        self.visit_values(Viewing(visit));
    }
}

struct Viewing<'v, 'a>(&'v mut dyn FnMut(FieldView<'a>));

impl<'a> FieldVisitor<'a> for Viewing<'_, 'a> {
    fn visit<T: Data>(&mut self, field: &Field, value: &'a T) {
        self.0(FieldView {
            name: field.name,
            value: if is_omitted(field, value) {
                View::Absent
            } else {
                value.view()
            },
            is_required: field.is_required,
            style: field.style,
            location: field.location,
            sends_empty: field.sends_empty,
            shape: match field.kind {
                Kind::List(_) => Shape::List,
                Kind::AnyJson => Shape::AnyJson,
                _ => Shape::Other,
            },
            #[cfg(feature = "serving")]
            is_empty_list: matches!(field.kind, Kind::List(_))
                && value.absence() == Absence::EmptyList,
        });
    }
}
