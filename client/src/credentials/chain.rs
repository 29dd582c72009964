//! The standard places, in their order.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use serde_json::Map;

use super::config_json::ConfigJson;
use super::ecs::Ecs;
use super::fields::Fields;
use super::plan::{Plan, Start};
use super::sts::{Oidc, Role};
use super::uri::CredentialsUri;
use super::{CredentialsError, Key, Result, file, ini};
use crate::Environment;

const KEY_ID: &str = "ALIBABA_CLOUD_ACCESS_KEY_ID";
const KEY_SECRET: &str = "ALIBABA_CLOUD_ACCESS_KEY_SECRET";
const SECURITY_TOKEN: &str = "ALIBABA_CLOUD_SECURITY_TOKEN";
const ROLE_ARN: &str = "ALIBABA_CLOUD_ROLE_ARN";
const ROLE_SESSION_NAME: &str = "ALIBABA_CLOUD_ROLE_SESSION_NAME";
const OIDC_PROVIDER_ARN: &str = "ALIBABA_CLOUD_OIDC_PROVIDER_ARN";
const OIDC_TOKEN_FILE: &str = "ALIBABA_CLOUD_OIDC_TOKEN_FILE";
const PROFILE: &str = "ALIBABA_CLOUD_PROFILE";
const CONFIG_FILE: &str = "ALIBABA_CLOUD_CONFIG_FILE";
const CLI_PROFILE_DISABLED: &str = "ALIBABA_CLOUD_CLI_PROFILE_DISABLED";
const CREDENTIALS_FILE: &str = "ALIBABA_CLOUD_CREDENTIALS_FILE";
const CREDENTIALS_URI: &str = "ALIBABA_CLOUD_CREDENTIALS_URI";
const REGION_ID: &str = "ALIBABA_CLOUD_REGION_ID";
pub(super) const ECS_ROLE: &str = "ALIBABA_CLOUD_ECS_METADATA";
pub(super) const ECS_DISABLED: &str = "ALIBABA_CLOUD_ECS_METADATA_DISABLED";

/// The places where the official SDKs look for a key, in their order: the environment, OIDC, the
/// CLI's `config.json`, the ini file, an ECS role and a URI.
///
/// The first place that is set at all decides. If it is half set or broken, that is an error, and no
/// later place is tried. Nothing is read until a key or the region is asked for.
///
/// ```
/// use acs_client::Environment;
/// use acs_client::credentials::Chain;
///
/// let environment = Environment::empty().with_variable("ALIBABA_CLOUD_REGION_ID", "cn-shanghai");
/// let chain = Chain::new(environment).sts_endpoint("sts-vpc.cn-shanghai.aliyuncs.com");
/// assert_eq!(chain.region()?.as_deref(), Some("cn-shanghai"));
/// # Ok::<(), acs_client::BoxError>(())
/// ```
#[derive(Clone)]
pub struct Chain {
    pub(super) environment: Environment,
    profile: Option<String>,
    pub(super) sts_endpoint: Option<String>,
    pub(super) ecs_endpoint: Option<String>,
    pub(super) process_timeout: Duration,
}

/// One of the standard places.
#[derive(Clone)]
pub(super) enum Place {
    KeyVariables,
    OidcVariables,
    ConfigJson { path: PathBuf, profile: String },
    Ini { path: PathBuf, section: String },
    EcsVariable,
    UriVariable,
}

impl Chain {
    /// Looks in `environment`, which is usually [`Environment::of_process`].
    pub fn new(environment: Environment) -> Self {
        Self {
            environment,
            profile: None,
            sts_endpoint: None,
            ecs_endpoint: None,
            process_timeout: Duration::from_secs(60),
        }
    }

    /// Uses this profile of `config.json` or of the ini file, whatever key the variables hold.
    #[must_use]
    pub fn profile(mut self, name: impl Into<String>) -> Self {
        self.profile = Some(name.into());
        self
    }

    /// Asks STS at this host or URL, whatever the variables and the profile say.
    #[must_use]
    pub fn sts_endpoint(mut self, host_or_url: impl Into<String>) -> Self {
        self.sts_endpoint = Some(host_or_url.into());
        self
    }

