//! Fills the ARNs of a row, from a request or from a scope.

use super::arn::{ANY, Arn, Grant, everything, literal, whole};
use super::confinement::{confines, confining};
use super::selection::{applicable, decides, values};
use super::{PolicyError, Scope};
use crate::operation::{ArnPart, arn_parts, region_of, with_default_region};
use crate::{Authorization, Operation, OperationInfo, Resource, Violations};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Caller {
    region: String,
    account: String,
}

/// The ARNs on which RAM checks the request's own action. Unlike in a grant, an id may hold `/`.
pub fn resources_of<O: Operation>(
    request: &O,
    region: &str,
    account: &str,
) -> Result<Vec<String>, PolicyError> {
    let caller = Caller::new(region, account)?.in_region(region_of(request))?;
    let arns = caller.of_request(&row_of(&O::INFO)?, request, whole)?;
    Ok(arns.into_iter().map(|arn| arn.text).collect())
}

pub(super) fn row_of(operation: &OperationInfo) -> Result<Authorization, PolicyError> {
    operation.authorization.ok_or(PolicyError::Unpublished {
        action: operation.action,
    })
}

impl Caller {
    pub(super) fn new(region: &str, account: &str) -> Result<Self, PolicyError> {
        Ok(Self {
            region: literal("the region", region)?,
            account: literal("the account", account)?,
        })
    }

    /// The same account, in the region that a request names, if it does.
    pub(super) fn in_region(&self, region: Option<&str>) -> Result<Self, PolicyError> {
        Self::new(region.unwrap_or(&self.region), &self.account)
    }

    pub(super) fn of_request(
        &self,
        row: &Authorization,
        request: &impl Operation,
        check_id: fn(&str, &str) -> Result<String, PolicyError>,
    ) -> Result<Grant, PolicyError> {
        if row.resources.is_empty() {
            return Ok(everything());
        }
        let action = row.action;
        let request = &*with_default_region(request, &self.region);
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
                    .map(|value| check_id(parameter.unwrap_or(placeholder), value))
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
    ) -> Result<Grant, PolicyError> {
        let fixed = scope.fixed()?;
        if !fixed.keys().all(|placeholder| confines(row, placeholder)) {
            return Err(PolicyError::NotConfined {
                action: row.action,
                scopes: confining(row),
            });
        }
        if row.resources.is_empty() {
            return Ok(everything());
        }
        let id = |name| fixed.get(name).map_or(ANY, String::as_str).to_owned();
        let arn = |resource| self.arn(resource, resource.placeholders().map(id).collect());
        Ok(row.resources.iter().map(arn).collect())
    }

    /// One ARN for each combination of the placeholders' values.
    fn fill(
        &self,
        resource: &Resource,
        values_of: impl Fn(&'static str) -> Result<Vec<String>, PolicyError>,
    ) -> Result<Grant, PolicyError> {
        let mut combinations = vec![Vec::new()];
        for placeholder in resource.placeholders() {
            let values = values_of(placeholder)?;
            let mut longer = Vec::new();
            for ids in &combinations {
                longer.extend(values.chunks(1).map(|value| [ids, value].concat()));
            }
            combinations = longer;
        }
        let arns = combinations.into_iter().map(|ids| self.arn(resource, ids));
        Ok(arns.collect())
    }

    /// The ARN with `ids` for its placeholders, in their order.
    pub(super) fn arn(&self, resource: &Resource, ids: Vec<String>) -> Arn {
        let mut unused = ids.iter();
        let text = arn_parts(resource.arn).map(|part| match part {
            ArnPart::Fixed(text) => text,
            ArnPart::Region => &self.region,
            ArnPart::Account => &self.account,
            ArnPart::Placeholder(_) => unused.next().map_or(ANY, String::as_str),
        });
        Arn {
            text: text.collect(),
            template: resource.arn,
            ids,
        }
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
