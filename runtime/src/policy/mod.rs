//! Least-privilege RAM policies from the authorization table.

mod confinement;
mod document;
mod error;
mod resources;
mod selection;
mod template;

use std::collections::{BTreeMap, BTreeSet};

pub use error::PolicyError;

use crate::model::Named;
use crate::{AccessLevel, Authorization, Operation, OperationInfo};
use resources::{Caller, literal};

/// A RAM policy, built from the calls that it must allow.
///
/// **Grants of one action combine.** RAM checks each resource of a call apart, so after allowing
/// "add alice to admins" and "add bob to interns", the policy also allows adding bob to admins.
/// Another policy of the same identity combines in the same way. To keep such grants apart, give
/// them to different identities.
///
/// Serialize or display it to get the document, which does not depend on the order of the calls.
/// A call that fails leaves the policy as it was.
///
/// ```
/// use acs_runtime::{AccessLevel, OperationInfo, Policy, PolicyError, Scope};
///
/// /// `operations` is the `OPERATIONS` of a generated crate.
/// fn read_only(operations: &[OperationInfo]) -> Result<Policy, PolicyError> {
///     let mut policy = Policy::new("cn-shanghai", "1234567890123456")?;
///     let levels = [AccessLevel::Read, AccessLevel::List];
///     policy.allow_levels(operations, &levels, &Scope::everywhere())?;
///     Ok(policy)
/// }
///
/// assert_eq!(read_only(&[])?.to_string(), r#"{"Version":"1","Statement":[]}"#);
/// # Ok::<(), PolicyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Policy {
    caller: Caller,
    /// The resources of each action.
    grants: BTreeMap<&'static str, BTreeSet<String>>,
}

/// How far a grant by operation or by access level reaches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scope(Option<(String, String)>);

/// A place to store a policy, each with its limit of size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolicyLimit {
    /// A RAM custom policy: 6,144 characters.
    Custom,
    /// An inline policy of a CloudSSO access configuration: 4,096 characters, which surely fit.
    /// The vendor's user guide allows 6,144, so a request with that many still validates.
    Inline,
}

impl Scope {
    /// Every resource, in the policy's region and account where the ARN has a place for them. An
    /// operation that can be granted only on `*` gets that.
    pub fn everywhere() -> Self {
        Self(None)
    }

    /// The resources under one id, such as a directory's.
    pub fn within<Id: Named>(id: &Id) -> Self {
        Self::with_placeholder(Id::NAME, id.as_ref())
    }

    /// The resources whose ARN has `value` for `{#placeholder}`, for an id that has no type.
    pub fn with_placeholder(placeholder: &str, value: &str) -> Self {
        Self(Some((placeholder.to_owned(), value.to_owned())))
    }
}

impl PolicyLimit {
    /// The most characters that a document may have there.
    pub const fn characters(self) -> usize {
        match self {
            Self::Custom => 6144,
            Self::Inline => 4096,
        }
    }
}

impl Policy {
    /// An empty policy for the resources of one account in one region.
    pub fn new(region: impl AsRef<str>, account: impl AsRef<str>) -> Result<Self, PolicyError> {
        let region = literal("the region", region.as_ref())?;
        let account = literal("the account", account.as_ref())?;
        Ok(Self {
            caller: Caller { region, account },
            grants: BTreeMap::new(),
        })
    }

    /// Grants the request's action on the resources that it names, and its associated operations.
    /// The table gives no resources for those, so they are granted on `*`.
    ///
    /// That allows more than this one call: the action with any other parameters, and with any mix
    /// of these resources and those of [other grants](Policy) of it.
    ///
    /// Only the parameters that decide the resources must be valid.
    pub fn allow<O: Operation>(&mut self, request: &O) -> Result<&mut Self, PolicyError> {
        let row = row_of(&O::INFO)?;
        let resources = self.caller.of_request(&row, request)?;
        Ok(self.grant(&row, resources))
    }

    /// Grants every call of one operation inside `scope`. Name the operation by its request's
    /// [`INFO`](Operation::INFO).
    pub fn allow_operation(
        &mut self,
        operation: &OperationInfo,
        scope: &Scope,
    ) -> Result<&mut Self, PolicyError> {
        let row = row_of(operation)?;
        let resources = self.caller.in_scope(&row, scope)?;
        Ok(self.grant(&row, resources))
    }

    /// Grants, inside `scope`, each of `operations` that has one of the access `levels`.
    ///
    /// Returns those that RAM cannot confine to the scope. They are not granted; add the ones you
    /// need with [`allow_operation`](Self::allow_operation), whose refusal names the scopes that
    /// work. An operation that has no level in the spec is neither granted nor returned.
    pub fn allow_levels(
        &mut self,
        operations: &[OperationInfo],
        levels: &[AccessLevel],
        scope: &Scope,
    ) -> Result<Vec<OperationInfo>, PolicyError> {
        resources::check_scope(scope, operations)?;
        let mut wider = self.clone();
        let mut left_out = Vec::new();
        for operation in operations {
            if operation
                .access_level()
                .is_some_and(|level| levels.contains(&level))
            {
                match wider.allow_operation(operation, scope) {
                    Ok(_) => {}
                    Err(PolicyError::NotConfined { .. }) => left_out.push(*operation),
                    Err(error) => return Err(error),
                }
            }
        }
        *self = wider;
        Ok(left_out)
    }

    /// The length of the compact document, which is what `to_string` gives.
    pub fn characters(&self) -> usize {
        self.to_string().chars().count()
    }

    /// Whether the compact document is short enough.
    pub fn fits(&self, limit: PolicyLimit) -> bool {
        self.characters() <= limit.characters()
    }

    fn grant(&mut self, row: &Authorization, resources: Vec<String>) -> &mut Self {
        self.grants.entry(row.action).or_default().extend(resources);
        for action in row.associated_operations {
            self.grants
                .entry(action)
                .or_default()
                .insert("*".to_owned());
        }
        self
    }
}

fn row_of(operation: &OperationInfo) -> Result<Authorization, PolicyError> {
    operation.authorization.ok_or(PolicyError::Unpublished {
        action: operation.action,
    })
}
