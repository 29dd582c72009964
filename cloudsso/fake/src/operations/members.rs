//! Which user is in which group.

use cloudsso_types::operations::*;
use cloudsso_types::types::{GroupId, GroupMember, JoinedGroup, UserId};
use cloudsso_types::{ErrorCode, Timestamp};

use super::Handlers;
use crate::errors::{Reply, refuse_if};
use crate::replies::build;
use crate::state::{DirectoryState, State};
use crate::table::{Facet, Query, Row, page_reply};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(add);
    handlers.add(remove);
    handlers.add(list_members);
    handlers.add(list_groups);
}

pub(crate) struct MemberRow {
    group: GroupId,
    user: UserId,
    joined: Timestamp,
}

impl Row for MemberRow {
    type Key = (GroupId, UserId);

    fn key(&self) -> Self::Key {
        (self.group.clone(), self.user.clone())
    }

    fn facets(&self) -> Vec<Facet> {
        vec![
            Facet::Group(self.group.clone()),
            Facet::User(self.user.clone()),
        ]
    }
}

impl MemberRow {
    fn describe_user(&self, directory: &DirectoryState) -> Reply<GroupMember> {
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

    fn describe_group(&self, directory: &DirectoryState) -> Reply<JoinedGroup> {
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

fn check_editable(directory: &DirectoryState, group: &GroupId, user: &UserId) -> Reply<()> {
    let group = directory.group(group)?;
    directory.user(user)?;
    directory.scim.check_editable(&group.provision_type)
}

fn add(state: &mut State, request: &AddUserToGroupRequest) -> Reply<AddUserToGroupResponse> {
    let directory = state.directory(&request.directory_id)?;
    check_editable(directory, &request.group_id, &request.user_id)?;
    add_member(state, request)?;
    Ok(Default::default())
}

/// On its own, this is what an identity provider does through SCIM.
pub(crate) fn add_member(state: &mut State, request: &AddUserToGroupRequest) -> Reply<()> {
    let (directory, world) = state.open(&request.directory_id)?;
    let member = MemberRow {
        group: directory.group(&request.group_id)?.key(),
        user: directory.user(&request.user_id)?.key(),
        joined: world.now(),
    };
    refuse_if(
        directory.members.get(&member.key()).is_some(),
        ErrorCode::EntityAlreadyExistsGroupMember,
        "The user is already in the group.",
    )?;
    directory.members.put(member);
    Ok(())
}

fn remove(
    state: &mut State,
    request: &RemoveUserFromGroupRequest,
) -> Reply<RemoveUserFromGroupResponse> {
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
) -> Reply<ListGroupMembersResponse> {
    let directory = state.directory(&request.directory_id)?;
    let query = Query::of([Facet::Group(directory.group(&request.group_id)?.key())]);
    page_reply!(request, directory.members, query => ListGroupMembersResponse {
        group_members: |member| member.describe_user(directory)
    })
}

fn list_groups(
    state: &mut State,
    request: &ListJoinedGroupsForUserRequest,
) -> Reply<ListJoinedGroupsForUserResponse> {
    let directory = state.directory(&request.directory_id)?;
    let query = Query::of([Facet::User(directory.user(&request.user_id)?.key())]);
    page_reply!(request, directory.members, query => ListJoinedGroupsForUserResponse {
        joined_groups: |member| member.describe_group(directory)
    })
}
