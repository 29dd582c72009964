//! Who has which access configuration on which account.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{
    AccessAssignment, DeprovisionStrategy, GroupId, PrincipalId, PrincipalType, TargetType, UserId,
};

use super::listing::{Listing, page_reply, passes};
use crate::errors::{Result, refuse_if};
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::{AssignmentRow, DirectoryState, Principal, State, Work, build_placed};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(delete);
    handlers.add(list);
}

impl AssignmentRow {
    fn describe(&self, directory: &DirectoryState) -> Result<AccessAssignment> {
        let principal = directory.principal(&self.principal.kind, &self.principal.id)?;
        Ok(build_placed!(self.placement => AccessAssignment {
            principal_type: principal.kind,
            principal_id: principal.id,
            principal_name: principal.name,
            create_time: self.created.clone(),
        }))
    }
}

impl DirectoryState {
    fn principal(&self, kind: &PrincipalType, id: &PrincipalId) -> Result<Principal> {
        let name = match kind {
            PrincipalType::Group => self.group(&GroupId::new_unchecked(id))?.name.to_string(),
            _ => self.user(&UserId::new_unchecked(id))?.name.to_string(),
        };
        let (kind, id) = (kind.clone(), id.clone());
        Ok(Principal { kind, id, name })
    }
}

fn create(
    state: &mut State,
    request: &CreateAccessAssignmentRequest,
) -> Result<CreateAccessAssignmentResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let principal = directory.principal(&request.principal_type, &request.principal_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    let key = (placement.key(), principal.id.clone());
    refuse_if(
        directory.assignments.get(&key).is_some(),
        ErrorCode::EntityAlreadyExistsAccessAssignment,
        "The access assignment already exists.",
    )?;
    let task = directory
        .tasks
        .start(Work::Assign(principal), placement, world);
    Ok(build!(CreateAccessAssignmentResponse { task: task }))
}

fn delete(
    state: &mut State,
    request: &DeleteAccessAssignmentRequest,
) -> Result<DeleteAccessAssignmentResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let principal = directory.principal(&request.principal_type, &request.principal_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    let key = (placement.key(), principal.id.clone());
    refuse_if(
        directory.assignments.get(&key).is_none(),
        ErrorCode::EntityNotExistsAccessAssignment,
        "The access assignment does not exist.",
    )?;
    let strategy = request.deprovision_strategy.clone();
    let work = Work::Unassign(principal, strategy.unwrap_or(DeprovisionStrategy::None));
    let task = directory.tasks.start(work, placement, world);
    Ok(build!(DeleteAccessAssignmentResponse { task: task }))
}

fn list(
    state: &mut State,
    request: &ListAccessAssignmentsRequest,
) -> Result<ListAccessAssignmentsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let assignments = Listing::of(&directory.assignments, |row| {
        row.placement
            .passes(&request.access_configuration_id, &request.target_id)
            && passes(&request.principal_id, &row.principal.id)
    });
    page_reply!(request, assignments => ListAccessAssignmentsResponse {
        access_assignments: |assignment| assignment.describe(directory)
    })
}
