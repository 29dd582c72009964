//! How to get a key: from one source, and then through any number of roles.

use super::ecs::Ecs;
use super::io::Io;
use super::login::{Exchange, OAuth};
use super::process::Process;
use super::sts::{Oidc, Session};
use super::uri::CredentialsUri;
use super::{Key, Result};

pub(super) struct Recipe {
    start: Step<Start>,
    /// Each is assumed with the key of the step before.
    roles: Vec<Step<Session>>,
}

struct Step<Action> {
    /// Where it is set, for errors.
    place: String,
    action: Action,
}

/// A source that needs no other key.
pub(super) enum Start {
    Key(Key),
    OAuth(OAuth),
    Oidc(Oidc),
    CloudSso(Exchange),
    Process(Process),
    Ecs(Ecs),
    Uri(CredentialsUri),
}

impl Recipe {
    pub(super) fn new(place: impl Into<String>, action: Start) -> Self {
        let place = place.into();
        Self {
            start: Step { place, action },
            roles: Vec::new(),
        }
    }

    pub(super) fn then_assume(mut self, place: impl Into<String>, action: Session) -> Self {
        let place = place.into();
        self.roles.push(Step { place, action });
        self
    }

    pub(super) async fn carry_out(self, io: Io<'_>) -> Result<Key> {
        let checked = |fetched: Result<Key>, place: &str| {
            let key = fetched.and_then(|key| io.unless_expired(key));
            key.map_err(|error| error.at(place))
        };
        tracing::debug!(source = self.start.place, "fetching a key");
        let mut key = checked(self.start.action.fetch(io).await, &self.start.place)?;
        for role in self.roles {
            key = checked(role.action.assume(io, key.credentials()).await, &role.place)?;
        }
        Ok(key)
    }
}

impl Start {
    async fn fetch(self, io: Io<'_>) -> Result<Key> {
        match self {
            Self::Key(key) => Ok(key),
            Self::OAuth(oauth) => oauth.fetch(io).await,
            Self::Oidc(oidc) => oidc.fetch(io).await,
            Self::CloudSso(exchange) => exchange.fetch(io).await,
            Self::Process(process) => process.fetch(io).await,
            Self::Ecs(ecs) => ecs.fetch(io).await,
            Self::Uri(uri) => uri.fetch(io).await,
        }
    }
}
