//! What a call needs.

use std::collections::HashSet;
use std::fmt;

use acs_runtime::{Operation, PolicyError};

use crate::pattern::Subject;

/// All that one call needs: its action on each of its resources, and any associated operations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Access {
    permissions: Vec<Permission>,
    /// How many of those are for the call's own action. They come first.
    resources: usize,
}

/// One action on one resource.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Permission {
    pub(crate) action: Subject,
    pub(crate) resource: Subject,
}

impl Access {
    /// An action on resources, both taken as they are. With no resources it is on `*`, as an action
    /// is for which RAM has none.
    pub fn new(
        action: impl AsRef<str>,
        resources: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        let mut seen = HashSet::new();
        let mut permissions = Vec::new();
        for resource in resources {
            if seen.insert(resource.as_ref().to_owned()) {
                permissions.push(Permission::new(action.as_ref(), resource.as_ref()));
            }
        }
        if permissions.is_empty() {
            permissions.push(Permission::new(action.as_ref(), "*"));
        }
        Self {
            resources: permissions.len(),
            permissions,
        }
    }

    /// What a request of any generated product needs, by that product's authorization table.
    ///
    /// The table gives no resources for associated operations, so those are needed on `*`.
    /// `region` counts unless the request sets the parameter that its spec marks as the region.
    ///
    /// # Errors
    ///
    /// If the table has no row for the operation, or if a parameter that decides the resources is
    /// missing, is invalid, or holds a `*`.
    pub fn of<O: Operation>(
        request: &O,
        region: impl AsRef<str>,
        account: impl AsRef<str>,
    ) -> Result<Self, PolicyError> {
        let resources =
            acs_runtime::internal::resources_of(request, region.as_ref(), account.as_ref())?;
        let row = O::INFO.authorization.expect("`resources_of` found the row");
        let mut access = Self::new(row.action, resources);
        let associated = row.associated_operations.iter();
        let associated = associated.map(|action| Permission::new(action, "*"));
        access.permissions.extend(associated);
        Ok(access)
    }

    /// Each action and resource that a policy must allow.
    pub fn permissions(&self) -> &[Permission] {
        &self.permissions
    }

    /// Those of the call's own action, and those of its associated operations.
    pub(crate) fn own_and_associated(&self) -> (&[Permission], &[Permission]) {
        self.permissions.split_at(self.resources)
    }
}

impl Permission {
    pub(crate) fn new(action: &str, resource: &str) -> Self {
        Self {
            action: Subject::new(action),
            resource: Subject::new(resource),
        }
    }

    /// The action, such as `ecs:RunInstances`.
    pub fn action(&self) -> &str {
        self.action.as_str()
    }

    /// The resource's ARN, or `*`.
    pub fn resource(&self) -> &str {
        self.resource.as_str()
    }
}

impl fmt::Display for Permission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} on {}",
            self.action().escape_debug(),
            self.resource().escape_debug()
        )
    }
}

impl fmt::Debug for Permission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Permission")
            .field("action", &self.action())
            .field("resource", &self.resource())
            .finish()
    }
}
