//! A person's login with the CLI, whose access token is traded for a key.

use std::fmt;

use acs_runtime::Secret;
use acs_runtime::jiff::{SignedDuration, Timestamp};
use http::header::{AUTHORIZATION, CONTENT_TYPE};
use http::{HeaderValue, StatusCode};
use serde_json::json;

use super::fields::Fields;
use super::io::Io;
use super::sts::parse_endpoint;
use super::{CredentialsError, Key, Result, file, reply};
use crate::transport::{Request, Response};

const SIGN_IN_URL: &str = "cloud_sso_sign_in_url";
/// More than the margin of a refresh, so that a refresh does not get the saved key back.
const SAVED_KEY_MARGIN: SignedDuration = SignedDuration::from_mins(5);
/// What a refusal says of itself: at the sign-in portal, and in OAuth's own words.
const REASON_FIELDS: [&str; 4] = ["ErrorCode", "ErrorMessage", "error", "error_description"];
const MAX_REASON_CHARS: usize = 300;
/// A word that shares this many bytes in a row with the token counts as an echo of it.
const ECHO_BYTES: usize = 10;

/// The request that trades an access token for a key.
pub(super) struct Exchange {
    whom: &'static str,
    url: String,
    body: String,
    /// The member of the reply that holds the key, unless the reply itself does.
    member: Option<&'static str>,
    token: AccessToken,
}

/// The key that the CLI saved at its last use, and the way to the next one.
pub(super) struct OAuth {
    saved: Option<Key>,
    /// A fault here matters only when the saved key runs out.
    exchange: Result<Exchange>,
}

struct AccessToken {
    secret: Secret,
    expires_at: Option<Timestamp>,
    /// What a person runs to get a new one.
    login_command: String,
}

impl OAuth {
    pub(super) fn read(profile: &Fields) -> Result<Self> {
        let mut saved = None;
        if profile.has("sts_token") {
            let key = Key::new(profile.sts_key()?);
            saved = Some(match profile.time("sts_expiration")? {
                Some(end) => key.with_expiry(end),
                None => key,
            });
        }
        let exchange = Exchange::oauth(profile);
        Ok(Self { saved, exchange })
    }

    pub(super) async fn fetch(self, io: Io<'_>) -> Result<Key> {
        let now = io.clock.now();
        let saved = self.saved.filter(|key| key.is_good_at(now));
        if let Some(key) = &saved
            && let Some(end) = key.expires_at()
            && now.duration_until(end) > SAVED_KEY_MARGIN
        {
            return Ok(key.clone());
        }
        let renewed = async { self.exchange?.fetch(io).await }.await;
        renewed.or_else(|error| {
            let key = saved.ok_or_else(|| error.clone())?;
            tracing::warn!(%error, "could not renew the saved key, which is still good");
            Ok(key)
        })
    }
}

impl Exchange {
    pub(super) fn cloud_sso(profile: &Fields) -> Result<Self> {
        let portal = parse_endpoint(without_path(&profile.required(SIGN_IN_URL)?))
            .map_err(|error| error.at(format!("`{SIGN_IN_URL}`")).at(profile.place()))?;
        let end = "cloud_sso_access_token_expire";
        let token = AccessToken::read(profile, "CloudSSO", "access_token", end)?;
        let body = json!({
            "AccountId": profile.required("cloud_sso_account_id")?,
            "AccessConfigurationId": profile.required("cloud_sso_access_config")?,
        });
        Ok(Self {
            whom: "the sign-in portal",
            url: format!("{portal}cloud-credentials"),
            body: body.to_string(),
            member: Some("CloudCredential"),
            token,
        })
    }

    fn oauth(profile: &Fields) -> Result<Self> {
        let end = "oauth_access_token_expire";
        let token = AccessToken::read(profile, "OAuth", "oauth_access_token", end)?;
        let host = match profile.required("oauth_site_type")?.to_uppercase().as_str() {
            "CN" => "oauth.aliyun.com",
            "INTL" => "oauth.alibabacloud.com",
            _ => return Err(profile.error("oauth_site_type", "must be CN or INTL")),
        };
        Ok(Self {
            whom: "the OAuth service",
            url: format!("https://{host}/v1/exchange"),
            body: String::new(),
            member: None,
            token,
        })
    }

