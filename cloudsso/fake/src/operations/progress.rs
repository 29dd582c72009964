//! How tasks run.
//!
//! No timer moves them, so a test gives the same result on any machine. A task is in progress when
//! the caller first looks, and has ended when the caller looks again.

use std::collections::HashSet;
use std::mem;

use cloudsso_types::Timestamp;
use cloudsso_types::types::{DeprovisionStrategy, TargetType, Task, TaskId, TaskStatus, TaskType};

use super::assignments::Principal;
use super::provisionings::{Placement, build_placed};
use crate::state::DirectoryState;
use crate::table::{Facet, Query, Row, Table};
use crate::world::World;

#[derive(Clone)]
pub(crate) enum Work {
    Provision,
    Deprovision,
    Assign(Principal),
    Unassign(Principal, DeprovisionStrategy),
}

impl Work {
    fn task_type(&self) -> TaskType {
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
    work: Work,
    placement: Placement,
    started: Timestamp,
    ended: Option<Timestamp>,
    /// Why it will fail, or has failed. That is settled when it starts.
    failure: Option<String>,
}

impl Row for TaskRow {
    type Key = TaskId;

    fn key(&self) -> TaskId {
        self.id.clone()
    }

    fn facets(&self) -> Vec<Facet> {
        let mut facets = self.placement.facets();
        facets.push(Facet::TaskStatus(self.status()));
        facets.push(Facet::TaskType(self.work.task_type()));
        facets.extend(self.work.principal().map(Principal::facet));
        facets
    }

    fn name(&self) -> Option<&str> {
        Some(self.started.as_str())
    }
}

impl TaskRow {
    fn status(&self) -> TaskStatus {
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
    pub table: Table<TaskRow>,
    /// Those whose status the caller has not asked for yet.
    pub unpolled: HashSet<TaskId>,
    started_since_last_look: Vec<TaskId>,
    ending_at_next_look: Vec<TaskId>,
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
        self.unpolled.insert(task.key());
        self.started_since_last_look.push(task.key());
        let described = task.describe();
        self.table.put(task);
        described
    }

    pub fn running_count(&self) -> usize {
        self.table.count(&running([]))
    }
}

fn running(facets: impl IntoIterator<Item = Facet>) -> Query {
    Query::of(
        facets
            .into_iter()
            .chain([Facet::TaskStatus(TaskStatus::InProgress)]),
    )
}

impl DirectoryState {
    /// One poll of one task. The first says `InProgress` even if other calls have ended the task,
    /// so that every caller's waiting gets tested.
    pub(super) fn poll_task(&mut self, id: &TaskId, world: &World) -> Option<Task> {
        if self.tasks.unpolled.remove(id) {
            let mut task = self.tasks.table.get(id)?.clone();
            task.ended = None;
            return Some(task.describe());
        }
        self.end_task(id, world);
        self.tasks.table.get(id).map(TaskRow::describe)
    }

    /// For each read that shows what tasks change, so that a caller who polls it comes to an end.
    pub(super) fn look_at_tasks(&mut self, world: &World) {
        let started = mem::take(&mut self.tasks.started_since_last_look);
        for id in mem::replace(&mut self.tasks.ending_at_next_look, started) {
            self.end_task(&id, world);
        }
    }

    /// Whether such tasks were running. They end now, so that the caller's retry can pass.
    pub(super) fn collides_with_tasks(
        &mut self,
        facets: impl IntoIterator<Item = Facet>,
        world: &World,
    ) -> bool {
        let ids = Vec::from_iter(self.tasks.table.select(&running(facets)).map(Row::key));
        for id in &ids {
            self.end_task(id, world);
        }
        !ids.is_empty()
    }

    pub fn finish_tasks(&mut self, world: &World) {
        self.collides_with_tasks([], world);
        self.tasks.unpolled.clear();
    }

    fn end_task(&mut self, id: &TaskId, world: &World) {
        let task = self.tasks.table.get(id);
        let Some(mut task) = task.filter(|task| task.ended.is_none()).cloned() else {
            return;
        };
        let placement = &task.placement;
        match (&task.work, &task.failure) {
            (Work::Provision, None) => self.provision(placement, world),
            (Work::Deprovision, None) => self.deprovision(placement),
            (Work::Assign(principal), None) => self.assign(placement, principal, world),
            (Work::Unassign(principal, strategy), None) => {
                self.unassign(placement, principal, strategy)
            }
            (Work::Deprovision, Some(_)) => self.fail_to_deprovision(placement),
            (_, Some(_)) => {}
        }
        task.ended = Some(world.now());
        self.tasks.table.put(task);
    }
}
