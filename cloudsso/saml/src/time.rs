//! Reads the times of metadata and certificates.

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::jiff::civil::DateTime;
use cloudsso_types::jiff::tz::TimeZone;

/// Reads ISO 8601. A time without an offset is in UTC, and the last day of 9999, which stands for
/// "never", becomes [`Timestamp::MAX`].
pub(crate) fn parse(text: &str) -> Option<Timestamp> {
    text.parse().ok().or_else(|| {
        let time: DateTime = text.trim_end_matches('Z').parse().ok()?;
        let beyond_range = (time.year() > 0).then_some(Timestamp::MAX);
        TimeZone::UTC.to_timestamp(time).ok().or(beyond_range)
    })
}
