//! Gives one group access to many accounts.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::Error;
use clap::Parser;
use cloudsso_examples::{Result, Target, exit};
use cloudsso_types::operations::{CreateAccessAssignmentRequest, GetTaskStatusRequest};
use cloudsso_types::types::{
    AccessConfigurationName, AccountId, GroupName, PrincipalType, TargetType,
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
    target: Target,
}

fn main() -> ExitCode {
    exit(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { group, access, .. } = arguments;
    let sso = arguments.target.connect()?;
    let (groups, configurations) = (sso.groups()?, sso.access_configurations()?);
    let group = groups
        .get(group)
        .ok_or(format!("no group is named {group}"))?;
    let access = configurations
        .get(access)
        .ok_or(format!("no access configuration is named {access}"))?;

    // All tasks are started before any is awaited. One account's failure stops no other.
    let (mut outcomes, mut started, mut tasks) = (Vec::new(), Vec::new(), Vec::new());
    for account in BTreeSet::from_iter(&arguments.accounts) {
        let assign = CreateAccessAssignmentRequest::new(
            sso.directory.clone(),
            access.require_access_configuration_id()?.clone(),
            TargetType::RdAccount,
            account.clone(),
            PrincipalType::Group,
            group.require_group_id()?.clone().into(),
        );
        let mut assigned = sso.client.call(&assign);
        // A repeat is safe, since the service refuses it if the first took effect.
        if assigned.as_ref().is_err_and(Error::may_have_applied) {
            assigned = sso.client.call(&assign);
        }
        match assigned {
            Ok(assigned) => {
                let task = assigned.require_task()?.require_task_id()?.clone();
                tasks.push(GetTaskStatusRequest::new(sso.directory.clone(), task));
                started.push(account);
            }
            Err(error) if error.is_already_exists() => outcomes.push((account, Ok("in place"))),
            Err(error) => outcomes.push((account, Err(error))),
        }
    }
    for (account, ended) in started.into_iter().zip(sso.client.wait_all(&tasks)) {
        outcomes.push((account, ended.map(|_| "granted")));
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
