//! Whether a failed attempt is followed by another, and when.

use std::mem;
use std::time::Duration;

use acs_runtime::http::ResponseError;

use crate::transport::{TransportError, TransportErrorKind};

/// Another task takes seconds to end, so a conflict skips the shortest waits.
const BUSY_EXTRA_DOUBLINGS: u32 = 2;

/// How often and for how long a call is tried.
///
/// The wait doubles with each attempt, and is shortened by up to half at random. If the service
/// asks for a longer one, that counts.
///
/// ```
/// use std::time::Duration;
/// use acs_client::RetryPolicy;
///
/// let patient = RetryPolicy::new().max_attempts(20).total_time(Duration::from_secs(600));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RetryPolicy {
    max_attempts: u32,
    pub(super) total_time: Duration,
    first_delay: Duration,
    max_delay: Duration,
}

impl RetryPolicy {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            max_attempts: 6,
            total_time: Duration::from_secs(120),
            first_delay: Duration::from_millis(200),
            max_delay: Duration::from_secs(30),
        }
    }

    /// The most attempts, the first included, so 1 turns retries off. The default is 6.
    #[must_use]
    pub const fn max_attempts(mut self, attempts: u32) -> Self {
        self.max_attempts = attempts;
        self
    }

    /// The most time for a call, with its key, attempts and waits. The default is 2 minutes.
    #[must_use]
    pub const fn total_time(mut self, time: Duration) -> Self {
        self.total_time = time;
        self
    }

    /// The wait after the first attempt. The default is 200 ms.
    #[must_use]
    pub const fn first_delay(mut self, delay: Duration) -> Self {
        self.first_delay = delay;
        self
    }

    /// The longest wait, whatever the service asks for. The default is 30 s.
    #[must_use]
    pub const fn max_delay(mut self, delay: Duration) -> Self {
        self.max_delay = delay;
        self
    }

    /// `luck` is from 0 to 1.
    fn back_off(self, doublings: u32, luck: f64) -> Duration {
        let full = self
            .first_delay
            .saturating_mul(2_u32.saturating_pow(doublings));
        let full = full.min(self.max_delay);
        full - (full / 2).mul_f64(luck)
    }
}

impl Default for RetryPolicy {
    fn default() -> Self {
        Self::new()
    }
}

/// What a failed attempt means for the next one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// It had no effect, and would fail again.
    Lasting,
    /// It had no effect, for a reason that passes.
    Passing,
    /// It had no effect, because other work is in the way.
    Busy,
    /// It had no effect, and the clock has been corrected since.
    WrongClock,
    /// It had no effect, and the next attempt gets a new key.
    ExpiredKey,
    /// It may have had its effect.
    UnknownOutcome,
    /// An earlier attempt with the same token is still at work, and may yet have its effect.
    InProgress,
    /// It may have had its effect, and the reply would be too large again.
    TooLarge,
}

impl Fault {
    pub(super) fn of_transport(error: &TransportError) -> Self {
        match error.kind() {
            TransportErrorKind::NoConnection => Self::Passing,
            TransportErrorKind::Unusable => Self::Lasting,
            TransportErrorKind::TimedOut | TransportErrorKind::Interrupted => Self::UnknownOutcome,
            TransportErrorKind::ReplyTooLarge => Self::TooLarge,
        }
    }

    pub(super) fn of_response(error: &ResponseError<String>) -> Self {
        // These come first: a 5xx that speaks of throttling may come from a step after the change.
        if error.is_in_progress() {
            Self::InProgress
        } else if error.is_unavailable() || error.is_unclear() {
            Self::UnknownOutcome
        } else if error.is_busy() {
            Self::Busy
        } else if error.is_throttled() {
            Self::Passing
        } else {
            Self::Lasting
        }
    }
}

/// What the attempts of one call have come to.
#[derive(Debug, Default)]
pub(super) struct History {
    pub attempts: u32,
    pub had_unknown_outcome: bool,
    had_wrong_clock: bool,
    had_expired_key: bool,
}

/// A failed attempt, and what else the decision rests on.
#[derive(Clone, Copy)]
pub(super) struct Failure {
    pub fault: Fault,
    pub is_repeatable: bool,
    pub service_wait: Option<Duration>,
    /// The time since the call began.
    pub elapsed: Duration,
    /// From 0 to 1.
    pub luck: f64,
}

impl History {
    /// Notes the failure of the latest attempt, and gives the wait before the next, if there is one.
    pub(super) fn next_delay(&mut self, policy: RetryPolicy, failure: Failure) -> Option<Duration> {
        self.had_unknown_outcome |= matches!(
            failure.fault,
            Fault::UnknownOutcome | Fault::InProgress | Fault::TooLarge
        );
        let doublings = self.attempts.saturating_sub(1);
        let busy_doublings = doublings.saturating_add(BUSY_EXTRA_DOUBLINGS);
        let back_off = |doublings| Some(policy.back_off(doublings, failure.luck));
        let at_once_if_first =
            |had: &mut bool| (!mem::replace(had, true)).then_some(Duration::ZERO);
        let own_wait = match failure.fault {
            Fault::Passing => back_off(doublings),
            Fault::Busy => back_off(busy_doublings),
            Fault::InProgress if failure.is_repeatable => back_off(busy_doublings),
            Fault::UnknownOutcome if failure.is_repeatable => back_off(doublings),
            Fault::WrongClock => at_once_if_first(&mut self.had_wrong_clock),
            Fault::ExpiredKey => at_once_if_first(&mut self.had_expired_key),
            Fault::UnknownOutcome | Fault::InProgress | Fault::TooLarge | Fault::Lasting => None,
        }?;
        let service_wait = failure.service_wait.unwrap_or_default();
        let delay = own_wait.max(service_wait.min(policy.max_delay));
        let is_in_time = failure.elapsed.saturating_add(delay) < policy.total_time;
        (self.attempts < policy.max_attempts && is_in_time).then_some(delay)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn delays_in_millis(policy: RetryPolicy, fault: Fault, luck: f64) -> Vec<u128> {
        let mut history = History::default();
        let mut elapsed = Duration::ZERO;
        let next = || {
            history.attempts += 1;
            let failure = Failure {
                fault,
                is_repeatable: false,
                service_wait: None,
                elapsed,
                luck,
            };
            let delay = history.next_delay(policy, failure)?;
            elapsed += delay;
            Some(delay.as_millis())
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn the_wait_doubles_and_luck_takes_up_to_half() {
        let delays = |fault, luck| delays_in_millis(RetryPolicy::new(), fault, luck);
        assert_eq!(delays(Fault::Passing, 0.0), [200, 400, 800, 1600, 3200]);
        assert_eq!(delays(Fault::Passing, 1.0), [100, 200, 400, 800, 1600]);
        assert_eq!(delays(Fault::Busy, 0.0), [800, 1600, 3200, 6400, 12800]);
        assert_eq!(delays(Fault::WrongClock, 0.0), [0]);
    }

    #[test]
    fn extreme_settings_do_not_overflow() {
        let endless = RetryPolicy::new()
            .max_attempts(100)
            .total_time(Duration::MAX);
        assert_eq!(delays_in_millis(endless, Fault::Busy, 0.0)[98], 30_000);

        let huge = endless.first_delay(Duration::MAX).max_delay(Duration::MAX);
        assert_eq!(delays_in_millis(huge, Fault::Passing, 0.0), []);
        assert_eq!(
            delays_in_millis(huge.max_attempts(0), Fault::Passing, 1.0),
            []
        );
    }
}
