//! Brings the users and groups of a spreadsheet into a directory.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use acs_client::Call;
use clap::Parser;
use cloudsso_examples::{ByName, Connection, Result, Roster, Target, exit, update_for};
use cloudsso_types::operations::{AddUserToGroupRequest, CreateGroupRequest};
use cloudsso_types::types::User;

/// Creates the users and groups of a CSV file, updates details and adds members. It removes nothing.
#[derive(Parser)]
struct Arguments {
    /// With the column UserName, and any of Email, FirstName, LastName, DisplayName and Groups
    #[arg(required_unless_present = "demo")]
    file: Option<PathBuf>,
    /// Print the changes, and make none
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    target: Target,
}

const MAX_ROUNDS: usize = 20;

fn main() -> ExitCode {
    exit(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let sso = arguments.target.connect()?;
    let (roster, users) = Roster::read(arguments.file.as_deref(), &sso)?;
    let mut changes = plan(&roster, &users, &sso)?;
    for (change, _) in &changes {
        writeln!(io::stdout(), "{change}")?;
    }
    let count = changes.len();
    // A 503 may come after its write took effect, so each round ends with a fresh look.
    let mut rounds = 1..=MAX_ROUNDS;
    while !arguments.dry_run && !changes.is_empty() {
        let is_last_round = rounds.next().ok_or("the changes do not last")? == MAX_ROUNDS;
        for (change, call) in changes {
            let error = call.and_then(|call| sso.client.call_json(&call).err());
            if let Some(error) = error.filter(|error| is_last_round || !error.may_have_applied()) {
                return Err(format!("could not {change}: {error}").into());
            }
        }
        changes = plan(&roster, &sso.users()?, &sso)?;
    }
    let state = if arguments.dry_run { "to make" } else { "made" };
    Ok(writeln!(io::stdout(), "changes {state}: {count}")?)
}

/// Each change in words, with its call. Adding a member has none until the user and the group exist.
fn plan(
    roster: &Roster,
    users: &ByName<User>,
    sso: &Connection,
) -> Result<Vec<(String, Option<Call>)>> {
    let groups = sso.groups()?;
    let mut changes = Vec::new();
    for create in &roster.users {
        let name = &create.user_name;
        let Some(user) = users.get(name) else {
            changes.push((format!("create user {name}"), Some(Call::of(create)?)));
            continue;
        };
        if let Some(update) = update_for(user, create)? {
            changes.push((format!("update user {name}"), Some(Call::of(&update)?)));
        }
    }
    for (group, names) in &roster.groups {
        let group_id = groups.get(group).and_then(|group| group.group_id.clone());
        let members = group_id.as_ref().map(|id| sso.members(id)).transpose()?;
        if group_id.is_none() {
            let create = CreateGroupRequest::new(sso.directory.clone(), group.clone());
            changes.push((format!("create group {group}"), Some(Call::of(&create)?)));
        }
        let members = members.unwrap_or_default();
        for name in names {
            let user_id = users.get(name).and_then(|user| user.user_id.clone());
            let call = match group_id.clone().zip(user_id) {
                Some((_, user_id)) if members.contains_key(&user_id) => continue,
                Some((group_id, user_id)) => {
                    let add = AddUserToGroupRequest::new(sso.directory.clone(), group_id, user_id);
                    Some(Call::of(&add)?)
                }
                None => None,
            };
            changes.push((format!("add {name} to {group}"), call));
        }
    }
    Ok(changes)
}
