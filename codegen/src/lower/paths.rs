//! Dotted paths to the fields that they name.

use crate::model::{Field, FieldPath, Model, Record, Type};
use crate::read::Json;
use crate::report::Report;

/// The field at the end of a path.
pub(super) struct Found<'a> {
    pub path: FieldPath,
    pub field: &'a Field,
    /// The struct that has the field.
    pub owner: &'a Record,
}

/// The field of the response at the path in `json`, or `None` after reporting that there is none.
pub(super) fn in_response<'a>(
    json: &Json,
    model: &'a Model,
    response: &'a Record,
    report: &mut Report,
) -> Option<Found<'a>> {
    let written = json.expect_str(report)?;
    let mut outer = Vec::new();
    let mut owner = response;
    let mut rest = written;
    loop {
        // A wire name may itself hold dots, so the whole rest is tried first.
        if let Some(field) = owner.field(rest) {
            let last = field.into();
            let path = FieldPath { outer, last };
            return Some(Found { path, field, owner });
        }
        let (first, after) = rest.split_once('.').unwrap_or((rest, ""));
        let hint = match owner.field(first) {
            None => report.suggest(first, owner.wire_names()),
            Some(field) => match struct_in(model, field) {
                None => format!("a path leads through objects only, and `{first}` is none"),
                Some(inner) => {
                    outer.push(field.into());
                    owner = inner;
                    rest = after;
                    continue;
                }
            },
        };
        let message = format!("`{written}` is no field of the response");
        report.error(json.span, message, hint);
        return None;
    }
}

/// The request's parameter that `json` names, or `None` after reporting that there is none.
pub(super) fn in_request<'a>(
    json: &Json,
    request: &'a Record,
    report: &mut Report,
) -> Option<&'a Field> {
    let name = json.expect_str(report)?;
    let field = request.field(name);
    if field.is_none() {
        let message = format!("`{name}` is no field of the request");
        let hint = report.suggest(name, request.wire_names());
        report.error(json.span, message, hint);
    }
    field
}

/// The struct that a field holds with nothing around it.
fn struct_in<'a>(model: &'a Model, field: &Field) -> Option<&'a Record> {
    match field.ty {
        Type::Named(id) => model[id].record(),
        _ => None,
    }
}
