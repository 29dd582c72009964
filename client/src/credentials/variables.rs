//! The vendor's environment variables.

use serde_json::Map;

use super::fields::Fields;
use super::{CredentialsError, Result};
use crate::Environment;

/// The names of one variable. The first is the one that the SDKs know.
type Names = [&'static str; 3];

macro_rules! with_each_prefix {
    ($name:literal) => {
        [
            concat!("ALIBABA_CLOUD_", $name),
            concat!("ALIBABACLOUD_", $name),
            concat!("ALICLOUD_", $name),
        ]
    };
}

pub(super) const KEY_ID: Names = with_each_prefix!("ACCESS_KEY_ID");
pub(super) const KEY_SECRET: Names = with_each_prefix!("ACCESS_KEY_SECRET");
pub(super) const SECURITY_TOKEN: Names = with_each_prefix!("SECURITY_TOKEN");
pub(super) const REGION_ID: Names = with_each_prefix!("REGION_ID");
pub(super) const PROFILE: Names = with_each_prefix!("PROFILE");
pub(super) const IGNORE_PROFILE: [&str; 2] = [
    "ALIBABA_CLOUD_IGNORE_PROFILE",
    "ALIBABACLOUD_IGNORE_PROFILE",
];

pub(super) const ROLE_ARN: &str = "ALIBABA_CLOUD_ROLE_ARN";
pub(super) const ROLE_SESSION_NAME: &str = "ALIBABA_CLOUD_ROLE_SESSION_NAME";
pub(super) const OIDC_PROVIDER_ARN: &str = "ALIBABA_CLOUD_OIDC_PROVIDER_ARN";
pub(super) const OIDC_TOKEN_FILE: &str = "ALIBABA_CLOUD_OIDC_TOKEN_FILE";
pub(super) const CONFIG_FILE: &str = "ALIBABA_CLOUD_CONFIG_FILE";
pub(super) const CLI_PROFILE_DISABLED: &str = "ALIBABA_CLOUD_CLI_PROFILE_DISABLED";
pub(super) const CREDENTIALS_FILE: &str = "ALIBABA_CLOUD_CREDENTIALS_FILE";
pub(super) const CREDENTIALS_URI: &str = "ALIBABA_CLOUD_CREDENTIALS_URI";
pub(super) const ECS_ROLE: &str = "ALIBABA_CLOUD_ECS_METADATA";
pub(super) const ECS_DISABLED: &str = "ALIBABA_CLOUD_ECS_METADATA_DISABLED";
pub(super) const IMDSV1_DISABLED: &str = "ALIBABA_CLOUD_IMDSV1_DISABLED";
pub(super) const EXTERNAL_DISABLED: &str = "ALIBABA_CLOUD_DISABLE_EXTERNAL_PROCESS";
pub(super) const STS_ENDPOINT: &str = "ALIBABA_CLOUD_STS_ENDPOINT";
pub(super) const STS_REGION: &str = "ALIBABA_CLOUD_STS_REGION";
pub(super) const STS_IN_VPC: &str = "ALIBABA_CLOUD_VPC_ENDPOINT_ENABLED";

impl Environment {
    pub(super) fn fields(&self, names: &[&'static str]) -> Result<Fields> {
        let mut values = Map::new();
        for &name in names {
            values.insert(name.to_owned(), self.text(name)?.into());
        }
        Ok(Fields::new("the environment", values))
    }

    pub(super) fn is_true(&self, name: &'static str) -> Result<bool> {
        self.fields(&[name])?.flag(name)
    }

    /// The variable that says to read no profile, if it does.
    pub(super) fn profiles_ignored_by(&self) -> Result<Option<&'static str>> {
        let name = self.agreeing(&IGNORE_PROFILE, Fields::flag)?;
        Ok(self.is_true(name)?.then_some(name))
    }

    /// The name under which the profile is asked for.
    pub(super) fn name_of_profile_variable(&self) -> Result<&'static str> {
        self.agreeing(&PROFILE, Fields::text)
    }

    /// The name under which a part of the key, or the region, is read. Its other names count only
    /// while profiles are ignored.
    pub(super) fn name_in_use(&self, names: Names) -> Result<&'static str> {
        match self.profiles_ignored_by()? {
            Some(_) => self.agreeing(&names, Fields::text),
            None => Ok(names[0]),
        }
    }

    /// The first of `names` that is set, or else the first. All that are set must say the same.
    fn agreeing<Meaning: PartialEq>(
        &self,
        names: &[&'static str],
        read: fn(&Fields, &str) -> Result<Meaning>,
    ) -> Result<&'static str> {
        let variables = self.fields(names)?;
        let mut set = names.iter().filter(|name| variables.has(name));
        let first = set.next().unwrap_or(&names[0]);
        for other in set {
            if read(&variables, first)? != read(&variables, other)? {
                let cause = format!("{first} and {other} disagree: unset one of them");
                return Err(CredentialsError::new(cause));
            }
        }
        Ok(first)
    }
}
