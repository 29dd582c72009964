//! Roles, assumed through the Security Token Service.

use std::error::Error;
use std::path::PathBuf;

use acs_runtime::http::{Call, Endpoint, ResponseError};
use acs_runtime::jiff::{SignedDuration, Timestamp};
use acs_runtime::{Params, Service};
use serde_json::Value;

use super::context::Context;
use super::fields::Fields;
use super::io::Io;
use super::variables::{REGION_ID, STS_ENDPOINT, STS_IN_VPC, STS_REGION};
use super::{Credentials, CredentialsError, Key, Result, file, reply};
use crate::transport::Response;

pub(super) const SERVICE: Service = Service::new("sts", "2015-04-01", &[]);
pub(super) const DEFAULT_SESSION_NAME: &str = "acs-client";
pub(super) const DEFAULT_SECONDS: u64 = 3600;
const MIN_SECONDS: u64 = 900;
const MAX_POLICY_BYTES: usize = 2048;

/// The session of a role to ask for, with its settings checked.
pub(super) struct Session {
    pub endpoint: Endpoint,
    pub arn: String,
    pub name: String,
    pub seconds: u64,
    pub policy: Option<String>,
    pub external_id: Option<String>,
}

/// A role that is assumed with an identity provider's token.
pub(super) struct Oidc {
    role: Session,
    provider_arn: String,
    token_file: PathBuf,
    /// The setting that names the file.
    token_file_field: &'static str,
}

impl Session {
    /// Each place has its own fields for the role and for the session's name.
    pub(super) fn read(
        context: &Context,
        fields: &Fields,
        arn: &str,
        session_name: &str,
    ) -> Result<Self> {
        let seconds_field = fields.either("role_session_expiration", "expired_seconds");
        let seconds = fields.number(seconds_field)?.unwrap_or(DEFAULT_SECONDS);
        check_seconds(seconds).map_err(|cause| fields.error(seconds_field, cause))?;
        Ok(Self {
            arn: fields.required(arn)?,
            name: read_session_name(fields, session_name)?,
            seconds,
            policy: read_policy(fields)?,
            external_id: fields.text("external_id")?,
            endpoint: read_endpoint(context, fields)?,
        })
    }

    pub(super) async fn assume(&self, io: Io<'_>, credentials: &Credentials) -> Result<Key> {
        let query = self.params([("ExternalId", self.external_id.as_deref())]);
        let params = Params::new_unchecked(query, []).with_secret("ExternalId");
        self.call(
            io,
            Call::new(&SERVICE, "AssumeRole", params),
            Some(credentials),
        )
        .await
    }

    fn params<const N: usize>(&self, more: [(&str, Option<&str>); N]) -> Vec<(String, String)> {
        let seconds = self.seconds.to_string();
        let common = [
            ("RoleArn", Some(self.arn.as_str())),
            ("RoleSessionName", Some(&self.name)),
            ("DurationSeconds", Some(&seconds)),
            ("Policy", self.policy.as_deref()),
        ];
        let all = common.into_iter().chain(more);
        all.filter_map(|(name, value)| Some((name.to_owned(), value?.to_owned())))
            .collect()
    }

    async fn call(&self, io: Io<'_>, call: Call, signer: Option<&Credentials>) -> Result<Key> {
        let mut reply = self.send(io, &call, signer, SignedDuration::ZERO).await?;
        if let Some(their_time) = time_if_ours_is_wrong(&reply) {
            let correction = io.clock.now().duration_until(their_time);
            reply = self.send(io, &call, signer, correction).await?;
        }
        if let Err(refusal) = call.read_json(&reply, signer) {
            let message = format!("{} failed at STS", call.action());
            return Err(CredentialsError::new(message).caused_by(refusal));
        }
        reply::key(
            io,
            &reply::fields("STS", &reply)?.object("Credentials")?,
            &reply,
        )
    }

    async fn send(
        &self,
        io: Io<'_>,
        call: &Call,
        signer: Option<&Credentials>,
        correction: SignedDuration,
    ) -> Result<Response> {
        let request = || {
            let now = io.clock.now();
            let now = now.checked_add(correction).unwrap_or(now);
            let request = match signer {
                Some(credentials) => call.signed(&self.endpoint, credentials, now),
                None => call.unsigned(&self.endpoint, now),
            };
            request.map_err(|cause| CredentialsError::new("cannot call STS").caused_by(cause))
        };
        io.ask("STS", request).await
    }
}

impl Oidc {
    pub(super) fn read(
        context: &Context,
        fields: &Fields,
        role: Session,
        provider_arn: &str,
        token_file_field: &'static str,
    ) -> Result<Self> {
        Ok(Self {
            role,
            provider_arn: fields.required(provider_arn)?,
            token_file: file::expand(&fields.required(token_file_field)?, &context.environment),
            token_file_field,
        })
    }

    pub(super) async fn fetch(self, io: Io<'_>) -> Result<Key> {
        let token = io.unblock(move || read_token(self.token_file)).await;
        let token = token.map_err(|error| error.at(format!("`{}`", self.token_file_field)))?;
        let form = self.role.params([
            ("OIDCProviderArn", Some(&self.provider_arn)),
            ("OIDCToken", Some(&token)),
        ]);
        let params = Params::new_unchecked([], form).with_secret("OIDCToken");
        self.role
            .call(io, Call::new(&SERVICE, "AssumeRoleWithOIDC", params), None)
            .await
    }
}

