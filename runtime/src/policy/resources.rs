//! Fills the ARNs of a row, from a request or from a scope.

use super::confinement::{confines, scopes};
use super::selection::{applicable, decides, values};
use super::{PolicyError, Scope};
use crate::operation::{ArnPart, arn_parts};
use crate::{Authorization, Operation, OperationInfo, Resource, Violations};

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
        let action = row.action;
        let parameters = request.view();
        let mut arns = Vec::new();
        for resource in applicable(row, parameters)? {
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
            .is_some_and(|(placeholder, _)| !confines(row, placeholder))
        {
            return Err(PolicyError::NotConfined {
                action: row.action,
                scopes: scopes(row),
            });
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

fn check_deciding_parameters(
    row: &Authorization,
    request: &impl Operation,
) -> Result<(), PolicyError> {
    let is_deciding = |path: &str| {
        let name = path.split_once('[').map_or(path, |(name, _)| name);
        decides(row, name)
    };
    let violations = request.validate().err().into_iter().flatten();
    Violations::into_result(
        violations
            .filter(|violation| is_deciding(violation.path()))
            .collect(),
    )
    .map_err(PolicyError::Invalid)
}