    /// Asks for an ECS role's key at this URL, in place of the instance's metadata address.
    #[must_use]
    pub fn ecs_endpoint(mut self, url: impl Into<String>) -> Self {
        self.ecs_endpoint = Some(url.into());
        self
    }

    /// How long a profile's `process_command` may run. The default is 60 s.
    #[must_use]
    pub fn process_timeout(mut self, timeout: Duration) -> Self {
        self.process_timeout = timeout;
        self
    }

    /// `ALIBABA_CLOUD_REGION_ID`, or else the profile's `region_id`. This may read files.
    pub fn region(&self) -> Result<Option<String>> {
        if let Some(region) = self.environment.text(REGION_ID)? {
            return Ok(Some(region.to_owned()));
        }
        let profile = match self.locate_profile(&mut Vec::new())? {
            Some(Place::ConfigJson { path, profile }) => {
                ConfigJson::read(&path)?.profile(&profile)?
            }
            Some(Place::Ini { path, section }) => ini::read_section(&path, &section)?,
            _ => return Ok(None),
        };
        profile.text("region_id")
    }

    /// The first place that is set at all.
    pub(super) fn locate(&self) -> Result<Place> {
        let mut tried = Vec::new();
        if self.profile.is_none() {
            if self.any_is_set(&[KEY_ID, KEY_SECRET, SECURITY_TOKEN], &mut tried)? {
                return Ok(Place::KeyVariables);
            }
            if self.any_is_set(&[ROLE_ARN, OIDC_PROVIDER_ARN, OIDC_TOKEN_FILE], &mut tried)? {
                return Ok(Place::OidcVariables);
            }
        }
        if let Some(place) = self.locate_profile(&mut tried)? {
            return Ok(place);
        }
        if self.is_true(ECS_DISABLED)? {
            tried.push(format!("an ECS role (turned off by {ECS_DISABLED})"));
        } else if self.any_is_set(&[ECS_ROLE], &mut tried)? {
            return Ok(Place::EcsVariable);
        }
        if self.any_is_set(&[CREDENTIALS_URI], &mut tried)? {
            return Ok(Place::UriVariable);
        }
        Err(not_found("no credentials were found", &tried))
    }

    /// Reads how to get a key from `place`, as it is now.
    pub(super) fn plan(&self, place: &Place) -> Result<Plan> {
        match place {
            Place::KeyVariables => {
                let variables = self.variables(&[KEY_ID, KEY_SECRET, SECURITY_TOKEN])?;
                let token = variables.value(SECURITY_TOKEN).map(|_| SECURITY_TOKEN);
                let key = Key::fixed(variables.credentials(KEY_ID, KEY_SECRET, token)?);
                Ok(Plan::new(KEY_ID, Start::Key(key)))
            }
            Place::OidcVariables => {
                let names = [
                    ROLE_ARN,
                    ROLE_SESSION_NAME,
                    OIDC_PROVIDER_ARN,
                    OIDC_TOKEN_FILE,
                ];
                let variables = self.variables(&names)?;
                let role = Role::read(self, &variables, ROLE_ARN, ROLE_SESSION_NAME)?;
                let oidc = Oidc::read(self, &variables, role, OIDC_PROVIDER_ARN, OIDC_TOKEN_FILE)?;
                Ok(Plan::new(
                    format!("OIDC with {ROLE_ARN}"),
                    Start::Oidc(oidc),
                ))
            }
            Place::ConfigJson { path, profile } => ConfigJson::read(path)?.plan(self, profile),
            Place::Ini { path, section } => ini::plan(self, &ini::read_section(path, section)?),
            Place::EcsVariable => {
                let ecs = Ecs::read(self, &self.variables(&[ECS_ROLE])?, ECS_ROLE)?;
                Ok(Plan::new(ECS_ROLE, Start::Ecs(ecs)))
            }
            Place::UriVariable => {
                let variables = self.variables(&[CREDENTIALS_URI])?;
                let uri = CredentialsUri::read(&variables, CREDENTIALS_URI)?;
                Ok(Plan::new(CREDENTIALS_URI, Start::Uri(uri)))
            }
        }
    }

