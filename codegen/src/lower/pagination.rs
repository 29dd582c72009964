//! An operation's `pagination`.

use crate::model::{Field, Flavor, Kind, Model, Pagination, Record, Type, TypeId};
use crate::read::{Json, Object};
use crate::report::{Report, suggest};

pub(super) const PAGINATION_KEYS: &[&str] = &["token", "responseToken", "items"];

/// By convention, this boolean beside the token is false on the last page.
const IS_TRUNCATED: &str = "IsTruncated";

pub(super) fn lower(
    json: &Json,
    model: &Model,
    [request, response]: [TypeId; 2],
    report: &mut Report,
) -> Option<Pagination> {
    let object = Object::new(json, PAGINATION_KEYS, report)?;
    let (token, items) = (
        object.require("token", report),
        object.require("items", report),
    );
    let is_token = |field: &Field| match field.ty {
        Type::Named(id) => matches!(
            model[id].kind,
            Kind::Text {
                flavor: Flavor::Plain,
                ..
            }
        ),
        _ => field.ty == Type::Text(Flavor::Plain),
    };
    let mut find = |json: Option<&Json>, side, id, expected, fits: &dyn Fn(&Field) -> bool| {
        let (json, record) = (json?, model.record(id));
        let name = json.expect_str(report)?;
        let found =
            follow(model, record, name).filter(|(path, _)| side == "response" || path.len() == 1);
        match &found {
            None => report.error(
                json.span,
                format!("`{name}` is no field of the {side}"),
                suggest(name, record.wire_names()),
            ),
            Some((_, field)) if !fits(field) => {
                report.error(
                    json.span,
                    format!("`{name}` of the {side} cannot be used for paging"),
                    format!("it must be {expected}"),
                );
            }
            Some(_) => {}
        }
        found.map(|(path, _)| path)
    };
    let sent = find(
        token,
        "request",
        request,
        "an optional plain string",
        &|field| is_token(field) && !field.required,
    );
    let received = find(
        object.get("responseToken").or(token),
        "response",
        response,
        "a plain string",
        &is_token,
    );
    let items = find(
        items,
        "response",
        response,
        "an array written in place",
        &|field| matches!(field.ty, Type::List(_)),
    );

    let response_token = received?;
    let beside_token = [
        &response_token[..response_token.len() - 1],
        &[IS_TRUNCATED.to_owned()],
    ]
    .concat();
    let is_truncated = follow(model, model.record(response), &beside_token.join("."))
        .filter(|(_, field)| field.ty == Type::Bool);
    Some(Pagination {
        token: sent?.pop()?,
        response_token,
        is_truncated: is_truncated.map(|(path, _)| path),
        items: items?,
    })
}

/// The field at a dotted path, and the path's wire names. A name may itself hold dots.
fn follow<'a>(
    model: &'a Model,
    mut record: &'a Record,
    mut rest: &str,
) -> Option<(Vec<String>, &'a Field)> {
    let mut path = Vec::new();
    loop {
        if let Some(field) = record.field(rest) {
            path.push(field.wire.clone());
            return Some((path, field));
        }
        let (first, after) = rest.split_once('.')?;
        let Type::Named(inner) = record.field(first)?.ty else {
            return None;
        };
        path.push(first.to_owned());
        (record, rest) = (model.record(inner), after);
    }
}