fn read_token(path: PathBuf) -> Result<String> {
    // The usual mistake is to give the token in place of its file, and an error would show it.
    let is_token = path.to_str().is_some_and(|text| text.starts_with("eyJ"));
    if is_token && !path.exists() {
        return Err(CredentialsError::new(
            "must be the path of a file, not the token itself",
        ));
    }
    let text = file::read(&path)?;
    let cause = match text.trim() {
        "" => "is empty",
        token if token.bytes().all(|byte| byte.is_ascii_graphic()) => return Ok(token.to_owned()),
        _ => "must hold one token, in printable ASCII without white space",
    };
    Err(CredentialsError::new(format!("{} {cause}", path.display())))
}

fn time_if_ours_is_wrong(reply: &Response) -> Option<Timestamp> {
    if reply.status().is_success() {
        return None;
    }
    let refusal = ResponseError::<String>::from_reply(&SERVICE, reply);
    reply::date(reply).filter(|_| {
        refusal
            .code()
            .is_some_and(|code| code == "InvalidTimeStamp.Expired")
    })
}

/// Whether STS refused the key that asked it as expired.
pub(super) fn is_expired_signer(error: &CredentialsError) -> bool {
    let refusal = error.source().and_then(|cause| cause.downcast_ref());
    let code = refusal.and_then(ResponseError::<String>::code);
    code.is_some_and(|code| code == "InvalidSecurityToken.Expired")
}

pub(super) fn check_text(text: &str) -> Result<(), String> {
    if text.trim().is_empty() {
        return Err("is empty".to_owned());
    }
    Ok(())
}

pub(super) fn check_seconds(seconds: u64) -> Result<(), String> {
    if seconds < MIN_SECONDS {
        return Err(format!("must be at least {MIN_SECONDS} seconds"));
    }
    Ok(())
}

pub(super) fn check_session_name(name: &str) -> Result<(), String> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || ".@-_".contains(c);
    if (2..=64).contains(&name.len()) && name.chars().all(is_allowed) {
        return Ok(());
    }
    Err("must be 2 to 64 letters, digits and `.@-_`".to_owned())
}

/// STS might take an empty policy for none, and so grant all that the role may do.
pub(super) fn check_policy(policy: &str) -> Result<(), String> {
    if policy.len() > MAX_POLICY_BYTES {
        return Err(format!("is longer than {MAX_POLICY_BYTES} bytes"));
    }
    check_text(policy)
}

fn read_session_name(fields: &Fields, field: &str) -> Result<String> {
    let name = fields
        .text(field)?
        .unwrap_or_else(|| DEFAULT_SESSION_NAME.to_owned());
    check_session_name(&name).map_err(|cause| fields.error(field, cause))?;
    Ok(name)
}

fn read_policy(fields: &Fields) -> Result<Option<String>> {
    let policy = match fields.value("policy") {
        Some(document @ Value::Object(_)) => Some(document.to_string()),
        _ => fields.text("policy")?,
    };
    if let Some(policy) = &policy {
        check_policy(policy).map_err(|cause| fields.error("policy", cause))?;
    }
    Ok(policy)
}

pub(super) fn read_endpoint(context: &Context, fields: &Fields) -> Result<Endpoint> {
    if let Some(given) = &context.sts_endpoint {
        return parse_endpoint(given).map_err(|error| error.at("`Chain::sts_endpoint`"));
    }
    if let Some(given) = context.environment.text(STS_ENDPOINT)? {
        return parse_endpoint(given).map_err(|error| error.at(STS_ENDPOINT));
    }
    if let Some(given) = fields.text("sts_endpoint")? {
        return parse_endpoint(&given)
            .map_err(|error| error.at("`sts_endpoint`").at(fields.place()));
    }
    parse_endpoint(&read_host(context, fields)?)
}

fn read_host(context: &Context, fields: &Fields) -> Result<String> {
    let environment = &context.environment;
    let region_variable = environment.name_in_use(REGION_ID)?;
    let variables = environment.fields(&[STS_REGION, STS_IN_VPC, region_variable])?;
    let needs_vpc = fields.flag("enable_vpc")?;
    let in_vpc = needs_vpc || fields.prefers_vpc() || variables.flag(STS_IN_VPC)?;

    let mut settings = vec![(fields, "sts_region"), (&variables, STS_REGION)];
    if in_vpc {
        // Every host inside a VPC belongs to a region.
        settings.extend([(fields, "region_id"), (&variables, region_variable)]);
    }
    let Some((place, field)) = settings.into_iter().find(|(place, field)| place.has(field)) else {
        if needs_vpc {
            return Err(fields.error("enable_vpc", "needs `sts_region`"));
        }
        if in_vpc {
            tracing::warn!("STS is asked on the internet, since its VPC hosts need {STS_REGION}");
        }
        return Ok("sts.aliyuncs.com".to_owned());
    };
    let region = place.required(field)?;
    if !region
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || c == '-')
    {
        return Err(place.error(field, "must be the id of a region, such as cn-shanghai"));
    }
    let prefix = if in_vpc { "sts-vpc" } else { "sts" };
    Ok(format!("{prefix}.{region}.aliyuncs.com"))
}

pub(super) fn parse_endpoint(host_or_url: &str) -> Result<Endpoint> {
    crate::endpoint::parse(host_or_url).map_err(|error| CredentialsError::new(error.to_string()))
}
