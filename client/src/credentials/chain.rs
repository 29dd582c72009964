//! The standard places, in their order.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use acs_runtime::http::Endpoint;
use serde_json::Map;

use super::config_json::{self, ConfigJson};
use super::context::Context;
use super::ecs::Ecs;
use super::fields::Fields;
use super::recipe::{Recipe, Start};
use super::sts::{self, Oidc, Session};
use super::uri::CredentialsUri;
use super::variables::{
    CLI_PROFILE_DISABLED, CONFIG_FILE, CREDENTIALS_FILE, CREDENTIALS_URI, ECS_DISABLED, ECS_ROLE,
    KEY_ID, KEY_SECRET, OIDC_PROVIDER_ARN, OIDC_TOKEN_FILE, REGION_ID, ROLE_ARN, ROLE_SESSION_NAME,
    SECURITY_TOKEN,
};
use super::{CredentialsError, Key, Result, file, ini};
use crate::Environment;

/// The places where the official SDKs look for a key, in their order: the environment, OIDC, the
/// CLI's `config.json`, the ini file, an ECS role and a URI.
///
/// The first place that is set decides. If it is broken, or holds half of a key, that is an error,
/// and no later place is tried. Nothing is read until a key or a profile's setting is asked for.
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
    context: Context,
    profile: Option<String>,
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

impl Place {
    fn profile(&self) -> Result<Option<Fields>> {
        match self {
            Self::ConfigJson { path, profile } => {
                ConfigJson::read(path)?.profile(profile).map(Some)
            }
            Self::Ini { path, section } => ini::read_section(path, section).map(Some),
            _ => Ok(None),
        }
    }
}

/// Why a profile is looked for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// A profile that says nothing of a key is skipped.
    Key,
    Settings,
}

