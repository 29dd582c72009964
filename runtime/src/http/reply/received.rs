//! A reply as it came over HTTP.

use http::{HeaderMap, StatusCode};

/// What came back.
#[derive(Clone, Copy)]
pub(in crate::http) struct Reply<'a> {
    pub status: StatusCode,
    pub headers: &'a HeaderMap,
    pub body: &'a [u8],
}

impl<'a> Reply<'a> {
    pub(in crate::http) fn of(reply: &'a http::Response<impl AsRef<[u8]>>) -> Self {
        Self {
            status: reply.status(),
            headers: reply.headers(),
            body: reply.body().as_ref(),
        }
    }

    pub(super) fn header(self, name: &str) -> Option<&'a str> {
        self.headers.get(name)?.to_str().ok()
    }
}
