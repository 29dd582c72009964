//! A made-up call: the resources that one request can name together.

use std::collections::BTreeMap;

use serde_json::json;

use super::arn::ANY;
use super::resources::Caller;
use super::selection::is_needed;
use crate::model::Data;
use crate::{Authorization, Condition, Resource};

/// A call, or the start of one.
#[derive(Clone, Default)]
pub(super) struct MadeUpCall {
    pub resources: Vec<&'static Resource>,
    /// The parameters that are set. [`ANY`] is a value that is still open.
    pub parameters: BTreeMap<&'static str, String>,
}

impl MadeUpCall {
    /// `None` if the parameter has another value already.
    fn set(mut self, parameter: &'static str, value: &str) -> Option<Self> {
        let held = self.parameters.entry(parameter).or_insert(ANY.to_owned());
        if held == ANY {
            value.clone_into(held);
        }
        (value == ANY || held == value).then_some(self)
    }

    /// The call with one more resource, if one request can name them all.
    pub(super) fn with(&self, resource: &'static Resource, ids: &[String]) -> Option<Self> {
        let mut call = self.clone();
        call.resources.push(resource);
        for (placeholder, id) in resource.placeholders().zip(ids) {
            call = call.set(source(resource, placeholder), id)?;
        }
        for condition in resource.when {
            call = match *condition {
                Condition::Equals(parameter, value) => call.set(parameter, value)?,
                Condition::Present(parameter) => call.set(parameter, ANY)?,
                Condition::Absent(_) => call,
            };
        }
        Some(call)
    }

    /// The ways in which the call may go on and not need `resource`.
    pub(super) fn without(&self, resource: &Resource) -> Vec<Self> {
        if resource.required && resource.when.is_empty() {
            return Vec::new();
        }
        let unmet = resource.when.iter().filter_map(|test| match test {
            Condition::Absent(parameter) => self.clone().set(parameter, ANY),
            _ => None,
        });
        [self.clone()].into_iter().chain(unmet).collect()
    }

    /// Whether a request with these parameters needs just these resources.
    pub(super) fn is_possible(&self, row: &Authorization) -> bool {
        let request = json!(self.parameters);
        row.resources.iter().all(|resource| {
            self.resources.contains(&resource) == is_needed(resource, row, request.view())
        })
    }

    pub(super) fn arn(&self, resource: &Resource, caller: &Caller) -> String {
        let id = |name| self.parameters[source(resource, name)].clone();
        let ids = resource.placeholders().map(id).collect();
        caller.arn(resource, ids).text
    }
}

/// The parameter that fills `placeholder`. An id that no request carries stands for itself.
fn source(resource: &Resource, placeholder: &'static str) -> &'static str {
    resource.parameter(placeholder).unwrap_or(placeholder)
}
