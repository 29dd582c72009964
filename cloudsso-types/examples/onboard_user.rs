//! Creates a user, adds them to a group, gives the group access to an account, and lists who has
//! access there.
//!
//! `onboard_user (--region ID | --endpoint URL) DIRECTORY_ID USER_NAME GROUP_ID ACCESS_CONFIGURATION_ID ACCOUNT_ID`

mod command_line;

use std::process::ExitCode;
use std::time::Duration;

use cloudsso_types::http::Client;
use cloudsso_types::operations::{
    AddUserToGroupRequest, CreateAccessAssignmentRequest, CreateUserRequest, GetTaskStatusRequest,
    ListAccessAssignmentsRequest,
};
use cloudsso_types::types::{
    AccessConfigurationId, AccountId, DirectoryId, GroupId, PrincipalType, Tag, TargetType, TaskId,
    TaskStatus,
};
use cloudsso_types::{Operation, Page, Paged};
use command_line::Result;
use ureq::http::Response;

fn main() -> ExitCode {
    command_line::exit(run())
}

fn run() -> Result<()> {
    let names = [
        "DIRECTORY_ID",
        "USER_NAME",
        "GROUP_ID",
        "ACCESS_CONFIGURATION_ID",
        "ACCOUNT_ID",
    ];
    let (client, [directory, name, group, access, account]) = command_line::parse(names)?;
    let sso = CloudSso::new(client);
    // All are checked before anything is created.
    let directory: DirectoryId = directory.parse()?;
    let group: GroupId = group.parse()?;
    let access: AccessConfigurationId = access.parse()?;
    let account: AccountId = account.parse()?;

    let create = CreateUserRequest::new(directory.clone(), name.parse()?)
        .tags([Tag::new().key("source").value("onboarding")]);
    let user = sso
        .call(&create)?
        .user
        .and_then(|user| user.user_id)
        .ok_or("the reply has no user id")?;
    sso.call(&AddUserToGroupRequest::new(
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
    let task = sso
        .call(&assign)?
        .task
        .and_then(|task| task.task_id)
        .ok_or("the reply has no task id")?;
    wait_for(&sso, &directory, task)?;

    let mut next = Some(
        ListAccessAssignmentsRequest::new(directory)
            .target_type(TargetType::RdAccount)
            .target_id(account),
    );
    while let Some(request) = next {
        let page = sso.call(&request)?;
        next = request.next_page(&page)?;
        for assignment in page.into_items() {
            println!("{}", assignment.principal_name.unwrap_or_default());
        }
    }
    Ok(())
}

fn wait_for(sso: &CloudSso, directory: &DirectoryId, task: TaskId) -> Result<()> {
    let request = GetTaskStatusRequest::new(directory.clone(), task);
    for _ in 0..60 {
        let progress = sso.call(&request)?.task_status.unwrap_or_default();
        match progress.status {
            Some(TaskStatus::Success) => return Ok(()),
            Some(TaskStatus::Failed) => {
                return Err(progress.failure_reason.unwrap_or_default().into());
            }
            _ => std::thread::sleep(Duration::from_secs(1)),
        }
    }
    Err("the assignment is still in progress".into())
}

/// One agent for all calls, so they share a connection.
struct CloudSso {
    client: Client,
    agent: ureq::Agent,
}

impl CloudSso {
    fn new(client: Client) -> Self {
        let agent = ureq::config::Config::builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .timeout_global(Some(Duration::from_secs(30)))
            .build()
            .new_agent();
        Self { client, agent }
    }

    fn call<O: Operation>(&self, request: &O) -> Result<O::Response> {
        let (head, mut body) = self.agent.run(self.client.request(request)?)?.into_parts();
        let reply = Response::from_parts(head, body.read_to_vec()?);
        Ok(self.client.response(request, reply)?)
    }
}
