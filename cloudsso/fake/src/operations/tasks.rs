//! The operations that read tasks.

use cloudsso_types::operations::*;
use cloudsso_types::types::{DirectoryId, Task, TaskId, TaskProgress};
use cloudsso_types::{ErrorCode, Timestamp};

use super::listing::{Listing, page_reply, passes};
use crate::errors::{Result, invalid, not_found};
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::State;
use crate::world::World;

const DEFAULT_HOURS_BACK: i64 = 24;
const MOST_HOURS_BACK: i64 = 7 * 24;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get);
    handlers.add(get_status);
    handlers.add(list);
}

fn poll(state: &mut State, directory: &DirectoryId, id: &TaskId) -> Result<Task> {
    let (directory, world) = state.open(directory)?;
    let task = directory.poll_task(id, world);
    task.ok_or_else(|| not_found(ErrorCode::EntityNotExistsTask, "task", id))
}

fn get(state: &mut State, request: &GetTaskRequest) -> Result<GetTaskResponse> {
    let task = poll(state, &request.directory_id, &request.task_id)?;
    Ok(build!(GetTaskResponse { task: task }))
}

fn get_status(state: &mut State, request: &GetTaskStatusRequest) -> Result<GetTaskStatusResponse> {
    let task = poll(state, &request.directory_id, &request.task_id)?;
    let progress = build!(TaskProgress {
        task_id: task.task_id,
        task_type: task.task_type,
        status: task.status,
        start_time: task.start_time,
        end_time: task.end_time,
        failure_reason: task.failure_reason,
    });
    Ok(build!(GetTaskStatusResponse {
        task_status: progress
    }))
}

/// Reads `StartTime ge 2021-11-09T09:30:13Z`. Validation has checked its form.
fn earliest_start(filter: Option<&str>, world: &World) -> Result<Timestamp> {
    let Some(time) = filter.and_then(|filter| filter.split_whitespace().last()) else {
        return Ok(world.hours_from_now(-DEFAULT_HOURS_BACK));
    };
    match time.to_uppercase().parse::<Timestamp>() {
        Ok(time) if time >= world.hours_from_now(-MOST_HOURS_BACK) => Ok(time),
        _ => Err(invalid(
            "Filter",
            "must name a time that is at most 7 days ago",
        )),
    }
}

fn list(state: &mut State, request: &ListTasksRequest) -> Result<ListTasksResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let earliest = earliest_start(request.filter.as_deref(), world)?;
    directory.look_at_tasks(world);
    let tasks = &mut directory.tasks;
    let listing = Listing::of(&tasks.table, |task| {
        task.started >= earliest
            && task
                .placement
                .passes(&request.access_configuration_id, &request.target_id)
            && request
                .principal_id
                .as_ref()
                .is_none_or(|id| task.is_for(id))
            && passes(&request.status, &task.status())
            && passes(&request.task_type, &task.work.task_type())
    });
    page_reply!(request, listing => ListTasksResponse {
        tasks: |task| {
            // Being listed is a poll, or `GetTask` could take back a `Success`.
            tasks.unpolled.remove(&task.id);
            Ok(task.describe())
        }
    })
}
