//! Gives one group access to many accounts.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::Error;
use clap::Parser;
use cloudsso_examples::{Connection, DirectoryOptions, Result, exit};
use cloudsso_types::operations::{
    CreateAccessAssignmentRequest, GetTaskStatusRequest, ListTasksRequest,
};
use cloudsso_types::types::{
    AccessConfigurationId, AccessConfigurationName, AccountId, GroupName, PrincipalId,
    PrincipalType, TargetType, Task, TaskId, TaskType,
};

/// Gives a group an access configuration on each account, and prints how each task ended.
#[derive(Parser)]
struct Arguments {
    /// The group's name
    #[arg(required = false, required_unless_present = "demo")]
    #[arg(default_value_if("demo", "true", "developers"))]
    group: GroupName,
    /// The name of the access configuration, which says what the group may do there
    #[arg(required = false, required_unless_present = "demo")]
    #[arg(default_value_if("demo", "true", "ReadOnly"))]
    access: AccessConfigurationName,
    /// The ids of the accounts
    #[arg(required_unless_present = "demo")]
    #[arg(default_values_if("demo", "true", cloudsso_examples::DEMO_ACCOUNTS))]
    accounts: Vec<AccountId>,
    #[command(flatten)]
    directory: DirectoryOptions,
}

fn main() -> ExitCode {
    exit(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { group, access, .. } = arguments;
    let sso = arguments.directory.connect()?;
    let (groups, configurations) = (sso.groups()?, sso.access_configurations()?);
    let group = groups
        .get(group)
        .ok_or(format!("no group is named {group}"))?;
    let access = configurations
        .get(access)
        .ok_or(format!("no access configuration is named {access}"))?;

    let grant = Grant::new(
        &sso,
        group.require_group_id()?.clone().into(),
        access.require_access_configuration_id()?.clone(),
    );

    // All tasks are started before any is awaited. One account's failure stops no other.
    let (mut outcomes, mut started, mut tasks) = (Vec::new(), Vec::new(), Vec::new());
    for account in BTreeSet::from_iter(&arguments.accounts) {
        match grant.start(account) {
            Ok(Some(task)) => {
                tasks.push(GetTaskStatusRequest::new(sso.directory.clone(), task));
                started.push(account);
            }
            Ok(None) => outcomes.push((account, Ok("in place"))),
            Err(error) => outcomes.push((account, Err(error))),
        }
    }
    for (account, ended) in started.into_iter().zip(sso.client.wait_all(&tasks)) {
        outcomes.push((account, ended.map(|_| "granted").map_err(Into::into)));
    }

    outcomes.sort_by_key(|(account, _)| *account);
    for (account, outcome) in &outcomes {
        match outcome {
            Ok(outcome) => writeln!(io::stdout(), "{account}: {outcome}")?,
            Err(error) => writeln!(io::stdout(), "{account}: failed: {error}")?,
        }
    }
    match outcomes.iter().filter(|(_, end)| end.is_err()).count() {
        0 => Ok(()),
        failed => Err(format!("{failed} of {} accounts failed", outcomes.len()).into()),
    }
}

/// One group and one access configuration, to be assigned on any account.
struct Grant<'a> {
    sso: &'a Connection,
    group: PrincipalId,
    access: AccessConfigurationId,
    /// Lists the recent tasks that make this assignment.
    listing: ListTasksRequest,
    /// Those from before this run. Only a lost reply needs them, so an error waits until then.
    earlier: std::result::Result<Vec<Task>, Error>,
}

impl<'a> Grant<'a> {
    fn new(sso: &'a Connection, group: PrincipalId, access: AccessConfigurationId) -> Self {
        let listing = ListTasksRequest::new(sso.directory.clone())
            .task_type(TaskType::CreateAccessAssignment)
            .access_configuration_id(access.clone())
            .principal_type(PrincipalType::Group)
            .principal_id(group.clone());
        let earlier = sso.client.items(listing.clone()).collect();
        Self {
            sso,
            group,
            access,
            listing,
            earlier,
        }
    }

    /// The task to wait for, or none if the group had the access already.
    fn start(&self, account: &AccountId) -> Result<Option<TaskId>> {
        let assign = CreateAccessAssignmentRequest::new(
            self.sso.directory.clone(),
            self.access.clone(),
            TargetType::RdAccount,
            account.clone(),
            PrincipalType::Group,
            self.group.clone(),
        );
        let mut assigned = self.sso.client.call(&assign);
        if assigned.as_ref().is_err_and(Error::may_have_applied) {
            if let Ok(Some(task)) = self.task_of_lost_call(account) {
                return Ok(Some(task));
            }
            // A repeat is safe, since the service refuses it if the first took effect.
            assigned = self.sso.client.call(&assign);
            if let Err(error) = &assigned {
                match self.task_of_lost_call(account) {
                    Ok(Some(task)) => return Ok(Some(task)),
                    Err(cause) if error.is_already_exists() => {
                        let problem = "a reply was lost, and its task cannot be looked up";
                        return Err(format!("{problem}: {cause}").into());
                    }
                    _ => {}
                }
            }
        }
        match assigned {
            Ok(assigned) => Ok(Some(assigned.require_task()?.require_task_id()?.clone())),
            Err(error) if error.is_already_exists() => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// The latest task on the account that was not there before this run.
    fn task_of_lost_call(&self, account: &AccountId) -> Result<Option<TaskId>> {
        let earlier = self.earlier.as_ref().map_err(Error::clone)?;
        let listing = self.listing.clone().target_type(TargetType::RdAccount);
        let mut new = Vec::new();
        for task in self.sso.client.items(listing.target_id(account.clone())) {
            let task = task?;
            if earlier.iter().all(|old| old.task_id != task.task_id) {
                new.push(task);
            }
        }
        let latest = new.iter().max_by_key(|task| &task.start_time);
        Ok(latest.map(Task::require_task_id).transpose()?.cloned())
    }
}
