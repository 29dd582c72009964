//! Fills the ARNs of a row, from a request or from a scope.

use super::{PolicyError, Scope};
use crate::operation::{ArnPart, arn_parts};
use crate::view::View;
use crate::{Authorization, Condition, Operation, OperationInfo, Resource, Violations};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Caller {
    pub region: String,
    pub account: String,
}

/// `value`, if it can only ever match itself. RAM documents no way to escape a wildcard.
pub(super) fn literal(name: &str, value: &str) -> Result<String, PolicyError> {
    let is_special = |c: char| "*?/:".contains(c) || c.is_whitespace() || c.is_control();
    if value.is_empty() || value.contains(is_special) || value.contains("${") {
        return Err(PolicyError::UnsafeValue {
            name: name.to_owned(),
        });
    }
    Ok(value.to_owned())
}

pub(super) fn check_scope(scope: &Scope, operations: &[OperationInfo]) -> Result<(), PolicyError> {
    let Scope(Some((placeholder, value))) = scope else {
        return Ok(());
    };
    literal(placeholder, value)?;
    let rows = operations
        .iter()
        .filter_map(|operation| operation.authorization);
    if rows
        .flat_map(|row| row.resources)
        .any(|resource| resource.has(placeholder))
    {
        return Ok(());
    }
    Err(PolicyError::UnknownScope {
        placeholder: placeholder.clone(),
    })
}

impl Caller {
    pub(super) fn of_request(
        &self,
        row: &Authorization,
        request: &impl Operation,
    ) -> Result<Vec<String>, PolicyError> {
        if row.resources.is_empty() {
            return Ok(vec!["*".to_owned()]);
        }
        let (action, parameters) = (row.action, request.view());
        let mut arns = Vec::new();
        for resource in row
            .resources
            .iter()
            .filter(|resource| resource.applies(parameters))
        {
            arns.extend(self.fill(resource, |placeholder| {
                let parameter = resource.parameter(placeholder);
                let values = parameter
                    .map(|name| values(parameters, name))
                    .unwrap_or_default();
                if values.is_empty() {
                    return Err(PolicyError::MissingValue {
                        action,
                        placeholder,
                        parameter,
                    });
                }
                values
                    .iter()
                    .map(|value| literal(parameter.unwrap_or(placeholder), value))
                    .collect()
            })?);
        }
        check_deciding_parameters(row, request)?;
        if arns.is_empty() {
            Err(PolicyError::NoResource { action })
        } else {
            Ok(arns)
        }
    }

    pub(super) fn in_scope(
        &self,
        row: &Authorization,
        scope: &Scope,
    ) -> Result<Vec<String>, PolicyError> {
        let fixed = match &scope.0 {
            Some((placeholder, value)) => {
                Some((placeholder.as_str(), literal(placeholder, value)?))
            }
            None => None,
        };
        if fixed
            .as_ref()
            .is_some_and(|(placeholder, _)| !is_confined(row, placeholder))
        {
            return Err(PolicyError::NotConfined { action: row.action });
        }
        if row.resources.is_empty() {
            return Ok(vec!["*".to_owned()]);
        }
        let mut arns = Vec::new();
        for resource in row.resources {
            arns.extend(self.fill(resource, |placeholder| match &fixed {
                Some((name, value)) if *name == placeholder => Ok(vec![value.clone()]),
                _ => Ok(vec!["*".to_owned()]),
            })?);
        }
        Ok(arns)
    }

    /// One ARN for each combination of the placeholders' values.
    fn fill(
        &self,
        resource: &Resource,
        values_of: impl Fn(&'static str) -> Result<Vec<String>, PolicyError>,
    ) -> Result<Vec<String>, PolicyError> {
        arn_parts(resource.arn).try_fold(vec![String::new()], |starts, part| {
            let values = match part {
                ArnPart::Fixed(text) => vec![text.to_owned()],
                ArnPart::Region => vec![self.region.clone()],
                ArnPart::Account => vec![self.account.clone()],
                ArnPart::Placeholder(name) => values_of(name)?,
            };
            let extend = |start| values.iter().map(move |value| format!("{start}{value}"));
            Ok(starts.iter().flat_map(extend).collect())
        })
    }
}

/// RAM checks every resource of a call, so one that each call needs confines the others. An
/// associated operation would be granted on `*`, and confined by nothing.
fn is_confined(row: &Authorization, placeholder: &str) -> bool {
    let named = |resource: &Resource| resource.has(placeholder);
    let always = |resource: &Resource| resource.required && resource.when.is_empty();
    let anchored = row
        .resources
        .iter()
        .any(|resource| always(resource) && named(resource));
    let all_named = !row.resources.is_empty() && row.resources.iter().all(named);
    row.associated_operations.is_empty() && (anchored || all_named)
}

fn check_deciding_parameters(
    row: &Authorization,
    request: &impl Operation,
) -> Result<(), PolicyError> {
    let decides = |path: &str| {
        let name = path.split_once('[').map_or(path, |(name, _)| name);
        row.resources.iter().any(|resource| resource.reads(name))
    };
    let violations = request.validate().err().into_iter().flatten();
    Violations::into_result(
        violations
            .filter(|violation| decides(violation.path()))
            .collect(),
    )
    .map_err(PolicyError::Invalid)
}

/// A scalar parameter's value, or a list's items.
fn values(parameters: View<'_>, name: &str) -> Vec<String> {
    let value = parameters.member(name);
    let scalars = value.items().chain([value]).filter_map(View::scalar_text);
    scalars.map(String::from).collect()
}

impl Resource {
    fn placeholders(&self) -> impl Iterator<Item = &'static str> {
        arn_parts(self.arn).filter_map(ArnPart::placeholder)
    }

    fn has(&self, placeholder: &str) -> bool {
        self.placeholders().any(|name| name == placeholder)
    }

    fn parameter(&self, placeholder: &'static str) -> Option<&'static str> {
        let renamed = self.from.iter().find(|(name, _)| *name == placeholder);
        renamed.map_or(Some(placeholder), |(_, parameter)| *parameter)
    }

    fn reads(&self, parameter: &str) -> bool {
        use Condition::{Absent, Equals, Present};
        self.placeholders()
            .any(|name| self.parameter(name) == Some(parameter))
            || self
                .when
                .iter()
                .any(|(Equals(name, _) | Present(name) | Absent(name))| *name == parameter)
    }

    /// An optional resource that states no condition applies when the request can fill it.
    fn applies(&self, parameters: View<'_>) -> bool {
        let is_set = |name| !values(parameters, name).is_empty();
        if !self.required && self.when.is_empty() {
            return self
                .placeholders()
                .all(|name| self.parameter(name).is_some_and(is_set));
        }
        self.when.iter().all(|condition| match *condition {
            Condition::Equals(name, value) => {
                values(parameters, name).iter().any(|set| set == value)
            }
            Condition::Present(name) => is_set(name),
            Condition::Absent(name) => !is_set(name),
        })
    }
}
