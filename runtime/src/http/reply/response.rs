//! Reads a 2xx as the operation's response, unless it says that the call failed.

use http::StatusCode;

use super::document::{Document, verdict};
use super::received::Reply;
use crate::decode::{Decode, Parts};
use crate::model::Data;
use crate::operation::{SuccessRule, Verdict};
use crate::view::{Location, Shape, View};
use crate::{DecodeError, Method, Operation};

/// What the spec says of an operation's reply, beyond its type.
#[derive(Clone, Copy)]
pub(in crate::http) struct Expected {
    pub rule: Option<SuccessRule<'static>>,
    is_rest: bool,
    ignores_body: bool,
}

impl Expected {
    pub(in crate::http) fn of<O: Operation>() -> Self {
        Self {
            rule: O::SUCCESS_RULE,
            is_rest: O::PATH.is_some(),
            ignores_body: O::IGNORES_BODY || O::METHOD == Method::Head,
        }
    }

    pub(in crate::http) fn any_json(rule: Option<SuccessRule<'static>>) -> Self {
        Self {
            rule,
            is_rest: false,
            ignores_body: false,
        }
    }
}

impl Reply<'_> {
    /// The response, if this is one. The error holds a cause if the body did not decode, and none if
    /// the reply reports a failure.
    pub(in crate::http) fn decode<T: Data + Decode>(
        self,
        expected: Expected,
    ) -> Result<T, Option<DecodeError>> {
        if !self.status.is_success() {
            return Err(None);
        }
        let has_no_content = expected.is_rest && self.status == StatusCode::NO_CONTENT;
        let body = Some(self.body).filter(|_| !expected.ignores_body && !has_no_content);
        let header = &|name: &str| self.header_text(name);
        let parts = Parts { header, body };
        let mut response = T::blank().ok_or(None)?;
        parts.read_into(response.slot())?;
        // Text and bytes may be a function's own output, which can look like any error.
        if parts.body_is_opaque(T::KIND) {
            return Ok(response);
        }
        match self.verdict(response.view(), expected.rule) {
            Verdict::Success | Verdict::Silent => Ok(response),
            Verdict::Failure | Verdict::Unclear => Err(None),
        }
    }

    fn verdict(self, response: View<'_>, rule: Option<SuccessRule<'_>>) -> Verdict {
        let Some(body) = response.field(|field| field.location == Location::Body) else {
            return verdict(response, rule);
        };
        if !matches!(body.value, View::Map(_)) || body.shape == Shape::AnyJson {
            return verdict(body.value, rule);
        }
        // The map itself lacks the entries that did not fit. Its keys are data, so `Code` alone does
        // not make an error document of it.
        let document = Document::read(self.body);
        let has_misfits =
            matches!(response, View::Record(_, Some(unknown)) if unknown.has_misfits());
        let has_envelope = document
            .scalar_text("Message")
            .or(document.scalar_text("RequestId"))
            .is_some();
        if rule.is_some() || has_misfits || has_envelope {
            document.verdict(rule)
        } else {
            Verdict::Silent
        }
    }

    /// All lines of one header, joined as HTTP allows. Bytes that are not UTF-8 are Latin-1.
    fn header_text(self, name: &str) -> Option<String> {
        let lines = self.headers.get_all(name).iter().map(|line| {
            let as_latin_1 = |_| line.as_bytes().iter().copied().map(char::from).collect();
            String::from_utf8(line.as_bytes().to_vec()).unwrap_or_else(as_latin_1)
        });
        lines.reduce(|joined, line| format!("{joined}, {line}"))
    }
}
