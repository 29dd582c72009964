//! Times, kept as the text that the service sent.

use super::Text;
use crate::rules::{Check, Checked, Checks, is_time_with_or_without_seconds};
use crate::{Rule, Validate, Violation, Violations};

/// An RFC 3339 time such as `2021-11-09T09:30:13Z`.
///
/// It keeps its text, so an odd time never fails a response. Comparisons are of that text; use
/// [`to_jiff`](Self::to_jiff) to compare instants. In a reply, `""` is read as no time at all.
///
/// ```
/// let created: acs_runtime::Timestamp = "2021-11-09T17:30:13+08:00".parse()?;
/// assert_eq!(created.to_jiff()?.to_string(), "2021-11-09T09:30:13Z");
/// # Ok::<(), acs_runtime::Violations>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(Text);

impl Checked for Timestamp {
    const CHECKS: Checks = &[Check::IsDateTime];
}

crate::text_type!(Timestamp);
crate::timestamp_impls!(Timestamp);

impl Timestamp {
    /// `time` up to the minute, as in `2017-12-10T04:04Z`, which some operations ask for. It is valid
    /// only in a field whose seconds are optional.
    pub fn without_seconds(time: jiff::Timestamp) -> Self {
        Self::new_unchecked(time.strftime("%Y-%m-%dT%H:%MZ").to_string())
    }
}

/// Whether a type with these rules is a time. Released trees say so in no other way.
pub const fn is_time_type(checks: Checks) -> bool {
    match checks {
        [] => false,
        [Check::IsDateTime, ..] => true,
        [_, others @ ..] => is_time_type(others),
    }
}

/// The instant that `text` names.
pub fn parse_time(text: &str) -> Result<jiff::Timestamp, Violations> {
    if !is_time_with_or_without_seconds(text) {
        text.parse::<Timestamp>()?;
    }
    text.parse().map_err(|_| {
        let message = "must be within jiff's range and no finer than a nanosecond";
        Violation::new(&Timestamp::ROOT, Rule::Format, message).into()
    })
}

/// `time` in UTC.
pub fn format_time(time: jiff::Timestamp) -> Text {
    Text::new(&time.to_string())
}

/// Conversions for a text type that holds a time.
#[doc(hidden)]
#[macro_export]
macro_rules! timestamp_impls {
    ($name:ident) => {
        impl $name {
            /// The instant, or why the text names none.
            pub fn to_jiff(
                &self,
            ) -> ::core::result::Result<$crate::jiff::Timestamp, $crate::Violations> {
                $crate::internal::parse_time(self.as_str())
            }
        }

        impl ::core::convert::From<$crate::jiff::Timestamp> for $name {
            fn from(time: $crate::jiff::Timestamp) -> Self {
                Self($crate::internal::format_time(time))
            }
        }

        impl ::core::convert::TryFrom<&$name> for $crate::jiff::Timestamp {
            type Error = $crate::Violations;

            fn try_from(time: &$name) -> ::core::result::Result<Self, $crate::Violations> {
                time.to_jiff()
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_both_ways() {
        let time = Timestamp::new_unchecked("2021-11-09T17:30:13+08:00")
            .to_jiff()
            .unwrap();
        assert_eq!(Timestamp::from(time), "2021-11-09T09:30:13Z");
    }

    #[test]
    fn odd_text_is_an_error() {
        for text in ["", "2021-11-09T09:30", "9999-12-31T23:59:59-23:00"] {
            assert_eq!(
                Timestamp::new_unchecked(text).to_jiff().unwrap_err()[0].rule(),
                Rule::Format
            );
        }
    }
}
