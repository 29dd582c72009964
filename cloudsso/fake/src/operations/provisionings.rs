//! The copies of an access configuration in member accounts.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{
    AccessConfigurationId, AccessConfigurationName, AccessConfigurationProvisioning, AccountId,
    DirectoryId, PermissionPolicyType, ProvisioningStatus, StatusNotification, TargetType,
};

use super::Handlers;
use super::progress::Work;
use crate::errors::{Reply, refuse_if};
use crate::replies::build;
use crate::state::{DirectoryState, State, Times};
use crate::table::{Facet, Query, Row, page_reply};
use crate::world::{Account, World};

/// The start of every name that CloudSSO creates in an account's RAM.
const RAM_PREFIX: &str = "AliyunReservedSSO";

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(provision);
    handlers.add(deprovision);
    handlers.add(list);
}

/// One access configuration on one account. Neither can be renamed.
#[derive(Clone)]
pub(crate) struct Placement {
    pub configuration_id: AccessConfigurationId,
    pub configuration_name: AccessConfigurationName,
    pub account: Account,
}

impl Placement {
    pub fn key(&self) -> (AccessConfigurationId, AccountId) {
        (self.configuration_id.clone(), self.account.id.clone())
    }

    pub fn facets(&self) -> Vec<Facet> {
        vec![
            Facet::AccessConfiguration(self.configuration_id.clone()),
            Facet::Account(self.account.id.clone()),
        ]
    }
}

