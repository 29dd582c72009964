//! Access configurations: the templates of permissions that users get on accounts.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{
    AccessConfiguration, AccessConfigurationId, AccessConfigurationName, StatusNotification, Tag,
};

use super::policies::AttachedPolicy;
use super::{Handlers, tags};
use crate::errors::{Reply, check_quota, invalid, refuse_if};
use crate::replies::{build, update};
use crate::state::{State, Times};
use crate::table::{Facet, Query, Row, page_reply};

const DEFAULT_SESSION_SECONDS: i64 = 3600;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(get);
    handlers.add(list);
    handlers.add(change);
    handlers.add(delete);
}

#[derive(Clone)]
pub(crate) struct ConfigurationRow {
    pub id: AccessConfigurationId,
    pub name: AccessConfigurationName,
    description: Option<String>,
    relay_state: Option<String>,
    session_seconds: i64,
    tags: Vec<Tag>,
    times: Times,
    pub policies: Vec<AttachedPolicy>,
    /// Set while some account has an old copy of the policies.
    pub notification: Option<StatusNotification>,
}

impl Row for ConfigurationRow {
    type Key = AccessConfigurationId;

    fn key(&self) -> Self::Key {
        self.id.clone()
    }

    fn facets(&self) -> Vec<Facet> {
        Vec::from_iter(self.notification.clone().map(Facet::Notification))
    }

    fn name(&self) -> Option<&str> {
        Some(self.name.as_str())
    }

    fn tags(&self) -> &[Tag] {
        &self.tags
    }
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
fn check_relay_state(parameter: &str, relay_state: &Option<String>) -> Reply<()> {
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
) -> Reply<CreateAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    check_relay_state("RelayState", &request.relay_state)?;
    let name = &request.access_configuration_name;
    refuse_if(
        directory.configurations.named(name.as_str()).is_some(),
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
    directory.configurations.put(configuration);
    Ok(build!(CreateAccessConfigurationResponse {
        access_configuration: described
    }))
}

fn get(
    state: &mut State,
    request: &GetAccessConfigurationRequest,
) -> Reply<GetAccessConfigurationResponse> {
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
) -> Reply<ListAccessConfigurationsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let query = Query::of(
        request
            .status_notifications
            .clone()
            .map(Facet::Notification),
    );
    let query = query.tags(&request.tags).name_filter(&request.filter)?;
    page_reply!(request, directory.configurations, query => ListAccessConfigurationsResponse {
        access_configurations: |configuration| Ok(configuration.describe())
    })
}

fn change(
    state: &mut State,
    request: &UpdateAccessConfigurationRequest,
) -> Reply<UpdateAccessConfigurationResponse> {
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
    directory.configurations.put(configuration);
    Ok(build!(UpdateAccessConfigurationResponse {
        access_configuration: described
    }))
}

fn delete(
    state: &mut State,
    request: &DeleteAccessConfigurationRequest,
) -> Reply<DeleteAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let id = &request.access_configuration_id;
    let has_policies = !directory.configuration(id)?.policies.is_empty();
    let facet = Facet::AccessConfiguration(id.clone());
    refuse_if(
        directory.collides_with_tasks([facet.clone()], world),
        ErrorCode::DeletionConflictAccessConfigurationTask,
        "A task on the access configuration is in progress. Try again when it has ended.",
    )?;
    refuse_if(
        directory.assignments.has(facet.clone()),
        ErrorCode::DeletionConflictAccessConfigurationAccessAssignment,
        "The access configuration is still assigned. Call DeleteAccessAssignment first.",
    )?;
    refuse_if(
        directory.provisionings.has(facet),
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
