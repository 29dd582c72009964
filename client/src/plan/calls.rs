//! From a typed request to its call, and from a reply to its typed response.

use std::borrow::Cow;

use acs_runtime::Operation;
use acs_runtime::http::{Call, Credentials, ResponseError};
use acs_runtime::internal::{leaves_region_out, with_default_region};

use crate::config::{Config, no_region_for};
use crate::transport::Response;
use crate::{Error, ErrorKind};

/// Validates and encodes `request`, as this client sends it.
pub(crate) fn call_of<O: Operation>(config: &Config, request: &O) -> Result<Call, Error> {
    Call::of(&*in_region(config, request)?).map_err(Error::of_request::<O>)
}

/// `request`, with the client's region if it leaves its own out.
pub(super) fn in_region<'a, O: Operation>(
    config: &Config,
    request: &'a O,
) -> Result<Cow<'a, O>, Error> {
    if !leaves_region_out(request) {
        return Ok(Cow::Borrowed(request));
    }
    let error = |kind: ErrorKind| Err(Error::new(O::ACTION, kind));
    match (&config.endpoints.region, O::REGION_PARAMETER) {
        (Ok(Some(region)), _) => Ok(with_default_region(request, region)),
        (Ok(None), Some(parameter)) if O::NEEDS_REGION => error(no_region_for(parameter)),
        (Ok(None), _) => Ok(Cow::Borrowed(request)),
        (Err(unreadable), _) => error(unreadable.clone()),
    }
}

/// Reads the response, and keeps the reply's status and headers.
pub(crate) fn read_with_head<O: Operation>(
    call: &Call,
    reply: &Response,
    signed_with: Option<&Credentials>,
) -> Result<http::Response<O::Response>, ResponseError<String>> {
    let mut response = http::Response::new(call.read::<O>(reply, signed_with)?);
    *response.status_mut() = reply.status();
    *response.version_mut() = reply.version();
    response.headers_mut().clone_from(reply.headers());
    if O::RESPONSE_HOLDS_SECRETS {
        // The secret may have come in a header, which `Debug` would show.
        let values = response.headers_mut().values_mut();
        values.for_each(|value| value.set_sensitive(true));
    }
    Ok(response)
}
