//! A CloudSSO login, traded for a key at the sign-in portal.

use acs_runtime::Secret;
use acs_runtime::http::Endpoint;
use acs_runtime::jiff::Timestamp;
use http::header::{AUTHORIZATION, CONTENT_TYPE};
use http::{HeaderValue, StatusCode};
use serde_json::json;

use super::fields::Fields;
use super::io::Io;
use super::sts::parse_endpoint;
use super::{CredentialsError, Key, Result, reply};
use crate::transport::Request;

const WHOM: &str = "the sign-in portal";
const URL_KEY: &str = "cloud_sso_sign_in_url";
const EXPIRY_KEY: &str = "cloud_sso_access_token_expire";

pub(super) struct SignIn {
    portal: Endpoint,
    account_id: String,
    access_configuration_id: String,
    token: Secret,
    token_expires_at: Option<Timestamp>,
}

impl SignIn {
    pub(super) fn read(profile: &Fields) -> Result<Self> {
        let url = profile.required(URL_KEY)?;
        let portal = parse_endpoint(without_path(&url))
            .map_err(|error| error.at(format!("`{URL_KEY}`")).at(profile.place()))?;
        if profile.value("access_token").is_none() {
            return Err(CredentialsError::login("`access_token` is not set").at(profile.place()));
        }
        Ok(Self {
            portal,
            account_id: profile.required("cloud_sso_account_id")?,
            access_configuration_id: profile.required("cloud_sso_access_config")?,
            token: profile.secret("access_token")?,
            token_expires_at: profile.time(EXPIRY_KEY)?,
        })
    }

    pub(super) async fn fetch(&self, io: Io<'_>) -> Result<Key> {
        if let Some(end) = self.token_expires_at.filter(|&end| end <= io.clock.now()) {
            let cause = format!("the login expired at {end} (`{EXPIRY_KEY}`)");
            return Err(CredentialsError::login(cause));
        }
        let unusable =
            |cause| CredentialsError::new(format!("cannot call {WHOM}")).caused_by(cause);
        let reply = io.ask(WHOM, || self.request().map_err(unusable)).await?;
        let status = reply.status();
        if status.is_client_error() && status != StatusCode::TOO_MANY_REQUESTS {
            // A login also fixes the account and the access configuration, so it mends those too.
            let cause = format!(
                "{WHOM} refused `access_token` with HTTP {}",
                status.as_u16()
            );
            return Err(CredentialsError::login(cause));
        }
        reply::key(
            io,
            &reply::fields(WHOM, &reply)?.object("CloudCredential")?,
            &reply,
        )
    }

    fn request(&self) -> Result<Request, http::Error> {
        let mut bearer = HeaderValue::try_from(format!("Bearer {}", self.token.expose()))?;
        bearer.set_sensitive(true);
        let body = json!({
            "AccountId": self.account_id,
            "AccessConfigurationId": self.access_configuration_id,
        });
        http::Request::post(format!("{}cloud-credentials", self.portal))
            .header(AUTHORIZATION, bearer)
            .header(CONTENT_TYPE, "application/json")
            .body(body.to_string().into_bytes())
    }
}

fn without_path(url: &str) -> &str {
    let host_start = url.find("://").map_or(0, |scheme| scheme + "://".len());
    let host_length = url[host_start..].find(['/', '?', '#']);
    host_length.map_or(url, |length| &url[..host_start + length])
}
