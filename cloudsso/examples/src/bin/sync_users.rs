//! Brings the users and groups of a spreadsheet into a directory.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;
use std::time::Duration;

use acs_client::{BoxError, Call};
use clap::Parser;
use cloudsso_examples::{ByName, Connection, DirectoryOptions, Result, Roster, exit, update_for};
use cloudsso_types::operations::{AddUserToGroupRequest, CreateGroupRequest, UpdateUserRequest};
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
    directory: DirectoryOptions,
}

const MAX_ROUNDS: usize = 20;
const MAX_FAILURES_IN_A_ROW: u32 = 10;
const FIRST_PAUSE: Duration = Duration::from_millis(100);
const MAX_PAUSE: Duration = Duration::from_secs(2);

struct Change {
    words: String,
    /// Adding a member has none until the user and the group exist.
    call: Option<Call>,
}

fn main() -> ExitCode {
    exit(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let sso = arguments.directory.connect()?;
    let (roster, users) = Roster::read(arguments.file.as_deref(), &sso)?;
    let changes = plan(&roster, &users, &sso)?;
    for change in &changes {
        writeln!(io::stdout(), "{}", change.words)?;
    }
    let count = changes.len();
    if !arguments.dry_run && count > 0 {
        apply(changes, &roster, &sso)?;
    }
    let state = if arguments.dry_run { "to make" } else { "made" };
    Ok(writeln!(io::stdout(), "changes {state}: {count}")?)
}

/// A 503 may come after its write took effect, so each round ends with a fresh look.
fn apply(mut changes: Vec<Change>, roster: &Roster, sso: &Connection) -> Result<()> {
    let planned = changes.len();
    let mut writer = Writer::default();
    let mut cause = format!("changes are still missing after {MAX_ROUNDS} rounds").into();
    for _ in 0..MAX_ROUNDS {
        let sent = changes.iter().try_for_each(|it| writer.send(it, sso));
        match sso.users().and_then(|users| plan(roster, &users, sso)) {
            Ok(left) if left.is_empty() => return Ok(()),
            Ok(left) => changes = left,
            Err(error) => {
                let made = format!("at least {}", writer.confirmed.min(planned));
                return Err(give_up(sent.err().unwrap_or(error), &made, planned));
            }
        }
        if let Err(error) = sent {
            cause = error;
            break;
        }
    }
    let made = planned.saturating_sub(changes.len());
    Err(give_up(cause, &made.to_string(), planned))
}

fn give_up(cause: BoxError, made: &str, planned: usize) -> BoxError {
    format!("{cause}\ngave up with {made} of {planned} changes made; it is safe to run again")
        .into()
}

/// Sends writes, and slows down while they fail.
#[derive(Default)]
struct Writer {
    confirmed: usize,
    failures_in_a_row: u32,
}

impl Writer {
    /// A write whose outcome is unknown is no error yet: the next round shows it.
    fn send(&mut self, change: &Change, sso: &Connection) -> Result<()> {
        let Some(call) = &change.call else {
            return Ok(());
        };
        let Err(error) = sso.client.call_json(call) else {
            self.confirmed += 1;
            self.failures_in_a_row = 0;
            return Ok(());
        };
        self.failures_in_a_row += error.attempts().max(1);
        // The client has already waited out what it could, such as throttling.
        if !error.may_have_applied() || self.failures_in_a_row >= MAX_FAILURES_IN_A_ROW {
            return Err(format!("could not {}: {error}", change.words).into());
        }
        // One failure among successes costs no pause.
        if let Some(doublings) = self.failures_in_a_row.checked_sub(2) {
            thread::sleep(MAX_PAUSE.min(FIRST_PAUSE * 2_u32.pow(doublings)));
        }
        Ok(())
    }
}

fn plan(roster: &Roster, users: &ByName<User>, sso: &Connection) -> Result<Vec<Change>> {
    let groups = sso.groups()?;
    let mut changes = Vec::new();
    let mut add_change = |words, call| changes.push(Change { words, call });
    for create in &roster.users {
        let name = &create.user_name;
        let Some(user) = users.get(name) else {
            add_change(format!("create user {name}"), Some(Call::of(create)?));
            continue;
        };
        if let Some(update) = update_for(user, create)? {
            let words = format!("update user {name}: {}", edits(user, &update));
            add_change(words, Some(Call::of(&update)?));
        }
    }
    for (group, names) in &roster.groups {
        let group_id = groups.get(group).and_then(|group| group.group_id.clone());
        let members = group_id.as_ref().map(|id| sso.members(id)).transpose()?;
        if group_id.is_none() {
            let create = CreateGroupRequest::new(sso.directory.clone(), group.clone());
            add_change(format!("create group {group}"), Some(Call::of(&create)?));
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
            add_change(format!("add {name} to {group}"), call);
        }
    }
    Ok(changes)
}

/// The old and the new value of each detail that `update` changes.
fn edits(user: &User, update: &UpdateUserRequest) -> String {
    let details = [
        ("Email", &user.email, &update.new_email),
        ("FirstName", &user.first_name, &update.new_first_name),
        ("LastName", &user.last_name, &update.new_last_name),
        ("DisplayName", &user.display_name, &update.new_display_name),
    ];
    let edits = details.into_iter().filter_map(|(column, old, new)| {
        let (old, new) = (old.as_deref().unwrap_or_default(), new.as_ref()?);
        Some(format!("{column} {old:?} -> {new:?}"))
    });
    Vec::from_iter(edits).join(", ")
}
