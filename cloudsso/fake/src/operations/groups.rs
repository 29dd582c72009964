//! Groups.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{Group, GroupId, GroupName, PrincipalType, ProvisionType};

use super::Handlers;
use crate::errors::{Reply, check_quota, refuse_if};
use crate::replies::{build, update};
use crate::state::{DirectoryState, State, Times};
use crate::table::{Facet, Query, Row, page_reply};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(get);
    handlers.add(list);
    handlers.add(change);
    handlers.add(delete);
}

#[derive(Clone)]
pub(crate) struct GroupRow {
    pub id: GroupId,
    pub name: GroupName,
    pub description: Option<String>,
    pub provision_type: ProvisionType,
    times: Times,
}

impl Row for GroupRow {
    type Key = GroupId;

    fn key(&self) -> GroupId {
        self.id.clone()
    }

    fn facets(&self) -> Vec<Facet> {
        vec![Facet::ProvisionType(self.provision_type.clone())]
    }

    fn name(&self) -> Option<&str> {
        Some(self.name.as_str())
    }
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
) -> Reply<()> {
    let holder = directory.groups.named(name.as_str());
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
) -> Reply<GroupRow> {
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
    directory.groups.put(group.clone());
    Ok(group)
}

fn create(state: &mut State, request: &CreateGroupRequest) -> Reply<CreateGroupResponse> {
    let group = add_group(state, request, ProvisionType::Manual)?;
    Ok(build!(CreateGroupResponse {
        group: group.describe()
    }))
}

fn get(state: &mut State, request: &GetGroupRequest) -> Reply<GetGroupResponse> {
    let group = state
        .directory(&request.directory_id)?
        .group(&request.group_id)?;
    Ok(build!(GetGroupResponse {
        group: group.describe()
    }))
}

fn list(state: &mut State, request: &ListGroupsRequest) -> Reply<ListGroupsResponse> {
    let directory = state.directory(&request.directory_id)?;
    let provision_type = request.provision_type.clone().map(Facet::ProvisionType);
    let query = Query::of(provision_type).name_filter(&request.filter)?;
    page_reply!(request, directory.groups, query => ListGroupsResponse {
        groups: |group| Ok(group.describe())
    })
}

fn change(state: &mut State, request: &UpdateGroupRequest) -> Reply<UpdateGroupResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let mut group = directory.group(&request.group_id)?.clone();
    directory.scim.check_editable(&group.provision_type)?;
    update(&mut group.name, &request.new_group_name);
    update(&mut group.description, &request.new_description);
    group.times.updated = world.now();
    check_name_is_free(directory, &group.name, Some(&group.id))?;
    let described = group.describe();
    directory.groups.put(group);
    Ok(build!(UpdateGroupResponse { group: described }))
}

fn delete(state: &mut State, request: &DeleteGroupRequest) -> Reply<DeleteGroupResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let id = &request.group_id;
    directory
        .scim
        .check_editable(&directory.group(id)?.provision_type)?;
    refuse_if(
        directory.members.has(Facet::Group(id.clone())),
        ErrorCode::DeletionConflictGroupUser,
        "The group still has members. Call RemoveUserFromGroup first.",
    )?;
    refuse_if(
        directory.is_assigned(PrincipalType::Group, id.clone().into(), world),
        ErrorCode::DeletionConflictGroupAccessAssigment,
        "The group still has access to an account. Call DeleteAccessAssignment, and await its task.",
    )?;
    directory.groups.remove(id);
    Ok(Default::default())
}
