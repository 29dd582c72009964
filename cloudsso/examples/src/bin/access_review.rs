//! Reports who can reach which account.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::process::ExitCode;

use clap::Parser;
use cloudsso_examples::{DirectoryOptions, Result, exit, write_csv};
use cloudsso_types::operations::ListAccessAssignmentsRequest;
use cloudsso_types::types::{GroupId, PrincipalType};

/// Prints, as CSV, a row for each user who can reach an account, directly or through a group.
#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    directory: DirectoryOptions,
}

const HEADER: [&str; 7] = [
    "AccountId",
    "AccountName",
    "AccessConfiguration",
    "UserName",
    "DisplayName",
    "Status",
    "ThroughGroup",
];

fn main() -> ExitCode {
    exit(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let sso = arguments.directory.connect()?;
    let mut users = BTreeMap::new();
    for user in sso.users()?.iter() {
        let (name, status) = (user.require_user_name()?, user.require_status()?);
        let display_name = user.display_name.clone().unwrap_or_default();
        let cells = [name.to_string(), display_name, status.to_string()];
        users.insert(user.require_user_id()?.clone(), cells);
    }

    let (mut rows, mut members_of) = (BTreeSet::new(), BTreeMap::new());
    let all = ListAccessAssignmentsRequest::new(sso.directory.clone());
    for assignment in sso.client.items(all) {
        let assignment = assignment?;
        let principal = assignment.require_principal_id()?.clone();
        let (group, user_ids) = if *assignment.require_principal_type()? == PrincipalType::Group {
            let id = GroupId::try_from(principal)?;
            if !members_of.contains_key(&id) {
                members_of.insert(id.clone(), Vec::from_iter(sso.members(&id)?.into_keys()));
            }
            let name = assignment.principal_name.clone();
            (name.unwrap_or(id.to_string()), members_of[&id].clone())
        } else {
            (String::new(), vec![principal.try_into()?])
        };

        let people = user_ids.iter().map(|id| users.get(id).cloned());
        let people: Option<Vec<_>> = people.collect();
        let mut people = people.ok_or("a user was created meanwhile: run it again")?;
        if people.is_empty() {
            // An empty group still gets a row, since whoever joins it gains the access.
            people.push(Default::default());
        }
        for [user, display_name, status] in people {
            rows.insert([
                assignment.require_target_id()?.to_string(),
                assignment.target_name.clone().unwrap_or_default(),
                assignment.require_access_configuration_name()?.to_string(),
                user,
                display_name,
                status,
                group.clone(),
            ]);
        }
    }
    write_csv(io::stdout(), HEADER, rows)
}
