//! When to poll again, and when a wait is over.

use std::time::{Duration, Instant};

use acs_runtime::{Operation, WaitState, Waitable};

use super::RetryPolicy;
use crate::clock::Clock;
use crate::transport::TransportErrorKind;
use crate::{Error, ErrorKind};

/// How many polls of one round are under way together.
pub(crate) const POLLS_AT_ONCE: usize = 10;
/// The last round starts at the deadline, and needs some time.
const MIN_ROUND_TIME: Duration = Duration::from_secs(2);
/// With less time than this, a poll could only fail.
const MIN_POLL_TIME: Duration = Duration::from_millis(100);

/// How often and for how long a wait polls.
///
/// The first poll goes out at once. The pause after it grows by half each time.
///
/// ```
/// use std::time::Duration;
/// use acs_client::WaitPolicy;
///
/// let brief = WaitPolicy::new().timeout(Duration::from_secs(30));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WaitPolicy {
    timeout: Duration,
    first_delay: Duration,
    max_delay: Duration,
}

impl WaitPolicy {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            timeout: Duration::from_secs(600),
            first_delay: Duration::from_millis(500),
            max_delay: Duration::from_secs(5),
        }
    }

    /// How long after the first round of polls the last one starts, which has 2 s. The default is
    /// 10 minutes.
    #[must_use]
    pub const fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// The pause after the first poll. The default is 500 ms.
    #[must_use]
    pub const fn first_delay(mut self, delay: Duration) -> Self {
        self.first_delay = delay;
        self
    }

    /// The longest pause. The default is 5 s.
    #[must_use]
    pub const fn max_delay(mut self, delay: Duration) -> Self {
        self.max_delay = delay;
        self
    }
}

impl Default for WaitPolicy {
    fn default() -> Self {
        Self::new()
    }
}

/// How the work stands by the spec's waiter.
pub(crate) fn by_waiter<O: Waitable>(response: &O::Response) -> WaitState {
    O::WAITER.state(response)
}

/// How the work stands by the user's own test. The spec has no waiter to vouch that `O` is a read.
pub(crate) fn until<O: Operation>(
    mut is_done: impl FnMut(&O::Response) -> bool,
) -> Result<impl FnMut(&O::Response) -> WaitState, Error> {
    if !O::IS_READ {
        return Err(Error::new(O::ACTION, ErrorKind::NotARead));
    }
    Ok(move |response: &O::Response| {
        if is_done(response) {
            WaitState::Succeeded
        } else {
            WaitState::Pending { status: None }
        }
    })
}

/// A wait for several pieces of work. Each round polls those that have not ended.
pub(crate) struct Polls<'a, O: Operation> {
    policy: WaitPolicy,
    clock: &'a dyn Clock,
    started: Instant,
    round_started: Instant,
    delay: Duration,
    is_last_round: bool,
    /// One for each request, in their order.
    work: Vec<Work<O::Response>>,
}

enum Work<Response> {
    Pending { status: Option<String> },
    Ended(Result<Response, Error>),
}

impl<'a, O: Operation> Polls<'a, O> {
    pub(crate) fn new(count: usize, policy: WaitPolicy, clock: &'a dyn Clock) -> Self {
        Self {
            policy,
            clock,
            started: clock.instant(),
            round_started: clock.instant(),
            // A pause of nothing could never grow.
            delay: policy.first_delay.max(Duration::from_millis(1)),
            is_last_round: false,
            work: (0..count).map(|_| Work::Pending { status: None }).collect(),
        }
    }

    /// Gives the places of the requests to poll in this round.
    pub(crate) fn start_round(&mut self) -> Vec<usize> {
        self.round_started = self.clock.instant();
        self.pending()
    }

    fn pending(&self) -> Vec<usize> {
        let is_pending = |&index: &usize| matches!(self.work[index], Work::Pending { .. });
        (0..self.work.len()).filter(is_pending).collect()
    }

    /// Keeps the next polls and their retries within the deadline, or ends the round.
    pub(crate) fn limit(&self, retry: RetryPolicy) -> Option<RetryPolicy> {
        let in_round = self.clock.instant().duration_since(self.round_started);
        let time = self
            .time_left()
            .max(MIN_ROUND_TIME.saturating_sub(in_round));
        (time >= MIN_POLL_TIME).then(|| retry.total_time(retry.total_time.min(time)))
    }

    pub(crate) fn record(
        &mut self,
        index: usize,
        polled: Result<O::Response, Error>,
        state_of: impl FnOnce(&O::Response) -> WaitState,
    ) {
        self.work[index] = match polled {
            Ok(response) => match state_of(&response) {
                WaitState::Pending { status } => Work::Pending { status },
                WaitState::Succeeded => Work::Ended(Ok(response)),
                WaitState::Failed { status, reason } => {
                    let kind = ErrorKind::WaitFailed { status, reason };
                    Work::Ended(Err(Error::new(O::ACTION, kind)))
                }
            },
            // It was our own deadline that cut the poll off.
            Err(error) if timed_out(&error) && self.time_left().is_zero() => return,
            Err(error) => Work::Ended(Err(error)),
        };
    }

    /// The pause before the next round, if there is one.
    pub(crate) fn next_delay(&mut self) -> Option<Duration> {
        let pending = self.pending().len();
        let time_left = self.time_left();
        if pending == 0 || time_left.is_zero() || self.is_last_round {
            return None;
        }
        let delay = self.delay.min(self.policy.max_delay).min(time_left);
        self.is_last_round = delay == time_left;
        self.delay = self.delay.saturating_add(self.delay / 2);
        tracing::debug!(action = O::ACTION, pending, ?delay, "waiting");
        Some(delay)
    }

    pub(crate) fn into_outcomes(self) -> Vec<Result<O::Response, Error>> {
        let waited = self.elapsed();
        let outcome = |work| match work {
            Work::Ended(outcome) => outcome,
            Work::Pending { status } => {
                let kind = ErrorKind::WaitTimedOut { status, waited };
                Err(Error::new(O::ACTION, kind))
            }
        };
        self.work.into_iter().map(outcome).collect()
    }

    fn time_left(&self) -> Duration {
        self.policy.timeout.saturating_sub(self.elapsed())
    }

    fn elapsed(&self) -> Duration {
        self.clock.instant().duration_since(self.started)
    }
}

fn timed_out(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Transport(error) if error.kind() == TransportErrorKind::TimedOut)
}
