//! What sending a request asks of its parameters.

use super::{Body, Params};
use crate::Secret;
use crate::view::{Location, View};

impl Params {
    pub(crate) fn secrets(&self) -> impl Iterator<Item = &Secret> {
        self.secrets.iter().map(|(_, secret)| secret)
    }

    /// The template of the path, if the request is REST-style.
    pub(crate) fn path(&self) -> Option<&str> {
        self.path.as_deref()
    }

    pub(crate) fn takes_form(&self) -> bool {
        self.takes_form || !self.form.is_empty()
    }

    /// The content type of [`expose_body`](Self::expose_body).
    pub(crate) fn body_type(&self) -> Option<&'static str> {
        Some(match self.body.as_ref()? {
            Body::Text(_) => "application/json; charset=utf-8",
            Body::Bytes(_) => "application/octet-stream",
        })
    }

    pub(crate) fn take_body_of(&mut self, other: Self) {
        self.body = other.body;
    }

    /// Whether the pair or header `name`, in any letter case, has a value that is not empty.
    pub(crate) fn has(&self, name: &str) -> bool {
        let mut pairs = self.query.iter().chain(&self.form).chain(&self.headers);
        pairs.any(|(key, value)| key.eq_ignore_ascii_case(name) && !value.is_empty())
    }

    /// Gives the parameter `name` a value, if `request` takes it and [`has`](Self::has) none.
    pub(crate) fn fill(&mut self, request: View<'_>, name: &str, value: &str) {
        request.for_each_field(&mut |field| {
            if !field.name.eq_ignore_ascii_case(name) || self.has(name) {
                return;
            }
            let pairs = match field.location {
                Location::Query => &mut self.query,
                Location::Form => &mut self.form,
                Location::Header => &mut self.headers,
                Location::Path | Location::PathWithSlashes | Location::Body => return,
            };
            pairs.retain(|(key, _)| key != field.name);
            pairs.push((field.name.to_owned(), value.to_owned()));
            pairs.sort();
        });
    }
}
