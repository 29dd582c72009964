//! Dotted paths to the fields that they name.

use crate::model::{Field, FieldPath, Location, Model, Record, Type};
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
    find(json, model, response, "response", report)
}

/// The same for a parameter of the request, or a member of its JSON body.
pub(super) fn in_request<'a>(
    json: &Json,
    model: &'a Model,
    request: &'a Record,
    report: &mut Report,
) -> Option<Found<'a>> {
    let found = find(json, model, request, "request", report)?;
    let body = request.body().map(|body| &body.wire);
    let name = &found.path.last.wire;
    let hint = match found.path.outer.as_slice() {
        [] if found.field.location != Location::Body => return Some(found),
        [outer] if Some(&outer.wire) == body => match request.field(name) {
            None => return Some(found),
            Some(_) => format!("paging would find the request's own `{name}` first"),
        },
        _ => "name a parameter, or a member at the top of the JSON body".to_owned(),
    };
    let message = format!("`{}` of the request cannot be used for paging", found.path);
    report.error(json.span, message, hint);
    None
}

fn find<'a>(
    json: &Json,
    model: &'a Model,
    root: &'a Record,
    root_name: &str,
    report: &mut Report,
) -> Option<Found<'a>> {
    let written = json.expect_str(report)?;
    let mut outer = Vec::new();
    let mut owner = root;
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
        let message = format!("`{written}` is no field of the {root_name}");
        report.error(json.span, message, hint);
        return None;
    }
}

/// The struct that a field holds with nothing around it.
fn struct_in<'a>(model: &'a Model, field: &Field) -> Option<&'a Record> {
    match field.ty {
        Type::Named(id) => model[id].record(),
        _ => None,
    }
}
