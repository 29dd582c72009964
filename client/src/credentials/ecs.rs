//! The role of an ECS instance, from its metadata service.

use std::time::Duration;

use http::{HeaderName, HeaderValue, Method};

use super::context::Context;
use super::fields::Fields;
use super::io::Io;
use super::variables::{ECS_DISABLED, ECS_ROLE, IMDSV1_DISABLED};
use super::{CredentialsError, Key, Result, reply};
use crate::transport::{NoProxy, Response, TimeLimit, parse_url};

const WHOM: &str = "the ECS metadata service";
const ADDRESS: &str = "http://100.100.100.200";
const ADDRESS_VARIABLE: &str = "ACS_CLIENT_ECS_ENDPOINT";
const TOKEN_PATH: &str = "/latest/api/token";
const ROLES_PATH: &str = "/latest/meta-data/ram/security-credentials/";
const TOKEN_HEADER: HeaderName = HeaderName::from_static("x-aliyun-ecs-metadata-token");
const TOKEN_SECONDS_HEADER: HeaderName =
    HeaderName::from_static("x-aliyun-ecs-metadata-token-ttl-seconds");
/// The token serves for one fetch.
const TOKEN_SECONDS: u16 = 300;
/// The service is on the same host, so a long silence means that this is no ECS instance.
const TIME_LIMIT: TimeLimit = TimeLimit(Duration::from_secs(2));

pub(super) struct Ecs {
    address: String,
    /// None leaves it to the instance to say.
    role: Option<String>,
    needs_token: bool,
}

impl Ecs {
    pub(super) fn read(context: &Context, fields: &Fields, role_field: &str) -> Result<Self> {
        if context.environment.is_true(ECS_DISABLED)? {
            let cause = format!("an ECS role is asked for, but {ECS_DISABLED} is true");
            return Err(CredentialsError::new(cause).at(fields.place()));
        }
        let (field, role) = match fields.text(role_field)? {
            Some(role) => (role_field, Some(role)),
            None => (
                ECS_ROLE,
                context.environment.text(ECS_ROLE)?.map(str::to_owned),
            ),
        };
        if role.as_deref().is_some_and(|role| !is_role_name(role)) {
            return Err(fields.error(field, "must be a role's name: letters, digits and `.@-_`"));
        }
        Ok(Self {
            address: read_address(context)?,
            role,
            needs_token: context.environment.is_true(IMDSV1_DISABLED)?,
        })
    }

    pub(super) async fn fetch(&self, io: Io<'_>) -> Result<Key> {
        let token = match self.fetch_token(io).await {
            Ok(token) => Some((TOKEN_HEADER, token)),
            Err(error) if self.needs_token => {
                return Err(error.at(format!("{IMDSV1_DISABLED} asks for a token")));
            }
            Err(error) => {
                tracing::debug!(%error, "asking without a metadata token");
                None
            }
        };
        let role = match &self.role {
            Some(role) => role.clone(),
            None => {
                let reply = self.ask(io, Method::GET, ROLES_PATH, &token).await?;
                let listed = reply::text(WHOM, &reply).ok();
                let role = listed
                    .as_deref()
                    .map(str::trim)
                    .filter(|role| is_role_name(role));
                let none =
                    || CredentialsError::new(format!("{WHOM} names no role for this instance"));
                role.ok_or_else(none)?.to_owned()
            }
        };
        let reply = self
            .ask(io, Method::GET, &format!("{ROLES_PATH}{role}"), &token)
            .await?;
        let fields =
            reply::fields(WHOM, &reply).map_err(|error| error.at(format!("role {role:?}")))?;
        reply::key(io, &fields, &reply)
    }

    async fn fetch_token(&self, io: Io<'_>) -> Result<HeaderValue> {
        let seconds = Some((TOKEN_SECONDS_HEADER, TOKEN_SECONDS.into()));
        let reply = self.ask(io, Method::PUT, TOKEN_PATH, &seconds).await?;
        match HeaderValue::try_from(reply::text(WHOM, &reply)?.trim()) {
            Ok(mut token) if !token.is_empty() => {
                token.set_sensitive(true);
                Ok(token)
            }
            _ => Err(CredentialsError::new(format!("{WHOM} gave no token"))),
        }
    }

    async fn ask(
        &self,
        io: Io<'_>,
        method: Method,
        path: &str,
        header: &Option<(HeaderName, HeaderValue)>,
    ) -> Result<Response> {
        let request = || {
            let mut request = http::Request::builder();
            if let Some((name, value)) = header {
                request = request.header(name, value);
            }
            request
                .method(&method)
                .uri(format!("{}{path}", self.address))
                .extension(NoProxy)
                .extension(TIME_LIMIT)
                .body(Vec::new())
                .map_err(|cause| {
                    CredentialsError::new(format!("cannot call {WHOM}")).caused_by(cause)
                })
        };
        io.ask(WHOM, request).await
    }
}

fn read_address(context: &Context) -> Result<String> {
    let (place, address) = match (
        &context.ecs_endpoint,
        context.environment.text(ADDRESS_VARIABLE)?,
    ) {
        (Some(address), _) => ("`Chain::ecs_endpoint`", address.as_str()),
        (None, Some(address)) => (ADDRESS_VARIABLE, address),
        (None, None) => return Ok(ADDRESS.to_owned()),
    };
    match parse_url(address) {
        Some(_) if !address.contains(['?', '#']) => Ok(address.trim_end_matches('/').to_owned()),
        _ => Err(CredentialsError::new(format!(
            "{place} must be an http:// or https:// URL without a query"
        ))),
    }
}

/// The name goes into a path, where it must stay one segment.
fn is_role_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || ".@-_".contains(c);
    name.chars().all(is_allowed) && name.chars().any(|c| c != '.')
}
