//! A fake CloudSSO with the people of a made-up company.

use acs_client::blocking::Client;
use cloudsso_fake::CloudSso;
use cloudsso_types::Base64;
use cloudsso_types::operations::{
    AddUserToGroupRequest, CreateAccessAssignmentRequest, CreateAccessConfigurationRequest,
    CreateGroupRequest, CreateUserRequest, SetExternalSamlIdentityProviderRequest,
};
use cloudsso_types::types::{
    AccessConfigurationId, DirectoryId, GroupId, PrincipalId, PrincipalType, SsoStatus, TargetType,
    UserId,
};

use crate::{Connection, Result};

/// The ids of the company's accounts: production, staging and sandbox.
pub const DEMO_ACCOUNTS: [&str; 3] = ["1000000000000001", "1000000000000002", "1000000000000003"];
pub(crate) const PEOPLE: &str = include_str!("../demo/people.csv");
const METADATA: &[u8] = include_bytes!("../../saml/tests/data/metadata.xml");

pub(crate) fn start() -> Result<Connection> {
    let [production, staging, sandbox] = DEMO_ACCOUNTS;
    let fake = CloudSso::builder()
        .member_account(production.parse()?, "production")
        .member_account(staging.parse()?, "staging")
        .member_account(sandbox.parse()?, "sandbox")
        .start()?;
    let directory = fake.create_directory()?;
    let company = Company {
        fake: &fake,
        directory: &directory,
    };

    let alice = company.user("alice", "Alice Example")?;
    let bob = company.user("bob", "Bob Example")?;
    let carol = company.user("carol", "Carol Example")?;
    let admins = company.group("admins", &[&alice])?;
    let developers = company.group("developers", &[&bob, &carol])?;
    let admin = company.access_configuration("Admin")?;
    let read_only = company.access_configuration("ReadOnly")?;
    company.assign(PrincipalType::Group, admins.into(), &admin, production)?;
    company.assign(PrincipalType::Group, developers.into(), &read_only, staging)?;
    company.assign(PrincipalType::User, carol.into(), &admin, sandbox)?;

    let provider = SetExternalSamlIdentityProviderRequest::new(directory.clone())
        .encoded_metadata_document(Base64::encode(METADATA))
        .sso_status(SsoStatus::Enabled);
    fake.call(&provider)?;

    Ok(Connection {
        client: fake.configure(Client::builder()).build()?,
        directory,
        _demo: Some(fake),
    })
}

struct Company<'a> {
    fake: &'a CloudSso,
    directory: &'a DirectoryId,
}

impl Company<'_> {
    fn user(&self, name: &str, display_name: &str) -> Result<UserId> {
        let create = CreateUserRequest::new(self.directory.clone(), name.parse()?)
            .email(format!("{name}@example.com"))
            .display_name(display_name);
        Ok(self
            .fake
            .call(&create)?
            .require_user()?
            .require_user_id()?
            .clone())
    }

    fn group(&self, name: &str, members: &[&UserId]) -> Result<GroupId> {
        let created = self.fake.call(&CreateGroupRequest::new(
            self.directory.clone(),
            name.parse()?,
        ))?;
        let group = created.require_group()?.require_group_id()?;
        for &user in members {
            let add =
                AddUserToGroupRequest::new(self.directory.clone(), group.clone(), user.clone());
            self.fake.call(&add)?;
        }
        Ok(group.clone())
    }

    fn access_configuration(&self, name: &str) -> Result<AccessConfigurationId> {
        let create = CreateAccessConfigurationRequest::new(self.directory.clone(), name.parse()?);
        let created = self.fake.call(&create)?;
        let configuration = created.require_access_configuration()?;
        Ok(configuration.require_access_configuration_id()?.clone())
    }

    fn assign(
        &self,
        kind: PrincipalType,
        principal: PrincipalId,
        access: &AccessConfigurationId,
        account: &str,
    ) -> Result<()> {
        self.fake.call(&CreateAccessAssignmentRequest::new(
            self.directory.clone(),
            access.clone(),
            TargetType::RdAccount,
            account.parse()?,
            kind,
            principal,
        ))?;
        self.fake.finish_tasks();
        Ok(())
    }
}
