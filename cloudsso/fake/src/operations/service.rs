//! Whether CloudSSO is on, and who may manage it.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{PrerequisiteCheckResult, ServiceState, ServiceStatus};

use crate::errors::{Result, refuse_if};
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::State;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(status);
    handlers.add(enable);
    handlers.add(disable);
    handlers.add(enable_delegate);
    handlers.add(disable_delegate);
}

fn status(state: &mut State, _: &GetServiceStatusRequest) -> Result<GetServiceStatusResponse> {
    let mut status = build!(ServiceStatus {
        account_id: state.world.management_account.clone(),
        status: ServiceState::Enabled,
    });
    if !state.is_enabled {
        status.status = Some(ServiceState::Disabled);
        status.prerequisite_check_result = Some(PrerequisiteCheckResult::Success);
    }
    if state.directory.is_some() {
        status.regions_in_use.push(state.world.region.clone());
    }
    Ok(build!(GetServiceStatusResponse {
        service_status: status
    }))
}

fn enable(state: &mut State, _: &EnableServiceRequest) -> Result<EnableServiceResponse> {
    state.is_enabled = true;
    Ok(Default::default())
}

fn disable(state: &mut State, _: &DisableServiceRequest) -> Result<DisableServiceResponse> {
    refuse_if(
        state.directory.is_some(),
        ErrorCode::DeletionConflictServiceDirectory,
        "CloudSSO still has a directory. Call DeleteDirectory first.",
    )?;
    state.is_enabled = false;
    Ok(Default::default())
}

// No operation reads back who is a delegate, and the fake has one caller. So these two only check.

fn enable_delegate(
    state: &mut State,
    request: &EnableDelegateAccountRequest,
) -> Result<EnableDelegateAccountResponse> {
    state.require_enabled()?;
    state.world.account(&request.account_id)?;
    Ok(Default::default())
}

fn disable_delegate(
    state: &mut State,
    request: &DisableDelegateAccountRequest,
) -> Result<DisableDelegateAccountResponse> {
    state.require_enabled()?;
    state.world.account(&request.account_id)?;
    Ok(Default::default())
}
