//! The record of slow work, running or ended.

use std::collections::HashSet;

use cloudsso_types::Timestamp;
use cloudsso_types::types::{
    DeprovisionStrategy, PrincipalId, TargetType, Task, TaskId, TaskStatus, TaskType,
};

use super::access::{Placement, Principal, build_placed};
use super::table::Table;
use crate::world::World;

#[derive(Clone)]
pub(crate) enum Work {
    Provision,
    Deprovision,
    Assign(Principal),
    Unassign(Principal, DeprovisionStrategy),
}

impl Work {
    pub fn task_type(&self) -> TaskType {
        match self {
            Self::Provision => TaskType::ProvisionAccessConfiguration,
            Self::Deprovision => TaskType::DeprovisionAccessConfiguration,
            Self::Assign(_) => TaskType::CreateAccessAssignment,
            Self::Unassign(..) => TaskType::DeleteAccessAssignment,
        }
    }

    fn principal(&self) -> Option<&Principal> {
        match self {
            Self::Provision | Self::Deprovision => None,
            Self::Assign(principal) | Self::Unassign(principal, _) => Some(principal),
        }
    }
}

#[derive(Clone)]
pub(crate) struct TaskRow {
    pub id: TaskId,
    pub work: Work,
    pub placement: Placement,
    pub started: Timestamp,
    pub ended: Option<Timestamp>,
    /// Why it will fail, or has failed. That is settled when it starts.
    pub failure: Option<String>,
}

impl TaskRow {
    pub fn is_for(&self, id: &PrincipalId) -> bool {
        self.work
            .principal()
            .is_some_and(|principal| principal.id == *id)
    }

    pub fn status(&self) -> TaskStatus {
        match (&self.ended, &self.failure) {
            (None, _) => TaskStatus::InProgress,
            (Some(_), None) => TaskStatus::Success,
            (Some(_), Some(_)) => TaskStatus::Failed,
        }
    }

    pub fn describe(&self) -> Task {
        let principal = self.work.principal();
        build_placed!(self.placement => Task {
            task_id: self.id.clone(),
            task_type: self.work.task_type(),
            status: self.status(),
            start_time: self.started.clone(),
            end_time: self.ended.clone(),
            failure_reason: self.ended.as_ref().and(self.failure.clone()),
            principal_type: principal.map(|principal| principal.kind.clone()),
            principal_id: principal.map(|principal| principal.id.clone()),
            principal_name: principal.map(|principal| principal.name.clone()),
        })
    }
}

#[derive(Default)]
pub(crate) struct Tasks {
    pub table: Table<TaskId, TaskRow>,
    /// Those whose status the caller has not asked for yet.
    pub unpolled: HashSet<TaskId>,
    pub started_since_last_look: Vec<TaskId>,
    pub ending_at_next_look: Vec<TaskId>,
}

impl Tasks {
    pub fn start(&mut self, work: Work, placement: Placement, world: &mut World) -> Task {
        let task = TaskRow {
            id: TaskId::new_unchecked(world.new_id("t-")),
            failure: world.failing_accounts.get(&placement.account.id).cloned(),
            work,
            placement,
            started: world.now(),
            ended: None,
        };
        self.unpolled.insert(task.id.clone());
        self.started_since_last_look.push(task.id.clone());
        let described = task.describe();
        self.table.put(task.id.clone(), task);
        described
    }

    pub fn running(&self) -> impl Iterator<Item = &TaskRow> {
        self.table.iter().filter(|task| task.ended.is_none())
    }
}
