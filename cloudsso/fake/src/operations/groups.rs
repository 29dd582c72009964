//! Groups.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{Group, GroupId, GroupName, ProvisionType};

use super::listing::{Listing, page_reply, passes};
use crate::errors::{Result, check_quota, refuse_if};
use crate::fields::{build, update};
use crate::handlers::Handlers;
use crate::state::{DirectoryState, GroupRow, State, Times};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(get);
    handlers.add(list);
    handlers.add(change);
    handlers.add(delete);
}

impl GroupRow {
    fn describe(&self) -> Group {
        build!(Group {
            group_id: self.id.clone(),
            group_name: self.name.clone(),
            description: self.description.clone(),
            provision_type: self.provision_type.clone(),
            create_time: self.times.created.clone(),
            update_time: self.times.updated.clone(),
        })
    }
}

/// A group may keep its own name, or change its letter case.
fn check_name_is_free(
    directory: &DirectoryState,
    name: &GroupName,
    own_id: Option<&GroupId>,
) -> Result<()> {
    let holder = directory
        .groups
        .iter()
        .find(|group| group.name.as_str().eq_ignore_ascii_case(name.as_str()));
    refuse_if(
        holder.is_some_and(|holder| Some(&holder.id) != own_id),
        "EntityAlreadyExists.Group",
        format_args!("The group {name} already exists."),
    )
}

pub(crate) fn add_group(
    state: &mut State,
    request: &CreateGroupRequest,
    provision_type: ProvisionType,
) -> Result<GroupRow> {
    let (directory, world) = state.open(&request.directory_id)?;
    check_name_is_free(directory, &request.group_name, None)?;
    check_quota(
        directory.groups.len(),
        world.quotas.groups,
        "LimitExceeded.Group",
        "group",
    )?;
    let group = GroupRow {
        id: GroupId::new_unchecked(world.new_id("g-")),
        name: request.group_name.clone(),
        description: request.description.clone(),
        provision_type,
        times: Times::new(world.now()),
    };
    directory.groups.put(group.id.clone(), group.clone());
    Ok(group)
}

fn create(state: &mut State, request: &CreateGroupRequest) -> Result<CreateGroupResponse> {
    let group = add_group(state, request, ProvisionType::Manual)?;
    Ok(build!(CreateGroupResponse {
        group: group.describe()
    }))
}

fn get(state: &mut State, request: &GetGroupRequest) -> Result<GetGroupResponse> {
    let group = state
        .directory(&request.directory_id)?
        .group(&request.group_id)?;
    Ok(build!(GetGroupResponse {
        group: group.describe()
    }))
}

fn list(state: &mut State, request: &ListGroupsRequest) -> Result<ListGroupsResponse> {
    let directory = state.directory(&request.directory_id)?;
    let groups = Listing::of(&directory.groups, |group| {
        passes(&request.provision_type, &group.provision_type)
    });
    let groups = groups.by_name(&request.filter, |group| group.name.as_str())?;
    page_reply!(request, groups => ListGroupsResponse {
        groups: |group| Ok(group.describe())
    })
}

fn change(state: &mut State, request: &UpdateGroupRequest) -> Result<UpdateGroupResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let mut group = directory.group(&request.group_id)?.clone();
    directory.scim.check_editable(&group.provision_type)?;
    update(&mut group.name, &request.new_group_name);
    update(&mut group.description, &request.new_description);
    group.times.updated = world.now();
    check_name_is_free(directory, &group.name, Some(&group.id))?;
    let described = group.describe();
    directory.groups.put(group.id.clone(), group);
    Ok(build!(UpdateGroupResponse { group: described }))
}

fn delete(state: &mut State, request: &DeleteGroupRequest) -> Result<DeleteGroupResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let id = &request.group_id;
    directory
        .scim
        .check_editable(&directory.group(id)?.provision_type)?;
    refuse_if(
        directory.members.iter().any(|member| member.group == *id),
        ErrorCode::DeletionConflictGroupUser,
        "The group still has members. Call RemoveUserFromGroup first.",
    )?;
    refuse_if(
        directory.is_assigned(&id.clone().into(), world),
        ErrorCode::DeletionConflictGroupAccessAssigment,
        "The group still has access to an account. Call DeleteAccessAssignment, and await its task.",
    )?;
    directory.groups.remove(id);
    Ok(Default::default())
}