    pub(super) async fn fetch(&self, io: Io<'_>) -> Result<Key> {
        let Self { whom, token, .. } = self;
        // Renewing the access token would spend the refresh token in the CLI's file.
        if let Some(end) = token.expires_at.filter(|&end| end <= io.clock.now()) {
            return Err(token.renew(format_args!("the login expired at {end}")));
        }
        let unusable =
            |cause| CredentialsError::new(format!("cannot call {whom}")).caused_by(cause);
        let reply = io.ask(whom, || self.request().map_err(unusable)).await?;
        self.read_key(io, &reply).map_err(|error| {
            let status = reply.status();
            let cause = format!("{error}{}", token.reason_for_refusal(&reply));
            // A login also chooses the account and the access configuration, so it mends those too.
            if status.is_client_error() && status != StatusCode::TOO_MANY_REQUESTS {
                token.renew(cause)
            } else {
                CredentialsError::new(cause)
            }
        })
    }

    fn request(&self) -> Result<Request, http::Error> {
        let mut bearer = HeaderValue::try_from(format!("Bearer {}", self.token.secret.expose()))?;
        bearer.set_sensitive(true);
        http::Request::post(&self.url)
            .header(AUTHORIZATION, bearer)
            .header(CONTENT_TYPE, "application/json")
            .body(self.body.clone().into_bytes())
    }

    fn read_key(&self, io: Io<'_>, reply: &Response) -> Result<Key> {
        let mut fields = reply::fields(self.whom, reply)?;
        if let Some(member) = self.member {
            fields = fields.object(member)?;
        }
        reply::key(io, &fields, reply)
    }
}

impl AccessToken {
    fn read(profile: &Fields, mode: &str, secret: &str, end: &str) -> Result<Self> {
        let name = profile.label("name")?.unwrap_or_default();
        let name = name.escape_debug().to_string();
        let name = shlex::try_quote(&name).unwrap_or_default();
        let login_command = format!("aliyun configure --profile {name} --mode {mode}");
        if !profile.has(secret) {
            return Err(CredentialsError::login(
                profile.missing(secret),
                &login_command,
            ));
        }
        Ok(Self {
            secret: profile.secret(secret)?,
            expires_at: profile.time(end)?,
            login_command,
        })
    }

    fn renew(&self, cause: impl fmt::Display) -> CredentialsError {
        CredentialsError::login(cause, &self.login_command)
    }

    /// What `reply` says of why it holds no key, in brackets and without this token.
    fn reason_for_refusal(&self, reply: &Response) -> String {
        let Ok(fields) = Fields::parse("", &file::decode(reply.body())) else {
            return String::new();
        };
        let parts = REASON_FIELDS.map(|field| fields.text(field).ok().flatten());
        let reason = parts.into_iter().flatten().collect::<Vec<_>>().join(": ");
        if reason.is_empty() {
            return reason;
        }
        let reason: String = reason.chars().take(MAX_REASON_CHARS).collect();
        let words = reason.split(' ');
        let words = words.map(|word| if self.is_echoed_in(word) { "***" } else { word });
        format!(" ({:?})", words.collect::<Vec<_>>().join(" "))
    }

    /// An echo may be cut short or escaped.
    fn is_echoed_in(&self, word: &str) -> bool {
        let token = self.secret.expose().as_bytes();
        let length = ECHO_BYTES.min(token.len());
        let mut pieces = word.as_bytes().windows(length);
        pieces.any(|piece| token.windows(length).any(|own| own == piece))
    }
}

fn without_path(url: &str) -> &str {
    let host_start = url.find("://").map_or(0, |scheme| scheme + "://".len());
    let host_length = url[host_start..].find(['/', '?', '#']);
    host_length.map_or(url, |length| &url[..host_start + length])
}
