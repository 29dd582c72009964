//! Which user is in which group.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{GroupId, GroupMember, JoinedGroup, UserId};

use super::listing::{Listing, page_reply};
use crate::errors::{Result, refuse_if};
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::{DirectoryState, MemberRow, State};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(add);
    handlers.add(remove);
    handlers.add(list_members);
    handlers.add(list_groups);
}

impl MemberRow {
    fn describe_user(&self, directory: &DirectoryState) -> Result<GroupMember> {
        let user = directory.user(&self.user)?;
        Ok(build!(GroupMember {
            group_id: self.group.clone(),
            join_time: self.joined.clone(),
            user_id: user.id.clone(),
            user_name: user.name.clone(),
            display_name: user.display_name.clone(),
            description: user.description.clone(),
            email: user.email.clone(),
            status: user.status.clone(),
            provision_type: user.provision_type(),
        }))
    }

    fn describe_group(&self, directory: &DirectoryState) -> Result<JoinedGroup> {
        let group = directory.group(&self.group)?;
        Ok(build!(JoinedGroup {
            user_id: self.user.clone(),
            join_time: self.joined.clone(),
            group_id: group.id.clone(),
            group_name: group.name.clone(),
            description: group.description.clone(),
            provision_type: group.provision_type.clone(),
        }))
    }
}

fn check_editable(directory: &DirectoryState, group: &GroupId, user: &UserId) -> Result<()> {
    let group = directory.group(group)?;
    directory.user(user)?;
    directory.scim.check_editable(&group.provision_type)
}

fn add(state: &mut State, request: &AddUserToGroupRequest) -> Result<AddUserToGroupResponse> {
    let directory = state.directory(&request.directory_id)?;
    check_editable(directory, &request.group_id, &request.user_id)?;
    add_member(state, request)?;
    Ok(Default::default())
}

/// On its own, this is what an identity provider does through SCIM.
pub(crate) fn add_member(state: &mut State, request: &AddUserToGroupRequest) -> Result<()> {
    let (directory, world) = state.open(&request.directory_id)?;
    let member = MemberRow {
        group: directory.group(&request.group_id)?.id.clone(),
        user: directory.user(&request.user_id)?.id.clone(),
        joined: world.now(),
    };
    let key = (member.group.clone(), member.user.clone());
    refuse_if(
        directory.members.get(&key).is_some(),
        ErrorCode::EntityAlreadyExistsGroupMember,
        "The user is already in the group.",
    )?;
    directory.members.put(key, member);
    Ok(())
}

fn remove(
    state: &mut State,
    request: &RemoveUserFromGroupRequest,
) -> Result<RemoveUserFromGroupResponse> {
    let directory = state.directory(&request.directory_id)?;
    check_editable(directory, &request.group_id, &request.user_id)?;
    let key = (request.group_id.clone(), request.user_id.clone());
    refuse_if(
        directory.members.remove(&key).is_none(),
        "EntityNotExists.GroupMember",
        "The user is not in the group.",
    )?;
    Ok(Default::default())
}

fn list_members(
    state: &mut State,
    request: &ListGroupMembersRequest,
) -> Result<ListGroupMembersResponse> {
    let directory = state.directory(&request.directory_id)?;
    let group = directory.group(&request.group_id)?;
    let members = Listing::of(&directory.members, |member| member.group == group.id);
    page_reply!(request, members => ListGroupMembersResponse {
        group_members: |member| member.describe_user(directory)
    })
}

fn list_groups(
    state: &mut State,
    request: &ListJoinedGroupsForUserRequest,
) -> Result<ListJoinedGroupsForUserResponse> {
    let directory = state.directory(&request.directory_id)?;
    let user = directory.user(&request.user_id)?;
    let memberships = Listing::of(&directory.members, |member| member.user == user.id);
    page_reply!(request, memberships => ListJoinedGroupsForUserResponse {
        joined_groups: |member| member.describe_group(directory)
    })
}
