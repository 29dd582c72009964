//! A URI that hands out keys.

use http::Uri;

use super::fields::Fields;
use super::io::Io;
use super::{Key, Result, reply};
use crate::transport::{Request, parse_url};

const WHOM: &str = "the credentials URI";

/// It may hold a token of its own, so no error shows it.
pub(super) struct CredentialsUri(Uri);

impl CredentialsUri {
    pub(super) fn read(fields: &Fields, field: &str) -> Result<Self> {
        let uri = parse_url(&fields.required(field)?);
        uri.map(Self)
            .ok_or_else(|| fields.error(field, "must be an http:// or https:// URL"))
    }

    pub(super) async fn fetch(&self, io: Io<'_>) -> Result<Key> {
        let request = || {
            let mut request = Request::default();
            *request.uri_mut() = self.0.clone();
            Ok(request)
        };
        let reply = io.ask(WHOM, request).await?;
        reply::key(io, &reply::fields(WHOM, &reply)?, &reply)
    }
}
