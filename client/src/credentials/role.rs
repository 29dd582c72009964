//! A role that the program itself asks for.

use std::fmt;
use std::time::Duration;

use acs_runtime::Secret;
use acs_runtime::http::Endpoint;

use super::sts::{self, Session};
use super::{CredentialsError, Result};

/// A RAM role, and the session to ask of it with
/// [`Provider::assume_role`](super::Provider::assume_role).
///
/// A setting that STS would refuse is an error when the first key is needed, and nothing is sent.
/// `Debug` hides the external id.
///
/// ```
/// use std::time::Duration;
/// use acs_client::credentials::Role;
///
/// let role = Role::new("acs:ram::1234567890123456:role/deploy")
///     .session_name("nightly")
///     .duration(Duration::from_secs(15 * 60));
/// ```
#[derive(Clone)]
pub struct Role {
    arn: String,
    session_name: String,
    duration: Duration,
    policy: Option<String>,
    external_id: Option<Secret>,
    sts_endpoint: Option<String>,
}

impl Role {
    /// The role with this ARN, such as `acs:ram::1234567890123456:role/deploy`.
    pub fn new(arn: impl Into<String>) -> Self {
        Self {
            arn: arn.into(),
            session_name: sts::DEFAULT_SESSION_NAME.to_owned(),
            duration: Duration::from_secs(sts::DEFAULT_SECONDS),
            policy: None,
            external_id: None,
            sts_endpoint: None,
        }
    }

    /// The name under which audit logs show the session: 2 to 64 letters, digits and `.@-_`. The
    /// default is `acs-client`.
    #[must_use]
    pub fn session_name(mut self, name: impl Into<String>) -> Self {
        self.session_name = name.into();
        self
    }

    /// How long each key lasts, from 15 minutes to the role's own maximum. The default is an hour.
    #[must_use]
    pub fn duration(mut self, duration: Duration) -> Self {
        self.duration = duration;
        self
    }

    /// Narrows the session to what both the role and this policy document allow. It has at most
    /// 2,048 bytes.
    #[must_use]
    pub fn policy(mut self, document: impl Into<String>) -> Self {
        self.policy = Some(document.into());
        self
    }

    /// The id that the role's trust policy asks for.
    #[must_use]
    pub fn external_id(mut self, id: impl Into<String>) -> Self {
        self.external_id = Some(id.into().into());
        self
    }

    /// Asks STS at this host or URL. Plain `http://` is accepted for loopback only.
    ///
    /// The default is where the source would ask, if that is a [`Chain`](super::Chain) or another
    /// role. Otherwise it is what the client's [variables](crate::Builder::environment) say, such as
    /// `ALIBABA_CLOUD_STS_ENDPOINT`, or else `sts.aliyuncs.com`.
    #[must_use]
    pub fn sts_endpoint(mut self, host_or_url: impl Into<String>) -> Self {
        self.sts_endpoint = Some(host_or_url.into());
        self
    }

    /// How errors name it.
    pub(super) fn place(&self) -> String {
        format!("the role {:?}", self.arn)
    }

    pub(super) fn own_endpoint(&self) -> Option<Result<Endpoint>> {
        let parsed = sts::parse_endpoint(self.sts_endpoint.as_ref()?);
        Some(parsed.map_err(|error| error.at("`Role::sts_endpoint`")))
    }

    pub(super) fn check(&self) -> Result<()> {
        let seconds = self.duration.as_secs();
        let policy = self.policy.as_deref();
        sts::check_text(&self.arn).map_err(refusal("the ARN"))?;
        sts::check_session_name(&self.session_name).map_err(refusal("`session_name`"))?;
        sts::check_seconds(seconds).map_err(refusal("`duration`"))?;
        (policy.map_or(Ok(()), sts::check_policy)).map_err(refusal("`policy`"))?;
        self.own_endpoint().transpose().map(drop)
    }

    pub(super) fn session(&self, endpoint: Endpoint) -> Session {
        Session {
            endpoint,
            arn: self.arn.clone(),
            name: self.session_name.clone(),
            seconds: self.duration.as_secs(),
            policy: self.policy.clone(),
            external_id: self.external_id.as_ref().map(|id| id.expose().to_owned()),
        }
    }
}

fn refusal(setting: &str) -> impl Fn(String) -> CredentialsError {
    move |cause| CredentialsError::new(format!("{setting} {cause}"))
}

/// The endpoint is left out, since nothing has checked yet that it holds no password.
impl fmt::Debug for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Role")
            .field("arn", &self.arn)
            .field("session_name", &self.session_name)
            .field("duration", &self.duration)
            .field("policy", &self.policy)
            .field("external_id", &self.external_id)
            .finish_non_exhaustive()
    }
}
