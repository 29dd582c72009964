//! Access configurations, their copies in accounts, and who has them there.

use cloudsso_types::Timestamp;
use cloudsso_types::types::{
    AccessConfigurationId, AccessConfigurationName, AccountId, PermissionPolicyType, PrincipalId,
    PrincipalType, ProvisioningStatus, StatusNotification, Tag,
};

use super::times::Times;
use crate::world::Account;

#[derive(Clone)]
pub(crate) struct ConfigurationRow {
    pub id: AccessConfigurationId,
    pub name: AccessConfigurationName,
    pub description: Option<String>,
    pub relay_state: Option<String>,
    pub session_seconds: i64,
    pub tags: Vec<Tag>,
    pub times: Times,
    pub policies: Vec<AttachedPolicy>,
    /// Set while some account has an old copy of the policies.
    pub notification: Option<StatusNotification>,
}

#[derive(Clone)]
pub(crate) struct AttachedPolicy {
    pub kind: PermissionPolicyType,
    pub name: String,
    /// Only an inline policy has one.
    pub document: Option<String>,
    pub added: Timestamp,
}

/// One access configuration on one account. Neither can be renamed.
#[derive(Clone, PartialEq)]
pub(crate) struct Placement {
    pub configuration_id: AccessConfigurationId,
    pub configuration_name: AccessConfigurationName,
    pub account: Account,
}

pub(crate) type PlacementKey = (AccessConfigurationId, AccountId);

impl Placement {
    pub fn key(&self) -> PlacementKey {
        (self.configuration_id.clone(), self.account.id.clone())
    }

    /// Whether it passes the filters that a request has set.
    pub fn passes(
        &self,
        configuration: &Option<AccessConfigurationId>,
        account: &Option<AccountId>,
    ) -> bool {
        configuration
            .as_ref()
            .is_none_or(|id| *id == self.configuration_id)
            && account.as_ref().is_none_or(|id| *id == self.account.id)
    }
}

/// As `build!`, with the fields that describe a [`Placement`].
macro_rules! build_placed {
    ($placement:expr => $name:ident { $($fields:tt)* }) => {
        $crate::fields::build!($name {
            access_configuration_id: $placement.configuration_id.clone(),
            access_configuration_name: $placement.configuration_name.clone(),
            target_type: TargetType::RdAccount,
            target_id: $placement.account.id.clone(),
            target_name: $placement.account.name.clone(),
            target_path: $placement.account.path(),
            target_path_name: $placement.account.path_name(),
            $($fields)*
        })
    };
}

pub(crate) use build_placed;

pub(crate) struct ProvisioningRow {
    pub placement: Placement,
    pub status: ProvisioningStatus,
    /// The names that its inline policies had when they were copied.
    pub inline_policies: Vec<String>,
    pub times: Times,
}

/// A user or a group.
#[derive(Clone)]
pub(crate) struct Principal {
    pub kind: PrincipalType,
    pub id: PrincipalId,
    /// As it was when the task began. A group may have been renamed since.
    pub name: String,
}

pub(crate) struct AssignmentRow {
    pub placement: Placement,
    pub principal: Principal,
    pub created: Timestamp,
}
