//! An operation's `pagination`.

use super::Lowering;
use super::deferred::Sample;
use super::paths::{self, Found};
use crate::model::{
    FieldPath, Flavor, JsonType, Kind, Model, PageItems, PageNumber, PageSize, PageToken,
    Pagination, Record, Rule, Type, TypeId,
};
use crate::read::{Json, Object};
use crate::report::Report;

pub(super) const PAGINATION_KEYS: &[&str] =
    &["token", "responseToken", "number", "items", "pageSize"];
pub(super) const NUMBER_KEYS: &[&str] = &[
    "parameter",
    "first",
    "responseNumber",
    "responseSize",
    "total",
];
pub(super) const PAGE_SIZE_KEYS: &[&str] = &["parameter", "size"];

/// By convention, this boolean beside the token is false on the last page.
const IS_TRUNCATED: &str = "IsTruncated";

const A_NUMBER: &str = "an integer or a plain string";

impl<'a> Lowering<'a> {
    pub(super) fn pagination(
        &mut self,
        json: &'a Json,
        request: TypeId,
        response: TypeId,
        has_path: bool,
    ) -> Option<Pagination> {
        let object = Object::new(json, PAGINATION_KEYS, &mut self.report)?;
        let page_size = object
            .get("pageSize")
            .and_then(|json| self.page_size(json, request));
        let finder = Finder {
            model: &self.model,
            request: self.model.record(request),
            response: self.model.record(response),
            report: &mut self.report,
        };
        let paging = finder.pagination(object, page_size)?;
        let token = paging.token.iter().map(|token| &token.parameter);
        let number = paging.number.iter().map(|number| &number.parameter);
        let size = paging.page_size.iter().map(|size| &size.parameter);
        let mut parameters = token.chain(number).chain(size);
        if let Some(nested) = parameters.find(|path| path.is_nested() && !has_path) {
            let message = format!("only an operation with a `path` can page by `{nested}`");
            let hint = "use parameters outside the body";
            self.report.error(json.span, message, hint);
        }
        Some(paging)
    }

    fn page_size(&mut self, json: &'a Json, request: TypeId) -> Option<PageSize> {
        let report = &mut self.report;
        let object = Object::new(json, PAGE_SIZE_KEYS, report)?;
        let size_json = object.require("size", report);
        let name = object.require("parameter", report)?;
        let parameters = self.model.record(request);
        let Found { path, field, .. } = paths::in_request(name, &self.model, parameters, report)?;
        if field.required || !holds_a_number(&self.model, &field.ty) {
            return unfit(
                name,
                "request",
                "an optional integer or plain string",
                report,
            );
        }
        let size_json = size_json?;
        // It is written in the parameter's type, which the check of samples sees to.
        let from_text = || size_json.as_str()?.parse().ok();
        let Some(size) = size_json
            .as_i64()
            .or_else(from_text)
            .filter(|&size| size > 0)
        else {
            let message = "a page size is a whole number of at least 1";
            report.error(size_json.span, message, "write it like `100`");
            return None;
        };

        let mut rules = field.rules.clone();
        let body = parameters.body().filter(|_| path.is_nested());
        let owner = body.and_then(|body| body.ty.named_leaf());
        for rule in &self.model[owner.unwrap_or(request)].rules {
            if let Rule::Member(wire, added) = rule
                && *wire == field.wire
            {
                rules.extend_from_slice(added);
            }
        }
        self.samples
            .push(Sample::new("page size", size_json, &field.ty, &rules));
        Some(PageSize {
            parameter: path,
            size,
        })
    }
}

/// Finds the fields that lead from page to page.
struct Finder<'a> {
    model: &'a Model,
    request: &'a Record,
    response: &'a Record,
    report: &'a mut Report,
}

impl<'a> Finder<'a> {
    fn pagination(mut self, object: Object<'_>, page_size: Option<PageSize>) -> Option<Pagination> {
        let number = object.get("number");
        let needs_token = number.is_none() || object.get("responseToken").is_some();
        let token = if needs_token {
            object.require("token", self.report)
        } else {
            object.get("token")
        };
        let response_token = object.get("responseToken").or(token);
        let items = object.get("items");

        // Each is looked for before any is missed, so that one run reports them all.
        let token = token.and_then(|json| self.token(json));
        let response_token = response_token.and_then(|json| self.response_token(json));
        let number = number.and_then(|json| self.number(json, items.is_some()));
        let items = items.and_then(|json| self.items(json));

        let token = token
            .zip(response_token)
            .map(|(parameter, found)| PageToken {
                parameter,
                is_truncated: is_truncated(&found),
                response: found.path,
            });
        (token.is_some() || number.is_some()).then_some(Pagination {
            token,
            number,
            items,
            page_size,
        })
    }

