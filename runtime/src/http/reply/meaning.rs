//! What an error's status, code and headers come to.

use http::StatusCode;

use super::{Reply, wait};
use crate::Service;

// The codes that all products share. A product's own are in its spec.
const THROTTLED: &[&str] = &["*Throttling*", "FlowControlError"];
const UNAVAILABLE: &[&str] = &["*ServiceUnavailable*", "InternalError*", "UnknownError"];
/// The gateway says these of the key or the action, never of the thing that was asked for.
const NEVER_NOT_FOUND: &[&str] = &[
    "InvalidAccessKeyId*",
    "InvalidSecurityToken*",
    "InvalidAction.NotFound",
    "InvalidApi.NotFound",
];

#[derive(Clone, Copy, Debug)]
pub(super) struct Meaning {
    pub is_not_found: bool,
    pub is_already_exists: bool,
    pub is_throttled: bool,
    pub is_busy: bool,
    pub is_unavailable: bool,
}

impl Meaning {
    pub(super) fn of(reply: Reply<'_>, code: Option<&str>, service: &Service) -> Self {
        let code_is = |patterns: &[&str]| {
            code.is_some_and(|code| patterns.iter().any(|pattern| matches(pattern, code)))
        };
        Self {
            is_not_found: code_is(service.codes.not_found) && !code_is(NEVER_NOT_FOUND),
            is_already_exists: code_is(service.codes.already_exists),
            is_throttled: code_is(service.codes.throttled)
                || code_is(THROTTLED)
                || reply.status == StatusCode::TOO_MANY_REQUESTS
                || reply.headers.contains_key(wait::RETRY_AFTER_MILLIS),
            is_busy: code_is(service.codes.busy),
            is_unavailable: code_is(UNAVAILABLE)
                || reply.status.is_server_error()
                || reply.status == StatusCode::REQUEST_TIMEOUT,
        }
    }

    pub(super) fn is_retryable(self) -> bool {
        self.is_throttled || self.is_busy || self.is_unavailable
    }
}

/// In a pattern, `*` matches any text.
fn matches(pattern: &str, code: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else {
        return pattern == code;
    };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inside = code
        .strip_prefix(start)
        .and_then(|code| code.strip_suffix(end));
    inside.is_some_and(|inside| {
        let after_each = middle
            .split('*')
            .try_fold(inside, |text, part| Some(text.split_once(part)?.1));
        after_each.is_some()
    })
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_matches_any_text() {
        for pattern in [
            "A.B.C", "*", "A*", "*C", "A*C", "*.*.*", "A.B.C**", "*A.B.C*",
        ] {
            assert!(matches(pattern, "A.B.C"), "{pattern}");
        }
        for pattern in ["", "A", "a*", "*B", "A.B*B.C", "*C*B*", "*.*.*.*"] {
            assert!(!matches(pattern, "A.B.C"), "{pattern}");
        }
    }
}