    /// A profile that was asked for by name may be in either file, but must be in one.
    fn locate_profile(&self, tried: &mut Vec<String>) -> Result<Option<Place>> {
        let name = match &self.profile {
            Some(name) => Some(name.as_str()),
            None => self.environment.text(PROFILE)?,
        };
        let tried_before = tried.len();
        if let Some(place) = self.locate_in_config_json(name, tried)? {
            return Ok(Some(place));
        }
        if let Some(place) = self.locate_in_ini(name, tried)? {
            return Ok(Some(place));
        }
        let problem = match (name, &self.profile) {
            (None, _) => return Ok(None),
            (Some(name), Some(_)) => format!("the profile {name:?} was not found"),
            (Some(name), None) => {
                format!("{PROFILE} names the profile {name:?}, which was not found")
            }
        };
        Err(not_found(&problem, &tried[tried_before..]))
    }

    fn locate_in_config_json(
        &self,
        name: Option<&str>,
        tried: &mut Vec<String>,
    ) -> Result<Option<Place>> {
        if self.is_true(CLI_PROFILE_DISABLED)? {
            tried.push(format!(
                "config.json (turned off by {CLI_PROFILE_DISABLED})"
            ));
            return Ok(None);
        }
        let Some((path, text)) = self
            .files(CONFIG_FILE, &[".aliyun/config.json"], tried)?
            .pop()
        else {
            return Ok(None);
        };
        let config = ConfigJson::parse(&path, &text)?;
        if let Some(profile) = config.choose(name)? {
            return Ok(Some(Place::ConfigJson { path, profile }));
        }
        tried.push(format!("{} ({})", path.display(), config.summary()));
        Ok(None)
    }

    fn locate_in_ini(&self, name: Option<&str>, tried: &mut Vec<String>) -> Result<Option<Place>> {
        let section = name.unwrap_or("default").to_owned();
        let usual = [".alibabacloud/credentials", ".alibabacloud/credentials.ini"];
        for (path, text) in self.files(CREDENTIALS_FILE, &usual, tried)? {
            let is_named = self.environment.text(CREDENTIALS_FILE)?.is_some();
            // A file that was named is meant to be used, so it is an error if the section is missing.
            if is_named && name.is_none() || ini::section(&path, &text, &section)?.is_some() {
                return Ok(Some(Place::Ini { path, section }));
            }
            tried.push(format!("{} (no section {section:?})", path.display()));
        }
        Ok(None)
    }

    /// The file that `variable` names, or else those of `usual` that are in the home folder.
    fn files(
        &self,
        variable: &'static str,
        usual: &[&str],
        tried: &mut Vec<String>,
    ) -> Result<Vec<(PathBuf, String)>> {
        if let Some(path) = self.environment.text(variable)? {
            let path = file::expand(path, &self.environment);
            let text = file::read(&path).map_err(|error| error.at(variable))?;
            return Ok(vec![(path, text)]);
        }
        let mut files = Vec::new();
        for name in usual {
            let Some(path) = self.environment.home().map(|home| home.join(name)) else {
                tried.push(format!("~/{name} (no home folder)"));
                continue;
            };
            match file::read_if_there(&path)? {
                Some(text) => files.push((path, text)),
                None => tried.push(format!("{} (no such file)", path.display())),
            }
        }
        Ok(files)
    }

    fn any_is_set(&self, names: &[&'static str], tried: &mut Vec<String>) -> Result<bool> {
        let variables = self.variables(names)?;
        let is_set = names.iter().any(|name| variables.value(name).is_some());
        if !is_set {
            tried.push(format!("{} (not set)", names.join(", ")));
        }
        Ok(is_set)
    }

    pub(super) fn is_true(&self, name: &'static str) -> Result<bool> {
        self.variables(&[name])?.flag(name)
    }

    fn variables(&self, names: &[&'static str]) -> Result<Fields> {
        let mut values = Map::new();
        for &name in names {
            values.insert(name.to_owned(), self.environment.text(name)?.into());
        }
        Ok(Fields::new("the environment", values))
    }
}

fn not_found(problem: &str, tried: &[String]) -> CredentialsError {
    CredentialsError::new(format!("{problem}; tried {}", tried.join("; ")))
}

/// The endpoints are left out, since nothing has checked yet that they hold no password.
impl fmt::Debug for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chain")
            .field("environment", &self.environment)
            .field("profile", &self.profile)
            .finish_non_exhaustive()
    }
}
