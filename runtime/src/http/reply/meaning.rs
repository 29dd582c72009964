//! What an error's status, code and headers come to.

use http::StatusCode;

use super::received::Reply;
use super::wait;
use crate::Service;
use crate::operation::{is_excepted, matches_any, means_not_found};

// The codes that all products share. A product's own are in its spec.
const THROTTLED: &[&str] = &["*Throttling*", "FlowControlError"];
const UNAVAILABLE: &[&str] = &["*ServiceUnavailable*", "InternalError*", "UnknownError"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub is_not_found: bool,
    pub is_already_exists: bool,
    pub is_throttled: bool,
    pub is_busy: bool,
    pub is_in_progress: bool,
    pub is_unavailable: bool,
}

impl Meaning {
    pub(super) fn of(
        reply: Reply<'_>,
        status_in_body: Option<StatusCode>,
        code: Option<&str>,
        service: &Service,
    ) -> Self {
        let code_is = |patterns| code.is_some_and(|code| matches_any(patterns, code));
        let status = status_in_body
            .filter(|_| reply.status.is_success())
            .unwrap_or(reply.status);
        let looks_throttled = code_is(service.codes.throttled)
            || code_is(THROTTLED)
            || status == StatusCode::TOO_MANY_REQUESTS
            || reply.headers.contains_key(wait::RETRY_AFTER_MILLIS);
        let is_quota = code.is_some_and(|code| is_excepted(service.codes.throttled, code));
        Self {
            is_not_found: code.is_some_and(|code| means_not_found(service.codes.not_found, code)),
            is_already_exists: code_is(service.codes.already_exists),
            is_throttled: looks_throttled && !is_quota,
            is_busy: code_is(service.codes.busy),
            is_in_progress: code_is(service.codes.in_progress),
            is_unavailable: code_is(UNAVAILABLE)
                || status.is_server_error()
                || status == StatusCode::REQUEST_TIMEOUT,
        }
    }

    pub(super) fn is_retryable(self) -> bool {
        self.is_throttled || self.is_busy || self.is_in_progress || self.is_unavailable
    }
}
