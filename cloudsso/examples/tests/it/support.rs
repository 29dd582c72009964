//! A fake CloudSSO, and the jobs run on it as programs.

use std::process::Command;

use acs_client::blocking::Client;
use cloudsso_fake::CloudSso;
use cloudsso_types::operations::{
    CreateAccessConfigurationRequest, CreateGroupRequest, CreateUserRequest,
};
use cloudsso_types::types::{AccessConfigurationId, DirectoryId, GroupId, UserId};

use crate::server::program;

pub struct Company {
    pub fake: CloudSso,
    pub directory: DirectoryId,
    pub client: Client,
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.stdout
    }

    #[track_caller]
    pub fn failure(self) -> String {
        assert_eq!(self.status, 1, "{self:?}");
        self.stderr
    }
}

impl Company {
    pub fn new() -> Self {
        Self::on(CloudSso::start().unwrap())
    }

    pub fn on(fake: CloudSso) -> Self {
        Self {
            directory: fake.create_directory().unwrap(),
            client: fake.configure(Client::builder()).build().unwrap(),
            fake,
        }
    }

    pub fn run(&self, path: &str, arguments: &[&str]) -> Outcome {
        let mut command = program(path);
        command
            .env("ALIBABA_CLOUD_ACCESS_KEY_ID", acs_fake::KEY_ID)
            .env("ALIBABA_CLOUD_ACCESS_KEY_SECRET", acs_fake::KEY_SECRET)
            .args(["--endpoint", self.fake.url()])
            .args(arguments);
        Outcome::of(&mut command)
    }

    /// How many writes have arrived since this was last asked.
    pub fn take_writes(&self) -> usize {
        let attempts = self.fake.attempts();
        self.fake.clear_calls();
        attempts.iter().filter(|attempt| !attempt.is_read()).count()
    }

    pub fn new_user(&self, name: &str) -> CreateUserRequest {
        CreateUserRequest::new(self.directory.clone(), name.parse().unwrap())
    }

    pub fn create(&self, user: &CreateUserRequest) -> UserId {
        self.fake.call(user).unwrap().user.unwrap().user_id.unwrap()
    }

    pub fn group(&self, name: &str) -> GroupId {
        let create = CreateGroupRequest::new(self.directory.clone(), name.parse().unwrap());
        self.fake
            .call(&create)
            .unwrap()
            .group
            .unwrap()
            .group_id
            .unwrap()
    }

    pub fn access_configuration(&self, name: &str) -> AccessConfigurationId {
        let name = name.parse().unwrap();
        let create = CreateAccessConfigurationRequest::new(self.directory.clone(), name);
        let created = self.fake.call(&create).unwrap().access_configuration;
        created.unwrap().access_configuration_id.unwrap()
    }
}

/// What a job prints with `--demo` alone, and no key.
pub fn demo(path: &str) -> String {
    let mut command = program(path);
    command
        .env_remove("ALIBABA_CLOUD_ACCESS_KEY_ID")
        .env_remove("ALIBABA_CLOUD_ACCESS_KEY_SECRET")
        .arg("--demo");
    Outcome::of(&mut command).success()
}
