//! The copies of an access configuration in member accounts.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{AccessConfigurationProvisioning, DirectoryId, TargetType};

use super::listing::{Listing, page_reply, passes};
use crate::errors::{Result, refuse_if};
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::{ProvisioningRow, State, Work, build_placed};

/// The start of every name that CloudSSO creates in an account's RAM.
const RAM_PREFIX: &str = "AliyunReservedSSO";

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(provision);
    handlers.add(deprovision);
    handlers.add(list);
}

impl ProvisioningRow {
    fn describe(&self, directory: &DirectoryId) -> AccessConfigurationProvisioning {
        let role = format!("{RAM_PREFIX}-{}", self.placement.configuration_name);
        let policies = self.inline_policies.iter();
        build_placed!(self.placement => AccessConfigurationProvisioning {
            status: self.status.clone(),
            ram_policy_names: Vec::from_iter(policies.map(|policy| format!("{role}-{policy}"))),
            ram_role_name: role,
            saml_provider_name: format!("{RAM_PREFIX}-{directory}"),
            create_time: self.times.created.clone(),
            update_time: self.times.updated.clone(),
        })
    }
}

fn provision(
    state: &mut State,
    request: &ProvisionAccessConfigurationRequest,
) -> Result<ProvisionAccessConfigurationResponse> {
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
) -> Result<DeprovisionAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    refuse_if(
        directory.provisionings.get(&placement.key()).is_none(),
        ErrorCode::EntityNotExistsAccessConfigurationProvisioning,
        "The access configuration is not provisioned on the account.",
    )?;
    refuse_if(
        directory.has_assignments(&placement),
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
) -> Result<ListAccessConfigurationProvisioningsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let provisionings = Listing::of(&directory.provisionings, |row| {
        row.placement
            .passes(&request.access_configuration_id, &request.target_id)
            && passes(&request.provisioning_status, &row.status)
    });
    page_reply!(request, provisionings => ListAccessConfigurationProvisioningsResponse {
        access_configuration_provisionings: |row| Ok(row.describe(&directory.id))
    })
}
