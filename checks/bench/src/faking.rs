//! How long a call to `cloudsso-fake` takes in a large directory.

use acs_client::blocking::Client;
use bench::peer::Result;
use cloudsso_fake::CloudSso;
use cloudsso_types::operations::{
    AddUserToGroupRequest, CreateGroupRequest, CreateUserRequest, DeleteUserRequest,
    GetDirectoryStatisticsRequest, GetUserRequest, ListGroupMembersRequest, ListUsersRequest,
};
use cloudsso_types::types::{DirectoryId, GroupId, UserId};

use crate::{Row, in_turns, microseconds};

/// A fake whose users are all in one group.
struct Company {
    _fake: CloudSso,
    client: Client,
    directory: DirectoryId,
    group: GroupId,
    last_user: UserId,
}

type Job = fn(&Company) -> Result<()>;

const JOBS: [(&str, Job); 6] = [
    ("get a user", Company::get_user),
    ("list users", Company::list_users),
    ("filter users", Company::filter_users),
    ("list members", Company::list_members),
    ("create and delete a user", Company::create_and_delete_user),
    ("get statistics", Company::get_statistics),
];

pub fn measure(rounds: usize) -> Result<Vec<Row>> {
    let (small, large) = (Company::with_users(100)?, Company::with_users(10_000)?);
    let row = |(name, job): (&str, Job)| {
        let time = |company| microseconds(|| job(company));
        let [small, large] = in_turns(rounds, [&|| time(&small), &|| time(&large)])?;
        Ok(Row {
            measure: format!("The fake with 10,000 users: {name}"),
            ours: format!("{large:.0} µs"),
            peer: format!("with 100 users {small:.0} µs"),
            target: "at most 10 ms".into(),
            is_met: large <= 10_000.0,
        })
    };
    JOBS.into_iter().map(row).collect()
}

impl Company {
    fn with_users(count: usize) -> Result<Self> {
        let builder = CloudSso::builder().user_quota(count + 1);
        let fake = builder.record_calls(false).start()?;
        let directory = fake.create_directory()?;
        let group = fake.call(&CreateGroupRequest::new(directory.clone(), "all".parse()?))?;
        let group = group.require_group()?.require_group_id()?.clone();
        let mut last_user = None;
        for number in 0..count {
            let create =
                CreateUserRequest::new(directory.clone(), format!("user{number:05}").parse()?);
            let user = fake.call(&create.email(format!("user{number:05}@example.com")))?;
            let user = user.require_user()?.require_user_id()?.clone();
            fake.call(&AddUserToGroupRequest::new(
                directory.clone(),
                group.clone(),
                user.clone(),
            ))?;
            last_user = Some(user);
        }
        Ok(Self {
            client: fake.configure(Client::builder()).build()?,
            _fake: fake,
            directory,
            group,
            last_user: last_user.ok_or("a company needs users")?,
        })
    }

    fn get_user(&self) -> Result<()> {
        let get = GetUserRequest::new(self.directory.clone(), self.last_user.clone());
        self.client.call(&get)?;
        Ok(())
    }

    fn list_users(&self) -> Result<()> {
        self.client
            .call(&ListUsersRequest::new(self.directory.clone()))?;
        Ok(())
    }

    /// The filter matches every user, and the reply counts them.
    fn filter_users(&self) -> Result<()> {
        let list = ListUsersRequest::new(self.directory.clone()).filter("UserName sw user0");
        self.client.call(&list)?;
        Ok(())
    }

    fn list_members(&self) -> Result<()> {
        let list = ListGroupMembersRequest::new(self.directory.clone(), self.group.clone());
        self.client.call(&list)?;
        Ok(())
    }

    fn create_and_delete_user(&self) -> Result<()> {
        let create = CreateUserRequest::new(self.directory.clone(), "visitor".parse()?);
        let created = self.client.call(&create.email("visitor@example.com"))?;
        let user = created.require_user()?.require_user_id()?.clone();
        self.client
            .call(&DeleteUserRequest::new(self.directory.clone(), user))?;
        Ok(())
    }

    fn get_statistics(&self) -> Result<()> {
        self.client
            .call(&GetDirectoryStatisticsRequest::new(self.directory.clone()))?;
        Ok(())
    }
}
