//! The CLI's `config.json`.

use std::path::Path;

use serde_json::{Map, Value};

use super::context::Context;
use super::ecs::Ecs;
use super::fields::Fields;
use super::login::{Exchange, OAuth};
use super::process::Process;
use super::recipe::{Recipe, Start};
use super::sts::{Oidc, Session};
use super::uri::CredentialsUri;
use super::variables::EXTERNAL_DISABLED;
use super::{Key, Result, file};

const MODES: &str = "AK, StsToken, RamRoleArn, ChainableRamRoleArn, OIDC, CloudSSO, External, \
                     EcsRamRole, RamRoleArnWithRoleName, CredentialsURI or OAuth";
/// A profile without a `mode` has the first one whose fields are all set. Where the CLI infers a
/// mode, this gives the same.
const INFERRED_MODES: [(&str, &[&str]); 10] = [
    (
        "StsToken",
        &["access_key_id", "access_key_secret", "sts_token"],
    ),
    (
        "RamRoleArn",
        &["access_key_id", "access_key_secret", "ram_role_arn"],
    ),
    ("AK", &["access_key_id", "access_key_secret"]),
    ("EcsRamRole", &["ram_role_name"]),
    ("External", &["process_command"]),
    (
        "OIDC",
        &["oidc_provider_arn", "oidc_token_file", "ram_role_arn"],
    ),
    ("CloudSSO", &["cloud_sso_sign_in_url"]),
    ("OAuth", &["oauth_access_token"]),
    ("ChainableRamRoleArn", &["source_profile", "ram_role_arn"]),
    ("CredentialsURI", &["credentials_uri"]),
];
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
            let name = Fields::new(top.place(), values.clone()).label("name")?;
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
        let cause = match self.top.label("current")? {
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

    pub(super) fn recipe(&self, context: &Context, name: &str) -> Result<Recipe> {
        self.recipe_from(context, name, &mut Vec::new())
    }

    /// `trail` holds the profiles that have led here through `source_profile`.
    fn recipe_from(
        &self,
        context: &Context,
        name: &str,
        trail: &mut Vec<String>,
    ) -> Result<Recipe> {
        let profile = &self.profile(name)?;
        trail.push(name.to_owned());
        let start = match mode(profile)?.to_lowercase().as_str() {
            "external" | "credentialsuri" if context.environment.is_true(EXTERNAL_DISABLED)? => {
                return Err(profile.error("mode", format!("is refused by {EXTERNAL_DISABLED}")));
            }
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
                let recipe = Recipe::new(profile.place(), Start::Key(Key::new(key)));
                return Ok(recipe.then_assume(profile.place(), role(context, profile)?));
            }
            "chainableramrolearn" => {
                let source = self.source_of(profile, trail)?;
                let recipe = self.recipe_from(context, &source, trail)?;
                return Ok(recipe.then_assume(profile.place(), role(context, profile)?));
            }
            "ramrolearnwithrolename" => {
                let ecs = Ecs::read(context, profile, "ram_role_name")?;
                let recipe = Recipe::new(profile.place(), Start::Ecs(ecs));
                return Ok(recipe.then_assume(profile.place(), role(context, profile)?));
            }
            "oidc" => {
                let role = role(context, profile)?;
                let oidc = Oidc::read(
                    context,
                    profile,
                    role,
                    "oidc_provider_arn",
                    "oidc_token_file",
                );
                Start::Oidc(oidc?)
            }
            "cloudsso" => Start::CloudSso(Exchange::cloud_sso(profile)?),
            "external" => Start::Process(Process::read(context, profile)?),
            "ecsramrole" => Start::Ecs(Ecs::read(context, profile, "ram_role_name")?),
            "credentialsuri" => Start::Uri(CredentialsUri::read(profile, "credentials_uri")?),
            "oauth" => Start::OAuth(OAuth::read(profile)?),
            _ => return Err(profile.error("mode", format!("must be {MODES}"))),
        };
        Ok(Recipe::new(profile.place(), start))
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

/// Whether the profile says nothing of a key, like the one that the CLI writes into a new file.
pub(super) fn is_blank(profile: &Fields) -> bool {
    let is_first_mode = |mode: &Value| {
        mode.as_str()
            .is_some_and(|it| it.eq_ignore_ascii_case("AK"))
    };
    let mut fields = INFERRED_MODES.iter().flat_map(|(_, fields)| *fields);
    profile.value("mode").is_none_or(is_first_mode)
        && !fields.any(|field| profile.has(field))
        && !profile.has("private_key")
}

fn mode(profile: &Fields) -> Result<String> {
    if let Some(mode) = profile.text("mode")? {
        return Ok(mode);
    }
    let mut modes = INFERRED_MODES.iter();
    match modes.find(|(_, fields)| fields.iter().all(|field| profile.has(field))) {
        Some((mode, _)) => Ok((*mode).to_owned()),
        None => Err(profile.error("mode", "is not set, and no mode has all that it needs")),
    }
}

fn role(context: &Context, profile: &Fields) -> Result<Session> {
    // The CLI writes the first, and the Python SDK reads the second.
    let session_name = profile.either("ram_session_name", "role_session_name");
    Session::read(context, profile, "ram_role_arn", session_name)
}
