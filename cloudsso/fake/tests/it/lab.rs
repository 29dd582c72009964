//! A fake with a directory, and short ways to fill it.

use std::fmt::Debug;
use std::str::FromStr;
use std::sync::LazyLock;

use acs_client::blocking::Client;
use acs_client::clock::TestClock;
use cloudsso_fake::{Builder, CloudSso};
use cloudsso_types::Operation;
use cloudsso_types::operations::*;
use cloudsso_types::types::*;

pub const POLICY: &str =
    r#"{"Version":"1","Statement":[{"Effect":"Allow","Action":"ecs:*","Resource":"*"}]}"#;
pub const METADATA: &str = include_str!("../../../saml/tests/data/metadata.xml");
pub const NEXT_CERTIFICATE: &str = include_str!("../../../saml/tests/data/next.pem");
pub const THIRD_CERTIFICATE: &str = include_str!("../../../saml/tests/data/third.pem");

/// It has the HTTP status of each error code that the vendor lists.
static SERVICE: LazyLock<serde_json::Value> =
    LazyLock::new(|| parse(include_str!("../../../../spec/service.json")));

pub fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub struct Lab {
    pub sso: CloudSso,
    pub clock: TestClock,
    directory: DirectoryId,
}

impl Lab {
    pub fn new() -> Self {
        Self::with(CloudSso::builder())
    }

    pub fn with(builder: Builder) -> Self {
        let clock = TestClock::at(parse("2030-01-01T00:00:00Z"));
        let sso = builder.clock(clock.clone()).start().unwrap();
        let directory = sso.create_directory().unwrap();
        Self {
            sso,
            clock,
            directory,
        }
    }

    pub fn id(&self) -> DirectoryId {
        self.directory.clone()
    }

    pub fn client(&self) -> Client {
        self.sso.configure(Client::builder()).build().unwrap()
    }

    #[track_caller]
    pub fn ok<O: Operation + 'static>(&self, request: O) -> O::Response {
        self.sso.call(&request).unwrap()
    }

    #[track_caller]
    pub fn refuses<O: Operation + 'static>(&self, request: O, code: &str) {
        let error = self.sso.call(&request).unwrap_err();
        assert_eq!(error.code(), code);
        if let Some(listed) = SERVICE["errorCodes"][code].as_u64() {
            assert_eq!(u64::from(error.status()), listed, "{code}");
        }
    }

    pub fn new_user(&self, name: &str) -> CreateUserRequest {
        CreateUserRequest::new(self.id(), parse(name))
    }

    pub fn user(&self, name: &str) -> UserId {
        self.ok(self.new_user(name)).user.unwrap().user_id.unwrap()
    }

    pub fn group(&self, name: &str) -> GroupId {
        let created = self.ok(CreateGroupRequest::new(self.id(), parse(name)));
        created.group.unwrap().group_id.unwrap()
    }

    pub fn configuration(&self, name: &str) -> AccessConfigurationId {
        let created = self.ok(CreateAccessConfigurationRequest::new(
            self.id(),
            parse(name),
        ));
        created
            .access_configuration
            .unwrap()
            .access_configuration_id
            .unwrap()
    }

    pub fn system_policy(
        &self,
        configuration: &AccessConfigurationId,
        name: &str,
    ) -> AddPermissionPolicyToAccessConfigurationRequest {
        let kind = PermissionPolicyType::System;
        AddPermissionPolicyToAccessConfigurationRequest::new(
            self.id(),
            configuration.clone(),
            kind,
            name,
        )
    }

    pub fn inline_policy(
        &self,
        configuration: &AccessConfigurationId,
        name: &str,
    ) -> AddPermissionPolicyToAccessConfigurationRequest {
        let mut request = self
            .system_policy(configuration, name)
            .inline_policy_document(POLICY);
        request.permission_policy_type = PermissionPolicyType::Inline;
        request
    }

    pub fn assign(
        &self,
        configuration: &AccessConfigurationId,
        account: &str,
        principal: impl AsRef<str>,
    ) -> CreateAccessAssignmentRequest {
        let principal = principal.as_ref();
        let kind = parse(if principal.starts_with("u-") {
            "User"
        } else {
            "Group"
        });
        CreateAccessAssignmentRequest::new(
            self.id(),
            configuration.clone(),
            TargetType::RdAccount,
            parse(account),
            kind,
            parse(principal),
        )
    }

    pub fn provision(
        &self,
        configuration: &AccessConfigurationId,
        account: &str,
    ) -> ProvisionAccessConfigurationRequest {
        ProvisionAccessConfigurationRequest::new(
            self.id(),
            configuration.clone(),
            TargetType::RdAccount,
            parse(account),
        )
    }

    pub fn deprovision(
        &self,
        configuration: &AccessConfigurationId,
        account: &str,
    ) -> DeprovisionAccessConfigurationRequest {
        DeprovisionAccessConfigurationRequest::new(
            self.id(),
            configuration.clone(),
            TargetType::RdAccount,
            parse(account),
        )
    }

    /// Starts a task, and ends it.
    #[track_caller]
    pub fn finish<O: Operation + 'static>(&self, request: O) {
        self.ok(request);
        self.sso.finish_tasks();
    }

    pub fn upload(&self, metadata: &str) -> SetExternalSamlIdentityProviderRequest {
        SetExternalSamlIdentityProviderRequest::new(self.id())
            .encoded_metadata_document(cloudsso_types::Base64::encode(metadata))
    }

    pub fn statistics(&self) -> DirectoryStatistics {
        self.ok(GetDirectoryStatisticsRequest::new(self.id()))
            .directory_statistics
            .unwrap()
    }
}

pub fn undo(assignment: &CreateAccessAssignmentRequest) -> DeleteAccessAssignmentRequest {
    let made = assignment.clone();
    DeleteAccessAssignmentRequest::new(
        made.directory_id,
        made.access_configuration_id,
        made.target_type,
        made.target_id,
        made.principal_type,
        made.principal_id,
    )
}
