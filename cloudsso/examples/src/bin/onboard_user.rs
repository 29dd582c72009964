//! Creates a user, adds them to a group, gives the group access to an account, and lists who has
//! access there. It uses the blocking client.
//!
//! `onboard_user [--region ID | --endpoint URL] DIRECTORY_ID USER_NAME GROUP_ID ACCESS_CONFIGURATION_ID ACCOUNT_ID`

use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::blocking::Client;
use cloudsso_examples::{Result, exit, parse_arguments};
use cloudsso_types::operations::{
    AddUserToGroupRequest, CreateAccessAssignmentRequest, CreateUserRequest, GetTaskStatusRequest,
    ListAccessAssignmentsRequest,
};
use cloudsso_types::types::{
    AccessConfigurationId, AccountId, DirectoryId, GroupId, PrincipalType, Tag, TargetType,
};

fn main() -> ExitCode {
    exit(run())
}

fn run() -> Result<()> {
    let names = [
        "DIRECTORY_ID",
        "USER_NAME",
        "GROUP_ID",
        "ACCESS_CONFIGURATION_ID",
        "ACCOUNT_ID",
    ];
    let (builder, [directory, name, group, access, account]) =
        parse_arguments(Client::builder(), names)?;
    let client = builder.build()?;
    // All are checked before anything is created.
    let directory: DirectoryId = directory.parse()?;
    let group: GroupId = group.parse()?;
    let access: AccessConfigurationId = access.parse()?;
    let account: AccountId = account.parse()?;

    let create = CreateUserRequest::new(directory.clone(), name.parse()?)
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