impl Chain {
    /// Looks in `environment`, which is usually [`Environment::of_process`].
    pub fn new(environment: Environment) -> Self {
        let context = Context {
            environment,
            sts_endpoint: None,
            ecs_endpoint: None,
            process_timeout: Duration::from_secs(60),
        };
        Self {
            context,
            profile: None,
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
        self.context.sts_endpoint = Some(host_or_url.into());
        self
    }

    /// Asks for an ECS role's key at this URL, in place of the instance's metadata address.
    #[must_use]
    pub fn ecs_endpoint(mut self, url: impl Into<String>) -> Self {
        self.context.ecs_endpoint = Some(url.into());
        self
    }

    /// How long a profile's `process_command` may run. The default is 60 s.
    #[must_use]
    pub fn process_timeout(mut self, timeout: Duration) -> Self {
        self.context.process_timeout = timeout;
        self
    }

    /// `ALIBABA_CLOUD_REGION_ID`, or else the profile's `region_id`. This may read files.
    pub fn region(&self) -> Result<Option<String>> {
        let variable = self.environment().name_in_use(REGION_ID)?;
        if let Some(region) = self.environment().text(variable)? {
            return Ok(Some(region.to_owned()));
        }
        let profile = self.profile_with("region_id")?;
        profile.map(|it| it.required("region_id")).transpose()
    }

    /// Whether the profile asks for the hosts inside a VPC. A broken file is reported only where
    /// the key or the region depends on it.
    pub(crate) fn prefers_vpc(&self) -> bool {
        matches!(self.profile_with("endpoint_type"), Ok(Some(profile)) if profile.prefers_vpc())
    }

    /// The profile that sets `field`: the one that signs, or else the chosen one, which may be blank.
    fn profile_with(&self, field: &str) -> Result<Option<Fields>> {
        let chosen = self.locate_profile(Purpose::Settings, &mut Vec::new())?;
        for place in self.locate().into_iter().chain(chosen) {
            if let Some(profile) = place.profile()?.filter(|profile| profile.has(field)) {
                return Ok(Some(profile));
            }
        }
        Ok(None)
    }

    /// Where a profile at `place` would ask STS, or where the variables alone would.
    pub(super) fn sts_endpoint_at(&self, place: Option<&Place>) -> Result<Endpoint> {
        let profile = place.map_or(Ok(None), Place::profile)?;
        let profile = profile.unwrap_or_else(|| Fields::new("no profile", Map::new()));
        sts::read_endpoint(&self.context, &profile)
    }

    /// The first place that is set.
    pub(super) fn locate(&self) -> Result<Place> {
        let mut tried = Vec::new();
        if self.profile.is_none() {
            // Half of a key is a slip, and skipping it would sign as somebody else.
            for part in [KEY_ID, KEY_SECRET] {
                if self.all_are_set(&[self.environment().name_in_use(part)?], &mut tried)? {
                    return Ok(Place::KeyVariables);
                }
            }
            if self.all_are_set(&[ROLE_ARN, OIDC_PROVIDER_ARN, OIDC_TOKEN_FILE], &mut tried)? {
                return Ok(Place::OidcVariables);
            }
        }
        if let Some(place) = self.locate_profile(Purpose::Key, &mut tried)? {
            return Ok(place);
        }
        if self.environment().is_true(ECS_DISABLED)? {
            tried.push(format!("an ECS role (turned off by {ECS_DISABLED})"));
        } else if self.all_are_set(&[ECS_ROLE], &mut tried)? {
            return Ok(Place::EcsVariable);
        }
        if self.all_are_set(&[CREDENTIALS_URI], &mut tried)? {
            return Ok(Place::UriVariable);
        }
        Err(not_found("no credentials were found", &tried))
    }

    /// Reads how to get a key from `place`, as it is now.
    pub(super) fn recipe(&self, place: &Place) -> Result<Recipe> {
        match place {
            Place::KeyVariables => {
                let id = self.environment().name_in_use(KEY_ID)?;
                let secret = self.environment().name_in_use(KEY_SECRET)?;
                let token = self.environment().name_in_use(SECURITY_TOKEN)?;
                let variables = self.environment().fields(&[id, secret, token])?;
                let token = variables.has(token).then_some(token);
                let key = Key::fixed(variables.credentials(id, secret, token)?);
                Ok(Recipe::new(id, Start::Key(key)))
            }
            Place::OidcVariables => {
                let names = [
                    ROLE_ARN,
                    ROLE_SESSION_NAME,
                    OIDC_PROVIDER_ARN,
                    OIDC_TOKEN_FILE,
                ];
                let variables = self.environment().fields(&names)?;
                let role = Session::read(&self.context, &variables, ROLE_ARN, ROLE_SESSION_NAME)?;
                let oidc = Oidc::read(
                    &self.context,
                    &variables,
                    role,
                    OIDC_PROVIDER_ARN,
                    OIDC_TOKEN_FILE,
                )?;
                Ok(Recipe::new(
                    format!("OIDC with {ROLE_ARN}"),
                    Start::Oidc(oidc),
                ))
            }
            Place::ConfigJson { path, profile } => {
                ConfigJson::read(path)?.recipe(&self.context, profile)
            }
            Place::Ini { path, section } => {
                ini::recipe(&self.context, &ini::read_section(path, section)?)
            }
            Place::EcsVariable => {
                let ecs = Ecs::read(
                    &self.context,
                    &self.environment().fields(&[ECS_ROLE])?,
                    ECS_ROLE,
                )?;
                Ok(Recipe::new(ECS_ROLE, Start::Ecs(ecs)))
            }
            Place::UriVariable => {
                let variables = self.environment().fields(&[CREDENTIALS_URI])?;
                let uri = CredentialsUri::read(&variables, CREDENTIALS_URI)?;
                Ok(Recipe::new(CREDENTIALS_URI, Start::Uri(uri)))
            }
        }
    }

    /// A profile that was asked for by name may be in either file, but must be in one.
    fn locate_profile(&self, purpose: Purpose, tried: &mut Vec<String>) -> Result<Option<Place>> {
        let tried_before = tried.len();
        let mut name = self.profile.as_deref();
        let mut named_by = "the program";
        if let Some(variable) = self.environment().profiles_ignored_by()? {
            tried.push(format!("the profiles (turned off by {variable})"));
        } else {
            if name.is_none() {
                let variable = self.environment().name_of_profile_variable()?;
                (name, named_by) = (self.environment().text(variable)?, variable);
            }
            if let Some(place) = self.locate_in_config_json(name, purpose, tried)? {
                return Ok(Some(place));
            }
            if let Some(place) = self.locate_in_ini(name, purpose, tried)? {
                return Ok(Some(place));
            }
        }
        let Some(name) = name else {
            return Ok(None);
        };
        let problem = format!("{named_by} names the profile {name:?}, which was not found");
        Err(not_found(&problem, &tried[tried_before..]))
    }

    fn locate_in_config_json(
        &self,
        name: Option<&str>,
        purpose: Purpose,
        tried: &mut Vec<String>,
    ) -> Result<Option<Place>> {
        if self.environment().is_true(CLI_PROFILE_DISABLED)? {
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
        let lack = match config.choose(name)? {
            None => config.summary(),
            Some(name)
                if purpose == Purpose::Key && config_json::is_blank(&config.profile(&name)?) =>
            {
                format!("the profile {name:?} is blank")
            }
            Some(profile) => return Ok(Some(Place::ConfigJson { path, profile })),
        };
        tried.push(format!("{} ({lack})", path.display()));
        Ok(None)
    }

    fn locate_in_ini(
        &self,
        name: Option<&str>,
        purpose: Purpose,
        tried: &mut Vec<String>,
    ) -> Result<Option<Place>> {
        let section = name.unwrap_or("default").to_owned();
        let usual = [".alibabacloud/credentials", ".alibabacloud/credentials.ini"];
        for (path, text) in self.files(CREDENTIALS_FILE, &usual, tried)? {
            // A file that was named is meant to be used, so it is an error if the section is missing.
            if name.is_none() && self.environment().text(CREDENTIALS_FILE)?.is_some() {
                return Ok(Some(Place::Ini { path, section }));
            }
            let lack = match ini::section(&path, &text, &section)? {
                None => format!("no section {section:?}"),
                Some(found) if purpose == Purpose::Key && ini::is_blank(&found) => {
                    format!("the section {section:?} is blank")
                }
                Some(_) => return Ok(Some(Place::Ini { path, section })),
            };
            tried.push(format!("{} ({lack})", path.display()));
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
        if let Some(path) = self.environment().text(variable)? {
            let path = file::expand(path, self.environment());
            let text = file::read(&path).map_err(|error| error.at(variable))?;
            return Ok(vec![(path, text)]);
        }
        let mut files = Vec::new();
        for name in usual {
            let Some(path) = self.environment().home().map(|home| home.join(name)) else {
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

    fn environment(&self) -> &Environment {
        &self.context.environment
    }

    fn all_are_set(&self, names: &[&'static str], tried: &mut Vec<String>) -> Result<bool> {
        let variables = self.environment().fields(names)?;
        let mut missing = names.to_vec();
        missing.retain(|name| !variables.has(name));
        if !missing.is_empty() {
            tried.push(format!("{} (not set)", missing.join(", ")));
        }
        Ok(missing.is_empty())
    }
}

fn not_found(problem: &str, tried: &[String]) -> CredentialsError {
    CredentialsError::new(format!("{problem}; tried {}", tried.join("; ")))
}

/// The endpoints are left out, since nothing has checked yet that they hold no password.
impl fmt::Debug for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chain")
            .field("environment", self.environment())
            .field("profile", &self.profile)
            .finish_non_exhaustive()
    }
}
