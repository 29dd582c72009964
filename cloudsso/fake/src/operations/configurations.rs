//! Access configurations: the templates of permissions that users get on accounts.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{AccessConfiguration, AccessConfigurationId};

use super::listing::{Listing, page_reply};
use super::tags;
use crate::errors::{Result, check_quota, invalid, refuse_if};
use crate::fields::{build, update};
use crate::handlers::Handlers;
use crate::state::{ConfigurationRow, State, Times};

const DEFAULT_SESSION_SECONDS: i64 = 3600;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(get);
    handlers.add(list);
    handlers.add(change);
    handlers.add(delete);
}

impl ConfigurationRow {
    fn describe(&self) -> AccessConfiguration {
        build!(AccessConfiguration {
            access_configuration_id: self.id.clone(),
            access_configuration_name: self.name.clone(),
            description: self.description.clone(),
            relay_state: self.relay_state.clone(),
            session_duration: self.session_seconds,
            tags: self.tags.clone(),
            status_notifications: Vec::from_iter(self.notification.clone()),
            create_time: self.times.created.clone(),
            update_time: self.times.updated.clone(),
        })
    }
}

/// It must be a page of the console. The vendor lists no hosts, so any web address passes.
fn check_relay_state(parameter: &str, relay_state: &Option<String>) -> Result<()> {
    let url = relay_state.as_deref().unwrap_or_default().to_lowercase();
    if url.is_empty() || url.starts_with("https://") || url.starts_with("http://") {
        return Ok(());
    }
    Err(invalid(
        parameter,
        "must be the address of a page of the console",
    ))
}

fn create(
    state: &mut State,
    request: &CreateAccessConfigurationRequest,
) -> Result<CreateAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    check_relay_state("RelayState", &request.relay_state)?;
    let name = &request.access_configuration_name;
    refuse_if(
        directory
            .configurations
            .iter()
            .any(|other| other.name.as_str().eq_ignore_ascii_case(name.as_str())),
        ErrorCode::EntityAlreadyExistsAccessConfiguration,
        format_args!("The access configuration {name} already exists."),
    )?;
    check_quota(
        directory.configurations.len(),
        world.quotas.access_configurations,
        "LimitExceeded.AccessConfiguration",
        "access configuration",
    )?;
    let configuration = ConfigurationRow {
        id: AccessConfigurationId::new_unchecked(world.new_id("ac-")),
        name: name.clone(),
        description: request.description.clone(),
        relay_state: request.relay_state.clone(),
        session_seconds: request.session_duration.unwrap_or(DEFAULT_SESSION_SECONDS),
        tags: tags::checked(&request.tags)?,
        times: Times::new(world.now()),
        policies: Vec::new(),
        notification: None,
    };
    let described = configuration.describe();
    directory
        .configurations
        .put(configuration.id.clone(), configuration);
    Ok(build!(CreateAccessConfigurationResponse {
        access_configuration: described
    }))
}

fn get(
    state: &mut State,
    request: &GetAccessConfigurationRequest,
) -> Result<GetAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let configuration = directory.configuration(&request.access_configuration_id)?;
    Ok(build!(GetAccessConfigurationResponse {
        access_configuration: configuration.describe()
    }))
}

fn list(
    state: &mut State,
    request: &ListAccessConfigurationsRequest,
) -> Result<ListAccessConfigurationsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let notification = &request.status_notifications;
    let configurations = Listing::of(&directory.configurations, |configuration| {
        (notification.is_none() || *notification == configuration.notification)
            && tags::pass(&request.tags, &configuration.tags)
    });
    let configurations = configurations.by_name(&request.filter, |row| row.name.as_str())?;
    page_reply!(request, configurations => ListAccessConfigurationsResponse {
        access_configurations: |configuration| Ok(configuration.describe())
    })
}

fn change(
    state: &mut State,
    request: &UpdateAccessConfigurationRequest,
) -> Result<UpdateAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let mut configuration = directory
        .configuration(&request.access_configuration_id)?
        .clone();
    check_relay_state("NewRelayState", &request.new_relay_state)?;
    update(&mut configuration.description, &request.new_description);
    update(&mut configuration.relay_state, &request.new_relay_state);
    update(
        &mut configuration.session_seconds,
        &request.new_session_duration,
    );
    configuration.times.updated = world.now();
    let described = configuration.describe();
    directory
        .configurations
        .put(configuration.id.clone(), configuration);
    Ok(build!(UpdateAccessConfigurationResponse {
        access_configuration: described
    }))
}

fn delete(
    state: &mut State,
    request: &DeleteAccessConfigurationRequest,
) -> Result<DeleteAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let id = &request.access_configuration_id;
    let has_policies = !directory.configuration(id)?.policies.is_empty();
    refuse_if(
        directory.collides_with_tasks(|task| task.placement.configuration_id == *id, world),
        ErrorCode::DeletionConflictAccessConfigurationTask,
        "A task on the access configuration is in progress. Try again when it has ended.",
    )?;
    refuse_if(
        directory
            .assignments
            .iter()
            .any(|row| row.placement.configuration_id == *id),
        ErrorCode::DeletionConflictAccessConfigurationAccessAssignment,
        "The access configuration is still assigned. Call DeleteAccessAssignment first.",
    )?;
    refuse_if(
        directory
            .provisionings
            .iter()
            .any(|row| row.placement.configuration_id == *id),
        ErrorCode::DeletionConflictAccessConfigurationProvisioning,
        "The access configuration is still provisioned. Call DeprovisionAccessConfiguration first.",
    )?;
    refuse_if(
        has_policies && request.force_remove_permission_policies != Some(true),
        ErrorCode::DeletionConflictAccessConfigurationPermissionPolicy,
        "The access configuration has policies. Remove them, or set ForceRemovePermissionPolicies.",
    )?;
    directory.configurations.remove(id);
    Ok(Default::default())
}
