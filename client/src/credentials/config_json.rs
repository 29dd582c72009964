//! The CLI's `config.json`.

use std::path::Path;

use serde_json::{Map, Value};

use super::ecs::Ecs;
use super::fields::Fields;
use super::plan::{Plan, Start};
use super::process::Process;
use super::sign_in::SignIn;
use super::sts::{Oidc, Role};
use super::uri::CredentialsUri;
use super::{Chain, CredentialsError, Key, Result, file};

const MODES: &str = "AK, StsToken, RamRoleArn, ChainableRamRoleArn, OIDC, CloudSSO, External, \
                     EcsRamRole, CredentialsURI or OAuth";
/// The most profiles that may lead to one key.
const MAX_CHAIN: usize = 16;
/// The most names that an error lists.
const MAX_LISTED: usize = 10;

pub(super) struct ConfigJson {
    top: Fields,
    profiles: Vec<Profile>,
}

struct Profile {
    name: String,
    values: Map<String, Value>,
}

impl ConfigJson {
    pub(super) fn read(path: &Path) -> Result<Self> {
        Self::parse(path, &file::read(path)?)
    }

    pub(super) fn parse(path: &Path, text: &str) -> Result<Self> {
        let top = Fields::parse(path.display().to_string(), text)?;
        let malformed = || top.error("profiles", "must be a list of objects");
        let entries = match top.value("profiles") {
            Some(entries) => entries.as_array().ok_or_else(malformed)?.as_slice(),
            None => &[],
        };
        let mut profiles = Vec::new();
        for entry in entries {
            let values = entry.as_object().ok_or_else(malformed)?.clone();
            let name = Fields::new(top.place(), values.clone()).text("name")?;
            let name = name.unwrap_or_default();
            profiles.push(Profile { name, values });
        }
        Ok(Self { top, profiles })
    }

    /// The profile to use, or None if the file has nothing to say.
    pub(super) fn choose(&self, asked_for: Option<&str>) -> Result<Option<String>> {
        if let Some(name) = asked_for {
            return Ok(self.has(name).then(|| name.to_owned()));
        }
        let cause = match self.top.text("current")? {
            Some(name) if self.has(&name) => return Ok(Some(name)),
            Some(name) => format!("names {name:?}, but the file has {}", self.summary()),
            None if self.has("default") => return Ok(Some("default".to_owned())),
            None if self.profiles.is_empty() => return Ok(None),
            None => format!("is not set, and the file has {}", self.summary()),
        };
        Err(self.top.error("current", cause))
    }

    /// Which profiles there are, for an error.
    pub(super) fn summary(&self) -> String {
        let names: Vec<_> = self.profiles.iter().map(|profile| &profile.name).collect();
        match names.len() {
            0 => "no profiles".to_owned(),
            1..=MAX_LISTED => format!("only the profiles {names:?}"),
            count => format!("{count} other profiles"),
        }
    }

    pub(super) fn profile(&self, name: &str) -> Result<Fields> {
        let file = self.top.place();
        let mut found = self.profiles.iter().filter(|profile| profile.name == name);
        let cause = match (found.next(), found.next()) {
            (Some(profile), None) => {
                let place = format!("{file}, profile {name:?}");
                return Ok(Fields::new(place, profile.values.clone()));
            }
            (Some(_), Some(_)) => "more than one profile",
            (None, _) => "no profile",
        };
        Err(self
            .top
            .error("profiles", format!("has {cause} named {name:?}")))
    }

    pub(super) fn plan(&self, chain: &Chain, name: &str) -> Result<Plan> {
        self.plan_from(chain, name, &mut Vec::new())
    }

    /// `trail` holds the profiles that have led here through `source_profile`.
    fn plan_from(&self, chain: &Chain, name: &str, trail: &mut Vec<String>) -> Result<Plan> {
        let profile = &self.profile(name)?;
        trail.push(name.to_owned());
        let start = match profile.required("mode")?.to_lowercase().as_str() {
            "ak" => Start::Key(Key::new(profile.access_key()?)),
            "ststoken" => Start::Key(Key::new(profile.sts_key()?)),
            "ramrolearn" => {
                // A token may be left from an earlier mode. Only a temporary key has this prefix.
                let is_temporary = profile.required("access_key_id")?.starts_with("STS.");
                let key = if is_temporary {
                    profile.sts_key()?
                } else {
                    profile.access_key()?
                };
                let plan = Plan::new(profile.place(), Start::Key(Key::new(key)));
                return Ok(plan.then_assume(profile.place(), role(chain, profile)?));
            }
            "chainableramrolearn" => {
                let source = self.source_of(profile, trail)?;
                let plan = self.plan_from(chain, &source, trail)?;
                return Ok(plan.then_assume(profile.place(), role(chain, profile)?));
            }
            "oidc" => {
                let role = role(chain, profile)?;
                let oidc = Oidc::read(chain, profile, role, "oidc_provider_arn", "oidc_token_file");
                Start::Oidc(oidc?)
            }
            "cloudsso" => Start::SignIn(SignIn::read(profile)?),
            "external" => Start::Process(Process::read(chain, profile)?),
            "ecsramrole" => Start::Ecs(Ecs::read(chain, profile, "ram_role_name")?),
            "credentialsuri" => Start::Uri(CredentialsUri::read(profile, "credentials_uri")?),
            "oauth" => Start::Login(saved_login(profile)?),
            _ => return Err(profile.error("mode", format!("must be {MODES}"))),
        };
        Ok(Plan::new(profile.place(), start))
    }

    fn source_of(&self, profile: &Fields, trail: &[String]) -> Result<String> {
        let source = profile.required("source_profile")?;
        let cause = if trail.contains(&source) {
            format!("makes a cycle: {trail:?} leads back to {source:?}")
        } else if trail.len() >= MAX_CHAIN {
            format!("makes a chain of more than {MAX_CHAIN} profiles")
        } else if !self.has(&source) {
            format!("names {source:?}, but the file has {}", self.summary())
        } else {
            return Ok(source);
        };
        Err(profile.error("source_profile", cause))
    }

    fn has(&self, name: &str) -> bool {
        self.profiles.iter().any(|profile| profile.name == name)
    }
}

fn role(chain: &Chain, profile: &Fields) -> Result<Role> {
    // The CLI writes the first, and the Python SDK reads the second.
    let session_name = match profile.value("ram_session_name") {
        Some(_) => "ram_session_name",
        None => "role_session_name",
    };
    Role::read(chain, profile, "ram_role_arn", session_name)
}

fn saved_login(profile: &Fields) -> Result<Key> {
    if profile.value("sts_token").is_none() {
        return Err(CredentialsError::login("`sts_token` is not set").at(profile.place()));
    }
    let key = Key::new(profile.sts_key()?);
    Ok(match profile.time("sts_expiration")? {
        Some(end) => key.with_expiry(end),
        None => key,
    })
}
