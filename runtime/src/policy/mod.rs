//! Least-privilege RAM policies from the authorization table.

mod arn;
mod confinement;
mod document;
mod error;
mod kinds;
mod least;
mod limit;
mod made_up_call;
mod multiplied;
mod origin;
mod resources;
mod scope;
mod selection;
mod template;

use std::collections::{BTreeMap, BTreeSet};

pub use error::PolicyError;
pub use kinds::kinds_of_call;
pub use least::CallMade;
pub use limit::PolicyLimit;
pub use multiplied::Multiplied;
pub use resources::resources_of;
pub use scope::Scope;

use crate::operation::region_of;
use crate::{AccessLevel, Authorization, Operation, OperationInfo};
use arn::{Grant, everything, literal};
use resources::{Caller, row_of};

/// A RAM policy, built from the calls that it must allow.
///
/// **Grants of one action combine.** RAM checks each resource of a call apart, so after allowing
/// "add alice to admins" and "add bob to interns", the policy also allows adding bob to admins.
/// [`multiplied`](Self::multiplied) reports where that happens. Another policy of the same identity
/// combines in the same way. To keep such grants apart, give them to different identities.
///
/// [`document`](Self::document) gives the text to store, and refuses a policy that is empty or too
/// large. `Display` and `Serialize` write it unchecked. It does not depend on the order of the calls.
/// A call that fails leaves the policy as it was.
///
/// ```
/// use acs_runtime::{AccessLevel, OperationInfo, Policy, PolicyError, PolicyLimit, Scope};
///
/// /// `operations` is the `OPERATIONS` of a generated crate.
/// fn read_only(operations: &[OperationInfo]) -> Result<Policy, PolicyError> {
///     let mut policy = Policy::new("cn-shanghai", "1234567890123456")?;
///     let levels = [AccessLevel::Read, AccessLevel::List];
///     policy.allow_levels(operations, &levels, &Scope::everywhere())?;
///     Ok(policy)
/// }
///
/// assert_eq!(read_only(&[])?.document(PolicyLimit::Custom), Err(PolicyError::Empty));
/// # Ok::<(), PolicyError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Policy {
    caller: Caller,
    /// The same account, in each other region that a granted request named.
    elsewhere: BTreeSet<Caller>,
    /// What was asked of each action.
    asked: BTreeMap<&'static str, Asked>,
}

#[derive(Clone, Debug, Default)]
struct Asked {
    /// The row of each operation that was granted. Several operations can share an action.
    rows: BTreeMap<&'static str, Authorization>,
    grants: BTreeSet<Grant>,
}

/// Policies are equal if they have the same region, account and document.
impl PartialEq for Policy {
    fn eq(&self, other: &Self) -> bool {
        self.caller == other.caller && self.grants().eq(other.grants())
    }
}

impl Eq for Policy {}

impl Policy {
    /// An empty policy for the resources of one account in one region.
    pub fn new(region: impl AsRef<str>, account: impl AsRef<str>) -> Result<Self, PolicyError> {
        Ok(Self {
            caller: Caller::new(region.as_ref(), account.as_ref())?,
            elsewhere: BTreeSet::new(),
            asked: BTreeMap::new(),
        })
    }

    /// Grants the request's action on the resources that it names, and its associated operations.
    /// The table gives no resources for those, so they are granted on `*`.
    ///
    /// That allows more than this one call: the action with any other parameters, and with any mix
    /// of these resources and those of [other grants](Policy) of it.
    ///
    /// Only the parameters that decide the resources must be valid. A request that sets the parameter
    /// which the spec marks as its region is granted there, and not in the policy's region.
    ///
    /// If the spec names no parameter for an id, its `when` may give `*` to requests without that
    /// id. That is followed only if the `*` stays under another id of the request, and the request
    /// sets no parameter named like the missing one (`Name` or `TrailNames` for `TrailName`).
    pub fn allow<O: Operation>(&mut self, request: &O) -> Result<&mut Self, PolicyError> {
        let row = row_of(&O::INFO)?;
        let caller = self.caller.in_region(region_of(request))?;
        let resources = caller.of_request(&row, request, literal)?;
        self.note_region_of(caller);
        Ok(self.grant(O::ACTION, row, resources))
    }

    /// Grants every call of one operation inside `scope`. Name the operation by its request's
    /// [`INFO`](Operation::INFO).
    ///
    /// A scope cannot confine the operation if its id is in no resource that every call needs, or
    /// if a `*` in another resource would cover that one.
    pub fn allow_operation(
        &mut self,
        operation: &OperationInfo,
        scope: &Scope,
    ) -> Result<&mut Self, PolicyError> {
        let row = row_of(operation)?;
        let resources = self.caller.in_scope(&row, scope)?;
        Ok(self.grant(operation.action, row, resources))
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
        scope.check(operations)?;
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

    /// Whether the compact document is short enough. That is all that it checks.
    pub fn fits(&self, limit: PolicyLimit) -> bool {
        limit.size_of(&self.to_string()) <= limit.characters()
    }

    /// Whether nothing is granted. Such a policy has no [`document`](Self::document).
    pub fn is_empty(&self) -> bool {
        self.asked.is_empty()
    }

    /// The compact document, if it has a statement and is within `limit`.
    pub fn document(&self, limit: PolicyLimit) -> Result<String, PolicyError> {
        if self.is_empty() {
            return Err(PolicyError::Empty);
        }
        let document = self.to_string();
        let size = limit.size_of(&document);
        if size > limit.characters() {
            return Err(PolicyError::TooLarge { size, limit });
        }
        Ok(document)
    }

    /// Each granted action with its resources, all in alphabetical order.
    pub fn grants(&self) -> impl Iterator<Item = (&'static str, Vec<&str>)> {
        self.asked.iter().map(|(&action, asked)| {
            let arns = asked.grants.iter().flatten();
            let distinct: BTreeSet<_> = arns.map(|arn| arn.text.as_str()).collect();
            (action, Vec::from_iter(distinct))
        })
    }

    fn note_region_of(&mut self, caller: Caller) {
        if caller != self.caller {
            self.elsewhere.insert(caller);
        }
    }

    fn grant(&mut self, operation: &'static str, row: Authorization, grant: Grant) -> &mut Self {
        let asked = self.asked.entry(row.action).or_default();
        asked.rows.insert(operation, row);
        asked.grants.insert(grant);
        for action in row.associated_operations {
            let asked = self.asked.entry(action).or_default();
            asked.grants.insert(everything());
        }
        self
    }
}
