//! The headers in which a reply asks the caller to wait.

use std::time::Duration;

use super::received::Reply;

/// Its presence alone marks throttling.
pub(super) const RETRY_AFTER_MILLIS: &str = "x-acs-retry-after";
/// The quotas of the user for this operation and for all, such as `Remain:0,TimeLeft:120`.
const QUOTAS: [&str; 2] = ["x-ratelimit-user-api", "x-ratelimit-user"];
/// HTTP's own header, as a proxy might send it.
const RETRY_AFTER_SECONDS: &str = "retry-after";

/// The wait that the reply names, or else the time until both quotas are renewed.
pub(super) fn asked_for(reply: Reply<'_>) -> Option<Duration> {
    let number_in = |name| number(reply.header(name)?);
    let quotas = QUOTAS.iter().filter_map(|name| reply.header(name));
    let millis = number_in(RETRY_AFTER_MILLIS).or_else(|| quotas.filter_map(time_left).max());
    millis
        .map(Duration::from_millis)
        .or_else(|| number_in(RETRY_AFTER_SECONDS).map(Duration::from_secs))
}

fn time_left(quota: &str) -> Option<u64> {
    let mut pairs = quota.split(',').filter_map(|pair| pair.split_once(':'));
    let (_, millis) = pairs.find(|(key, _)| key.trim().eq_ignore_ascii_case("TimeLeft"))?;
    number(millis)
}

fn number(text: &str) -> Option<u64> {
    text.trim().parse().ok()
}
