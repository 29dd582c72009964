//! The directory, which holds everything else.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{Directory, DirectoryId, DirectoryName, DirectoryStatistics};

use crate::errors::{Result, refuse_if};
use crate::fields::{build, number, update};
use crate::handlers::Handlers;
use crate::state::{DirectoryState, State};
use crate::world::World;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(get);
    handlers.add(list);
    handlers.add(rename);
    handlers.add(delete);
    handlers.add(statistics);
}

fn describe(directory: &DirectoryState, world: &World) -> Directory {
    build!(Directory {
        directory_id: directory.id.clone(),
        directory_name: directory.name.clone(),
        region: world.region.clone(),
        create_time: directory.times.created.clone(),
        update_time: directory.times.updated.clone(),
    })
}

fn create(state: &mut State, request: &CreateDirectoryRequest) -> Result<CreateDirectoryResponse> {
    let (directory, world) = add_directory(state, request)?;
    Ok(build!(CreateDirectoryResponse {
        directory: describe(directory, world)
    }))
}

pub(crate) fn add_directory<'a>(
    state: &'a mut State,
    request: &CreateDirectoryRequest,
) -> Result<(&'a DirectoryState, &'a World)> {
    state.require_enabled()?;
    if let Some(existing) = &state.directory {
        refuse_if(
            request.directory_name.as_ref() == Some(&existing.name),
            ErrorCode::EntityAlreadyExistsDirectory,
            format_args!("The directory {} already exists.", existing.name),
        )?;
    }
    refuse_if(
        state.directory.is_some(),
        ErrorCode::LimitExceededDirectory,
        "A management account can have only one directory.",
    )?;
    let world = &mut state.world;
    let id = DirectoryId::new_unchecked(format!("d-00{}", world.random_text(10)));
    let name = request.directory_name.clone();
    let name = name.unwrap_or_else(|| DirectoryName::new_unchecked(&id));
    let directory = state.directory.insert(DirectoryState::new(id, name, world));
    Ok((directory, world))
}

fn get(state: &mut State, request: &GetDirectoryRequest) -> Result<GetDirectoryResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    Ok(build!(GetDirectoryResponse {
        directory: describe(directory, world)
    }))
}

fn list(state: &mut State, _: &ListDirectoriesRequest) -> Result<ListDirectoriesResponse> {
    state.require_enabled()?;
    let all = state.directory.iter();
    let directories: Vec<_> = all.map(|one| describe(one, &state.world)).collect();
    Ok(build!(ListDirectoriesResponse {
        total_counts: number(directories.len()),
        directories: directories,
    }))
}

fn rename(state: &mut State, request: &UpdateDirectoryRequest) -> Result<UpdateDirectoryResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    update(&mut directory.name, &request.new_directory_name);
    directory.times.updated = world.now();
    Ok(build!(UpdateDirectoryResponse {
        directory: describe(directory, world)
    }))
}

fn delete(state: &mut State, request: &DeleteDirectoryRequest) -> Result<DeleteDirectoryResponse> {
    let directory = state.directory(&request.directory_id)?;
    refuse_if(
        !directory.users.is_empty(),
        ErrorCode::DeletionConflictDirectoryUser,
        "The directory still has users. Call DeleteUser first.",
    )?;
    refuse_if(
        !directory.groups.is_empty(),
        ErrorCode::DeletionConflictDirectoryGroup,
        "The directory still has groups. Call DeleteGroup first.",
    )?;
    refuse_if(
        !directory.configurations.is_empty(),
        ErrorCode::DeletionConflictDirectoryAccessConfiguration,
        "The directory still has access configurations. Call DeleteAccessConfiguration first.",
    )?;
    refuse_if(
        !directory.scim.credentials.is_empty(),
        ErrorCode::DeletionConflictDirectoryScimCredential,
        "The directory still has SCIM credentials. Call DeleteSCIMServerCredential first.",
    )?;
    refuse_if(
        directory.saml.has_provider(),
        ErrorCode::DeletionConflictDirectoryExternalSamlIdentityProvider,
        "The directory has an identity provider. Call ClearExternalSAMLIdentityProvider first.",
    )?;
    state.directory = None;
    Ok(Default::default())
}

fn statistics(
    state: &mut State,
    request: &GetDirectoryStatisticsRequest,
) -> Result<GetDirectoryStatisticsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let quotas = &world.quotas;
    let statistics = build!(DirectoryStatistics {
        directory_id: directory.id.clone(),
        directory_name: directory.name.clone(),
        region: world.region.clone(),
        user_count: number(directory.users.len()),
        user_quota: number(quotas.users),
        group_count: number(directory.groups.len()),
        group_quota: number(quotas.groups),
        access_configuration_count: number(directory.configurations.len()),
        access_configuration_quota: number(quotas.access_configurations),
        system_policy_per_access_configuration_quota: number(quotas.system_policies),
        inline_policy_per_access_configuration_quota: number(quotas.inline_policies),
        access_assignment_count: number(directory.assignments.len()),
        in_progress_task_count: number(directory.tasks.running().count()),
        scim_server_credential_count: number(directory.scim.credentials.len()),
        scim_sync_enabled: directory.scim.is_enabled,
        sso_enabled: directory.saml.is_sso_enabled,
    });
    Ok(build!(GetDirectoryStatisticsResponse {
        directory_statistics: statistics
    }))
}
