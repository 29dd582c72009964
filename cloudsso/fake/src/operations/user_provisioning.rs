//! User provisioning, which the fake leaves out.

use cloudsso_types::Operation;
use cloudsso_types::operations::*;

use crate::errors::{Result, error};
use crate::handlers::Handlers;
use crate::state::State;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(refuse::<CreateUserProvisioningRequest>);
    handlers.add(refuse::<DeleteUserProvisioningRequest>);
    handlers.add(refuse::<DeleteUserProvisioningEventRequest>);
    handlers.add(refuse::<GetUserProvisioningRequest>);
    handlers.add(refuse::<GetUserProvisioningConfigurationRequest>);
    handlers.add(refuse::<GetUserProvisioningEventRequest>);
    handlers.add(refuse::<GetUserProvisioningRdAccountStatisticsRequest>);
    handlers.add(refuse::<GetUserProvisioningStatisticsRequest>);
    handlers.add(refuse::<ListUserProvisioningEventsRequest>);
    handlers.add(refuse::<ListUserProvisioningsRequest>);
    handlers.add(refuse::<RetryUserProvisioningEventRequest>);
    handlers.add(refuse::<UpdateUserProvisioningRequest>);
    handlers.add(refuse::<UpdateUserProvisioningConfigurationRequest>);
}

fn refuse<O: Operation>(_: &mut State, _: &O) -> Result<O::Response> {
    let message = format!(
        "cloudsso-fake does not imitate {}: user provisioning acts on RAM users in other \
         accounts, and the fake has none.",
        O::ACTION
    );
    Err(error("UnsupportedOperation", message))
}
