//! Why there is no key.

use std::error::Error;
use std::sync::Arc;
use std::{fmt, iter};

use crate::BoxError;
use crate::environment::NotUnicode;

/// No key was found, or its source is broken. It names the place, and shows no secret and no URL.
#[derive(Clone, Debug)]
pub struct CredentialsError {
    message: String,
    needs_login: bool,
    source: Option<Arc<dyn Error + Send + Sync>>,
}

impl CredentialsError {
    /// An error that says `message`.
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            needs_login: false,
            source: None,
        }
    }

    /// Whether a person has to log in again with the Alibaba Cloud CLI.
    pub fn needs_login(&self) -> bool {
        self.needs_login
    }

    pub(super) fn login(cause: impl fmt::Display, command: &str) -> Self {
        Self {
            needs_login: true,
            ..Self::new(format!("{cause}: log in again with the CLI (`{command}`)"))
        }
    }

    pub(super) fn caused_by(mut self, source: impl Into<BoxError>) -> Self {
        self.source = Some(source.into().into());
        self
    }

    /// Says where the fault is.
    pub(super) fn at(mut self, place: impl fmt::Display) -> Self {
        self.message = format!("{place}: {}", self.message);
        self
    }
}

impl From<NotUnicode> for CredentialsError {
    fn from(error: NotUnicode) -> Self {
        Self::new(error.to_string())
    }
}

impl fmt::Display for CredentialsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        // Many programs print only the outermost error, so it gives the nearest and the deepest cause.
        let mut causes = iter::successors(self.source(), |&cause| cause.source());
        let nearest = causes.next();
        let mut shown = nearest.into_iter().chain(causes.last());
        shown.try_for_each(|cause| write!(f, ": {cause}"))
    }
}

impl Error for CredentialsError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
