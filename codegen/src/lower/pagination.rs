//! An operation's `pagination`.

use super::paths::{self, Found};
use crate::model::{Field, FieldPath, Flavor, Kind, Model, Pagination, Record, Type};
use crate::read::{Json, Object};
use crate::report::Report;

pub(super) const PAGINATION_KEYS: &[&str] = &["token", "responseToken", "items"];

/// By convention, this boolean beside the token is false on the last page.
const IS_TRUNCATED: &str = "IsTruncated";

/// Finds the fields that `pagination` names.
pub(super) struct Pager<'a> {
    pub model: &'a Model,
    pub request: &'a Record,
    pub response: &'a Record,
    pub report: &'a mut Report,
}

impl<'a> Pager<'a> {
    pub(super) fn lower(mut self, json: &Json) -> Option<Pagination> {
        let object = Object::new(json, PAGINATION_KEYS, self.report)?;
        let token = object.require("token", self.report);
        let response_token = object.get("responseToken").or(token);
        let items = object.require("items", self.report);

        // Each is looked for before any is missed, so that one run reports them all.
        let token = token.and_then(|json| self.token(json));
        let response_token = response_token.and_then(|json| self.response_token(json));
        let items = items.and_then(|json| self.items(json));

        let token = token?;
        let response_token = response_token?;
        let (items, item_type) = items?;
        Some(Pagination {
            token: token.into(),
            token_type: token.ty.clone(),
            is_truncated: is_truncated(&response_token),
            response_token: response_token.path,
            items,
            item_type,
        })
    }

    fn token(&mut self, json: &Json) -> Option<&'a Field> {
        let field = paths::in_request(json, self.request, self.report)?;
        if field.required || !self.is_plain_string(&field.ty) {
            return self.unfit(json, "request", "an optional plain string");
        }
        Some(field)
    }

    fn response_token(&mut self, json: &Json) -> Option<Found<'a>> {
        let found = paths::in_response(json, self.model, self.response, self.report)?;
        if !self.is_plain_string(&found.field.ty) {
            return self.unfit(json, "response", "a plain string");
        }
        Some(found)
    }

    /// The path of the list, and the type of its items.
    fn items(&mut self, json: &Json) -> Option<(FieldPath, Type)> {
        let found = paths::in_response(json, self.model, self.response, self.report)?;
        let Type::List(item) = &found.field.ty else {
            return self.unfit(json, "response", "an array written in place");
        };
        Some((found.path, Type::clone(item)))
    }

    fn is_plain_string(&self, ty: &Type) -> bool {
        match *ty {
            Type::Named(id) => {
                matches!(self.model[id].kind, Kind::Text { flavor, .. } if flavor == Flavor::Plain)
            }
            _ => *ty == Type::Text(Flavor::Plain),
        }
    }

    fn unfit<T>(&mut self, json: &Json, owner: &str, expected: &str) -> Option<T> {
        let name = json.as_str()?;
        self.report.error(
            json.span,
            format!("`{name}` of the {owner} cannot be used for paging"),
            format!("it must be {expected}"),
        );
        None
    }
}

fn is_truncated(token: &Found<'_>) -> Option<FieldPath> {
    let flag = token.owner.field(IS_TRUNCATED)?;
    (flag.ty == Type::Bool).then(|| FieldPath {
        outer: token.path.outer.clone(),
        last: flag.into(),
    })
}
