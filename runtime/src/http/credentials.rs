//! Access keys.

use std::env::{self, VarError};

use super::ConfigError;
use crate::Secret;

const ID_VARIABLE: &str = "ALIBABA_CLOUD_ACCESS_KEY_ID";
const SECRET_VARIABLE: &str = "ALIBABA_CLOUD_ACCESS_KEY_SECRET";
const TOKEN_VARIABLE: &str = "ALIBABA_CLOUD_SECURITY_TOKEN";

/// An access key, with a security token if it is temporary. `Debug` shows none of it.
///
/// White space around a value is dropped, since it is often pasted along with a key.
#[derive(Clone, Debug)]
pub struct Credentials {
    pub(super) id: Secret,
    pub(super) secret: Secret,
    pub(super) token: Option<Secret>,
}

impl Credentials {
    /// A long-lived access key.
    pub fn new(id: impl AsRef<str>, secret: impl AsRef<str>) -> Result<Self, ConfigError> {
        Ok(Self {
            id: required("the access key id", id.as_ref())?,
            secret: required("the access key secret", secret.as_ref())?,
            token: None,
        })
    }

    /// Adds the token of a temporary key. An empty token counts as none.
    pub fn with_security_token(self, token: impl AsRef<str>) -> Result<Self, ConfigError> {
        let token = optional("the security token", token.as_ref())?;
        Ok(Self { token, ..self })
    }

    /// Reads `ALIBABA_CLOUD_ACCESS_KEY_ID`, `ALIBABA_CLOUD_ACCESS_KEY_SECRET` and, if it is set,
    /// `ALIBABA_CLOUD_SECURITY_TOKEN`. An empty variable counts as not set. It looks nowhere else.
    pub fn from_env() -> Result<Self, ConfigError> {
        Ok(Self {
            id: required(ID_VARIABLE, &variable(ID_VARIABLE)?)?,
            secret: required(SECRET_VARIABLE, &variable(SECRET_VARIABLE)?)?,
            token: optional(TOKEN_VARIABLE, &variable(TOKEN_VARIABLE)?)?,
        })
    }

    /// What to strike from errors. A value of a few letters is a test's, and striking it would
    /// garble every word.
    pub(super) fn secrets(&self) -> impl Iterator<Item = &Secret> {
        [&self.id, &self.secret]
            .into_iter()
            .chain(&self.token)
            .filter(|value| value.expose().len() > 3)
    }
}

fn variable(name: &str) -> Result<String, ConfigError> {
    match env::var(name) {
        Err(VarError::NotUnicode(_)) => Err(ConfigError(format!("{name} is not valid Unicode"))),
        value => Ok(value.unwrap_or_default()),
    }
}

fn required(name: &str, value: &str) -> Result<Secret, ConfigError> {
    optional(name, value)?.ok_or_else(|| ConfigError(format!("{name} is not set, or is empty")))
}

fn optional(name: &str, value: &str) -> Result<Option<Secret>, ConfigError> {
    let value = value.trim();
    if !value.bytes().all(|byte| byte.is_ascii_graphic()) {
        let cause = "holds white space or a character that is not printable ASCII";
        return Err(ConfigError(format!("{name} {cause}")));
    }
    Ok((!value.is_empty()).then(|| value.into()))
}
