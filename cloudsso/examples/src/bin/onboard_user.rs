//! Carries each id into the next call, with the blocking client.

use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::blocking::Client;
use clap::Parser;
use cloudsso_examples::{HostOptions, Result, exit, parse_or_fail};
use cloudsso_types::operations::{
    AddUserToGroupRequest, CreateAccessAssignmentRequest, CreateUserRequest, GetTaskStatusRequest,
    ListAccessAssignmentsRequest,
};
use cloudsso_types::types::{
    AccessConfigurationId, AccountId, DirectoryId, GroupId, PrincipalType, Tag, TargetType,
    UserName,
};

/// Creates a user, adds them to a group, gives the group access to an account, and lists who has
/// access there.
#[derive(Parser)]
struct Arguments {
    /// The directory, such as d-00fc2p61abcd
    #[arg(value_name = "DIRECTORY_ID")]
    directory: DirectoryId,
    /// The new user's name
    #[arg(value_name = "USER_NAME", allow_hyphen_values = true, value_parser = user_name)]
    name: UserName,
    /// The group to join
    #[arg(value_name = "GROUP_ID")]
    group: GroupId,
    /// What the group may do on the account
    #[arg(value_name = "ACCESS_CONFIGURATION_ID")]
    access: AccessConfigurationId,
    /// The account
    #[arg(value_name = "ACCOUNT_ID")]
    account: AccountId,
    #[command(flatten)]
    host: HostOptions,
}

/// A name may start with `-`, but a mistyped option must not become a user.
fn user_name(word: &str) -> Result<UserName> {
    if word.starts_with("--") {
        return Err("there is no such option".into());
    }
    Ok(word.parse()?)
}

fn main() -> ExitCode {
    exit(run(parse_or_fail()))
}

fn run(arguments: Arguments) -> Result<()> {
    let Arguments {
        directory,
        name,
        group,
        access,
        account,
        host,
    } = arguments;
    let client = host.configure(Client::builder()).build()?;

    let create = CreateUserRequest::new(directory.clone(), name)
        .tags([Tag::new().key("source").value("onboarding")]);
    let created = client.call(&create)?;
    let user = created.require_user()?.require_user_id()?.clone();
    client.call(&AddUserToGroupRequest::new(
        directory.clone(),
        group.clone(),
        user,
    ))?;

    let assign = CreateAccessAssignmentRequest::new(
        directory.clone(),
        access,
        TargetType::RdAccount,
        account.clone(),
        PrincipalType::Group,
        group.into(),
    );
    let assigned = client.call(&assign)?;
    let task = assigned.require_task()?.require_task_id()?.clone();
    client.wait(&GetTaskStatusRequest::new(directory.clone(), task))?;

    let list = ListAccessAssignmentsRequest::new(directory)
        .target_type(TargetType::RdAccount)
        .target_id(account);
    for assignment in client.items(list) {
        let name = assignment?.principal_name.unwrap_or_default();
        writeln!(io::stdout(), "{name}")?;
    }
    Ok(())
}
