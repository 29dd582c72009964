//! Who has which access configuration on which account.

use cloudsso_types::operations::*;
use cloudsso_types::types::{
    AccessAssignment, AccessConfigurationId, AccountId, DeprovisionStrategy, GroupId, PrincipalId,
    PrincipalType, TargetType, UserId,
};
use cloudsso_types::{ErrorCode, Timestamp};

use super::Handlers;
use super::progress::Work;
use super::provisionings::{Placement, build_placed};
use crate::errors::{Reply, refuse_if};
use crate::replies::build;
use crate::state::{DirectoryState, State};
use crate::table::{Facet, Query, Row, page_reply};
use crate::world::World;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(create);
    handlers.add(delete);
    handlers.add(list);
}

/// A user or a group.
#[derive(Clone)]
pub(crate) struct Principal {
    pub kind: PrincipalType,
    pub id: PrincipalId,
    /// As it was when the task began. A group may have been renamed since.
    pub name: String,
}

impl Principal {
    pub fn facet(&self) -> Facet {
        Facet::Principal(self.kind.clone(), self.id.clone())
    }
}

pub(crate) struct AssignmentRow {
    placement: Placement,
    principal: Principal,
    created: Timestamp,
}

type AssignmentKey = ((AccessConfigurationId, AccountId), PrincipalId);

fn key_of(placement: &Placement, principal: &Principal) -> AssignmentKey {
    (placement.key(), principal.id.clone())
}

impl Row for AssignmentRow {
    type Key = AssignmentKey;

    fn key(&self) -> AssignmentKey {
        key_of(&self.placement, &self.principal)
    }

    fn facets(&self) -> Vec<Facet> {
        let mut facets = self.placement.facets();
        facets.push(self.principal.facet());
        facets
    }
}

impl AssignmentRow {
    fn describe(&self, directory: &DirectoryState) -> Reply<AccessAssignment> {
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
    fn principal(&self, kind: &PrincipalType, id: &PrincipalId) -> Reply<Principal> {
        let name = match kind {
            PrincipalType::Group => self.group(&GroupId::new_unchecked(id))?.name.to_string(),
            _ => self.user(&UserId::new_unchecked(id))?.name.to_string(),
        };
        let (kind, id) = (kind.clone(), id.clone());
        Ok(Principal { kind, id, name })
    }

    /// Whether an assignment, or a task on one, keeps a user or group from being deleted.
    pub(super) fn is_assigned(
        &mut self,
        kind: PrincipalType,
        id: PrincipalId,
        world: &World,
    ) -> bool {
        let facet = Facet::Principal(kind, id);
        self.collides_with_tasks([facet.clone()], world) || self.assignments.has(facet)
    }

    pub(super) fn assign(&mut self, placement: &Placement, principal: &Principal, world: &World) {
        if self.provisionings.get(&placement.key()).is_none() {
            self.provision(placement, world);
        }
        self.assignments.put(AssignmentRow {
            placement: placement.clone(),
            principal: principal.clone(),
            created: world.now(),
        });
    }

    pub(super) fn unassign(
        &mut self,
        placement: &Placement,
        principal: &Principal,
        strategy: &DeprovisionStrategy,
    ) {
        self.assignments.remove(&key_of(placement, principal));
        let was_last = self.assignments.count(&Query::of(placement.facets())) == 0;
        if was_last && *strategy == DeprovisionStrategy::DeprovisionForLastAccessAssignmentOnAccount
        {
            self.deprovision(placement);
        }
    }
}

fn create(
    state: &mut State,
    request: &CreateAccessAssignmentRequest,
) -> Reply<CreateAccessAssignmentResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let principal = directory.principal(&request.principal_type, &request.principal_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    refuse_if(
        directory
            .assignments
            .get(&key_of(&placement, &principal))
            .is_some(),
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
) -> Reply<DeleteAccessAssignmentResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let principal = directory.principal(&request.principal_type, &request.principal_id)?;
    let placement =
        directory.idle_placement(&request.access_configuration_id, &request.target_id, world)?;
    refuse_if(
        directory
            .assignments
            .get(&key_of(&placement, &principal))
            .is_none(),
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
) -> Reply<ListAccessAssignmentsResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    directory.look_at_tasks(world);
    let query = Query::of_given([
        Facet::configuration(&request.access_configuration_id),
        request.target_id.clone().map(Facet::Account),
        Facet::principal(&request.principal_type, &request.principal_id),
    ]);
    page_reply!(request, directory.assignments, query => ListAccessAssignmentsResponse {
        access_assignments: |assignment| assignment.describe(directory)
    })
}