/// As `build!`, with the fields that describe a [`Placement`].
macro_rules! build_placed {
    ($placement:expr => $name:ident { $($fields:tt)* }) => {
        $crate::replies::build!($name {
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

pub(super) use build_placed;

#[derive(Clone)]
pub(crate) struct ProvisioningRow {
    placement: Placement,
    status: ProvisioningStatus,
    ram_policy_names: Vec<String>,
    times: Times,
}

impl Row for ProvisioningRow {
    type Key = (AccessConfigurationId, AccountId);

    fn key(&self) -> Self::Key {
        self.placement.key()
    }

    fn facets(&self) -> Vec<Facet> {
        let mut facets = self.placement.facets();
        facets.push(Facet::ProvisioningStatus(self.status.clone()));
        facets
    }
}

impl ProvisioningRow {
    fn describe(&self, directory: &DirectoryId) -> AccessConfigurationProvisioning {
        build_placed!(self.placement => AccessConfigurationProvisioning {
            status: self.status.clone(),
            ram_role_name: format!("{RAM_PREFIX}-{}", self.placement.configuration_name),
            ram_policy_names: self.ram_policy_names.clone(),
            saml_provider_name: format!("{RAM_PREFIX}-{directory}"),
            create_time: self.times.created.clone(),
            update_time: self.times.updated.clone(),
        })
    }
}

impl DirectoryState {
    /// Finds both, and makes sure that no task is at work on the pair.
    pub(super) fn idle_placement(
        &mut self,
        configuration: &AccessConfigurationId,
        account: &AccountId,
        world: &World,
    ) -> Reply<Placement> {
        let placement = Placement {
            configuration_id: configuration.clone(),
            configuration_name: self.configuration(configuration)?.name.clone(),
            account: world.account(account)?,
        };
        refuse_if(
            self.collides_with_tasks(placement.facets(), world),
            ErrorCode::OperationConflictTask,
            "A task on this access configuration and account is in progress. Try again.",
        )?;
        Ok(placement)
    }

    /// Copies the access configuration, as it is now, into the account.
    pub(super) fn provision(&mut self, placement: &Placement, world: &World) {
        let configuration = self.configurations.get(&placement.configuration_id);
        let ram_policy_names = (configuration.iter())
            .flat_map(|configuration| &configuration.policies)
            .filter(|policy| policy.kind == PermissionPolicyType::Inline)
            .map(|policy| {
                format!(
                    "{RAM_PREFIX}-{}-{}",
                    placement.configuration_name, policy.name
                )
            })
            .collect();
        let mut times = Times::new(world.now());
        if let Some(earlier) = self.provisionings.get(&placement.key()) {
            times.created = earlier.times.created.clone();
        }
        self.provisionings.put(ProvisioningRow {
            placement: placement.clone(),
            status: ProvisioningStatus::Provisioned,
            ram_policy_names,
            times,
        });
        self.refresh_notification(&placement.configuration_id);
    }

    pub(super) fn deprovision(&mut self, placement: &Placement) {
        self.provisionings.remove(&placement.key());
        self.refresh_notification(&placement.configuration_id);
    }

    pub(super) fn fail_to_deprovision(&mut self, placement: &Placement) {
        if let Some(mut provisioning) = self.provisionings.get(&placement.key()).cloned() {
            provisioning.status = ProvisioningStatus::DeprovisionFailed;
            self.provisionings.put(provisioning);
        }
        self.refresh_notification(&placement.configuration_id);
    }

    /// After a change of policies, every copy is out of date.
    pub(super) fn require_reprovisioning(&mut self, id: &AccessConfigurationId) {
        let current = with_status(id, ProvisioningStatus::Provisioned);
        for mut provisioning in Vec::from_iter(self.provisionings.select(&current).cloned()) {
            provisioning.status = ProvisioningStatus::ReprovisionRequired;
            self.provisionings.put(provisioning);
        }
        self.refresh_notification(id);
    }

    fn refresh_notification(&mut self, id: &AccessConfigurationId) {
        let outdated = with_status(id, ProvisioningStatus::ReprovisionRequired);
        let is_required = self.provisionings.count(&outdated) > 0;
        if let Some(mut configuration) = self.configurations.get(id).cloned() {
            configuration.notification =
                is_required.then_some(StatusNotification::ReprovisionRequired);
            self.configurations.put(configuration);
        }
    }
}

fn with_status(id: &AccessConfigurationId, status: ProvisioningStatus) -> Query {
    Query::of([
        Facet::AccessConfiguration(id.clone()),
        Facet::ProvisioningStatus(status),
    ])
}

fn provision(
    state: &mut State,
    request: &ProvisionAccessConfigurationRequest,
) -> Reply<ProvisionAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    let task = directory.tasks.start(Work::Provision, placement, world);
    Ok(build!(ProvisionAccessConfigurationResponse {
        tasks: vec![task]
    }))
}

fn deprovision(
    state: &mut State,
    request: &DeprovisionAccessConfigurationRequest,
) -> Reply<DeprovisionAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    refuse_if(
        directory.provisionings.get(&placement.key()).is_none(),
        ErrorCode::EntityNotExistsAccessConfigurationProvisioning,
        "The access configuration is not provisioned on the account.",
    )?;
    refuse_if(
        directory.assignments.count(&Query::of(placement.facets())) > 0,
        ErrorCode::DeletionConflictAccessConfigurationProvisioningAccessAssignment,
        "The access configuration is assigned on the account. Call DeleteAccessAssignment first.",
    )?;
    let task = directory.tasks.start(Work::Deprovision, placement, world);
    Ok(build!(DeprovisionAccessConfigurationResponse {
        tasks: vec![task]
    }))
}

fn list(
    state: &mut State,
    request: &ListAccessConfigurationProvisioningsRequest,
) -> Reply<ListAccessConfigurationProvisioningsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let query = Query::of_given([
        Facet::configuration(&request.access_configuration_id),
        request.target_id.clone().map(Facet::Account),
        request
            .provisioning_status
            .clone()
            .map(Facet::ProvisioningStatus),
    ]);
    page_reply!(request, directory.provisionings, query => ListAccessConfigurationProvisioningsResponse {
        access_configuration_provisionings: |row| Ok(row.describe(&directory.id))
    })
}
