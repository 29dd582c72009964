//! How tasks run, and what they change.
//!
//! No timer moves them, so a test gives the same result on any machine. A task is in progress when
//! the caller first looks, and has ended when the caller looks again.

use std::mem;

use cloudsso_types::ErrorCode;
use cloudsso_types::types::{
    AccessConfigurationId, AccountId, DeprovisionStrategy, PermissionPolicyType, PrincipalId,
    ProvisioningStatus, StatusNotification, Task, TaskId,
};

use super::access::{AssignmentRow, Placement, Principal, ProvisioningRow};
use super::directory::DirectoryState;
use super::tasks::{TaskRow, Work};
use super::times::Times;
use crate::errors::{Result, refuse_if};
use crate::world::World;

impl DirectoryState {
    /// One poll of one task. The first says `InProgress` even if other calls have ended the task,
    /// so that every caller's waiting gets tested.
    pub fn poll_task(&mut self, id: &TaskId, world: &World) -> Option<Task> {
        if self.tasks.unpolled.remove(id) {
            let mut task = self.tasks.table.get(id)?.clone();
            task.ended = None;
            return Some(task.describe());
        }
        self.end_task(id, world);
        self.tasks.table.get(id).map(TaskRow::describe)
    }

    /// For each read that shows what tasks change, so that a caller who polls it comes to an end.
    pub fn look_at_tasks(&mut self, world: &World) {
        let started = mem::take(&mut self.tasks.started_since_last_look);
        for id in mem::replace(&mut self.tasks.ending_at_next_look, started) {
            self.end_task(&id, world);
        }
    }

    /// Whether such tasks were running. They end now, so that the caller's retry can pass.
    pub fn collides_with_tasks(
        &mut self,
        is_in_the_way: impl Fn(&TaskRow) -> bool,
        world: &World,
    ) -> bool {
        let tasks = self.tasks.running().filter(|task| is_in_the_way(task));
        let ids = Vec::from_iter(tasks.map(|task| task.id.clone()));
        for id in &ids {
            self.end_task(id, world);
        }
        !ids.is_empty()
    }

    /// Whether an assignment, or a task on one, keeps a user or group from being deleted.
    pub fn is_assigned(&mut self, id: &PrincipalId, world: &World) -> bool {
        self.collides_with_tasks(|task| task.is_for(id), world)
            || self.assignments.iter().any(|row| row.principal.id == *id)
    }

    pub fn has_assignments(&self, placement: &Placement) -> bool {
        self.assignments
            .iter()
            .any(|row| row.placement == *placement)
    }

    /// Finds both, and makes sure that no task is at work on the pair.
    pub fn idle_placement(
        &mut self,
        configuration: &AccessConfigurationId,
        account: &AccountId,
        world: &World,
    ) -> Result<Placement> {
        let placement = Placement {
            configuration_id: configuration.clone(),
            configuration_name: self.configuration(configuration)?.name.clone(),
            account: world.account(account)?,
        };
        refuse_if(
            self.collides_with_tasks(|task| task.placement == placement, world),
            ErrorCode::OperationConflictTask,
            "A task on this access configuration and account is in progress. Try again.",
        )?;
        Ok(placement)
    }

    pub fn finish_tasks(&mut self, world: &World) {
        self.collides_with_tasks(|_| true, world);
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
        self.tasks.table.put(id.clone(), task);
    }

    fn assign(&mut self, placement: &Placement, principal: &Principal, world: &World) {
        if self.provisionings.get(&placement.key()).is_none() {
            self.provision(placement, world);
        }
        let assignment = AssignmentRow {
            placement: placement.clone(),
            principal: principal.clone(),
            created: world.now(),
        };
        self.assignments
            .put((placement.key(), principal.id.clone()), assignment);
    }

    fn unassign(
        &mut self,
        placement: &Placement,
        principal: &Principal,
        strategy: &DeprovisionStrategy,
    ) {
        self.assignments
            .remove(&(placement.key(), principal.id.clone()));
        if *strategy == DeprovisionStrategy::DeprovisionForLastAccessAssignmentOnAccount
            && !self.has_assignments(placement)
        {
            self.deprovision(placement);
        }
    }

    /// Copies the access configuration, as it is now, into the account.
    fn provision(&mut self, placement: &Placement, world: &World) {
        let configuration = self.configurations.get(&placement.configuration_id);
        let inline_policies = (configuration.iter())
            .flat_map(|configuration| &configuration.policies)
            .filter(|policy| policy.kind == PermissionPolicyType::Inline)
            .map(|policy| policy.name.clone())
            .collect();
        let mut times = Times::new(world.now());
        if let Some(earlier) = self.provisionings.get(&placement.key()) {
            times.created = earlier.times.created.clone();
        }
        let provisioning = ProvisioningRow {
            placement: placement.clone(),
            status: ProvisioningStatus::Provisioned,
            inline_policies,
            times,
        };
        self.provisionings.put(placement.key(), provisioning);
        self.refresh_notification(&placement.configuration_id);
    }

    fn deprovision(&mut self, placement: &Placement) {
        self.provisionings.remove(&placement.key());
        self.refresh_notification(&placement.configuration_id);
    }

    fn fail_to_deprovision(&mut self, placement: &Placement) {
        if let Some(provisioning) = self.provisionings.get_mut(&placement.key()) {
            provisioning.status = ProvisioningStatus::DeprovisionFailed;
        }
        self.refresh_notification(&placement.configuration_id);
    }

    /// After a change of policies, every copy is out of date.
    pub fn require_reprovisioning(&mut self, id: &AccessConfigurationId) {
        for row in self.provisionings.iter_mut() {
            if row.placement.configuration_id == *id
                && row.status == ProvisioningStatus::Provisioned
            {
                row.status = ProvisioningStatus::ReprovisionRequired;
            }
        }
        self.refresh_notification(id);
    }

    fn refresh_notification(&mut self, id: &AccessConfigurationId) {
        let is_required = self.provisionings.iter().any(|row| {
            row.status == ProvisioningStatus::ReprovisionRequired
                && row.placement.configuration_id == *id
        });
        if let Some(configuration) = self.configurations.get_mut(id) {
            configuration.notification =
                is_required.then_some(StatusNotification::ReprovisionRequired);
        }
    }
}
