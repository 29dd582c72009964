//! The parameters that go as headers.

use http::header::{AUTHORIZATION, HeaderMap, HeaderName, HeaderValue};

use super::RequestError;
use crate::Params;
use crate::rules::{check_header_value, is_reserved_header};

/// Far more than any operation has. A `HeaderMap` panics at some thousands.
const MAX_HEADERS: usize = 100;

/// Checks each header parameter. Only a request that is not signed may set `Authorization`.
pub(super) fn header_parameters(
    params: &Params,
    is_signed: bool,
) -> Result<HeaderMap, RequestError> {
    let mut headers = HeaderMap::new();
    for (key, text) in params.expose_headers() {
        let refuse = |message| RequestError::invalid(key, message);
        let name = HeaderName::try_from(key).map_err(|_| refuse("is not the name of a header"))?;
        if is_reserved_header(key) && (is_signed || name != AUTHORIZATION) {
            return Err(refuse("is a header that the client sets itself"));
        }
        check_header_value(key, text).map_err(refuse)?;
        let mut value = HeaderValue::from_bytes(text.as_bytes())
            .map_err(|_| refuse("does not fit a header"))?;
        value.set_sensitive(params.is_secret(key));
        if headers.len() == MAX_HEADERS {
            return Err(refuse("is past the limit of 100 header parameters"));
        }
        if headers.insert(name, value).is_some() {
            return Err(refuse("is set twice"));
        }
    }
    Ok(headers)
}