    fn number(&mut self, json: &Json, has_items: bool) -> Option<PageNumber> {
        let object = Object::new(json, NUMBER_KEYS, self.report)?;
        let first = object.get("first").map_or(Some(1), |json| self.first(json));
        let response = object
            .get("responseNumber")
            .and_then(|json| self.count(json));
        let total = object.get("total").and_then(|json| self.count(json));
        let size = object.get("responseSize");
        if !has_items && (size.is_none() || object.get("total").is_none()) {
            let message = "nothing tells where these pages end";
            let hint = "give `pagination` its `items`, or `number` a `responseSize` and a `total`";
            self.report.error(json.span, message, hint);
        }
        // Items that can be counted are the surer measure.
        let size = size
            .and_then(|json| self.count(json))
            .filter(|_| !has_items);
        let name = object.require("parameter", self.report)?;
        let Found { path, field, .. } =
            paths::in_request(name, self.model, self.request, self.report)?;
        if !holds_a_number(self.model, &field.ty) {
            return unfit(name, "request", A_NUMBER, self.report);
        }
        Some(PageNumber {
            parameter: path,
            parameter_type: field.ty.clone(),
            first: first?,
            response,
            size,
            total,
        })
    }

    fn first(&mut self, json: &Json) -> Option<i64> {
        let first = json.as_i64().filter(|first| matches!(first, 0 | 1));
        if first.is_none() {
            let message = "pages are counted from 0 or from 1";
            self.report.error(json.span, message, "write `0` or `1`");
        }
        first
    }

    /// The path of a number in the response.
    fn count(&mut self, json: &Json) -> Option<FieldPath> {
        let found = paths::in_response(json, self.model, self.response, self.report)?;
        if !holds_a_number(self.model, &found.field.ty) {
            return unfit(json, "response", A_NUMBER, self.report);
        }
        Some(found.path)
    }

    fn token(&mut self, json: &Json) -> Option<FieldPath> {
        let Found { path, field, .. } =
            paths::in_request(json, self.model, self.request, self.report)?;
        if field.required || !is_plain_string(self.model, &field.ty) {
            return unfit(json, "request", "an optional plain string", self.report);
        }
        Some(path)
    }

    fn response_token(&mut self, json: &Json) -> Option<Found<'a>> {
        let found = paths::in_response(json, self.model, self.response, self.report)?;
        if !is_plain_string(self.model, &found.field.ty) {
            return unfit(json, "response", "a plain string", self.report);
        }
        Some(found)
    }

    fn items(&mut self, json: &Json) -> Option<PageItems> {
        let found = paths::in_response(json, self.model, self.response, self.report)?;
        let Type::List(item) = &found.field.ty else {
            return unfit(json, "response", "an array written in place", self.report);
        };
        if found.field.keeps_empty {
            return unfit(json, "response", "without `x-keep-empty`", self.report);
        }
        Some(PageItems {
            list: found.path,
            item_type: Type::clone(item),
        })
    }
}

fn is_plain_string(model: &Model, ty: &Type) -> bool {
    match *ty {
        Type::Named(id) => {
            matches!(model[id].kind, Kind::Text { flavor, .. } if flavor == Flavor::Plain)
        }
        _ => *ty == Type::Text(Flavor::Plain),
    }
}

fn holds_a_number(model: &Model, ty: &Type) -> bool {
    model.json_type(ty) == JsonType::Integer || is_plain_string(model, ty)
}

/// Reports that the field which `json` names is not what paging needs.
fn unfit<T>(json: &Json, owner: &str, expected: &str, report: &mut Report) -> Option<T> {
    let name = json.as_str()?;
    let message = format!("`{name}` of the {owner} cannot be used for paging");
    report.error(json.span, message, format!("it must be {expected}"));
    None
}

fn is_truncated(token: &Found<'_>) -> Option<FieldPath> {
    let flag = token.owner.field(IS_TRUNCATED)?;
    (flag.ty == Type::Bool).then(|| FieldPath {
        outer: token.path.outer.clone(),
        last: flag.into(),
    })
}
