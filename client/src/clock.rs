//! The time, and waiting for it to pass.

use std::pin::pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::Poll;
use std::time::{Duration, Instant};
use std::{future, thread};

use acs_runtime::jiff::Timestamp;
use futures_util::future::{Either, FutureExt, select};

use crate::BoxFuture;

/// Stands for "no timeout", since adding `Duration::MAX` to the time would overflow.
pub(crate) const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 24 * 60 * 60);

/// Where a client reads the time, and how it waits.
pub trait Clock: Send + Sync + 'static {
    /// The date and time, for signatures and for the expiry of keys.
    fn now(&self) -> Timestamp;

    /// A time that never goes back, for deadlines.
    fn instant(&self) -> Instant;

    /// Blocks the thread for `duration`.
    fn sleep(&self, duration: Duration);

    /// Completes after `duration`, without blocking the thread.
    fn sleep_async(&self, duration: Duration) -> BoxFuture<'static, ()>;
}

/// The real time. Its async sleep works on any executor.
#[derive(Clone, Copy, Debug, Default)]
pub struct SystemClock;

impl Clock for SystemClock {
    fn now(&self) -> Timestamp {
        Timestamp::now()
    }

    fn instant(&self) -> Instant {
        Instant::now()
    }

    fn sleep(&self, duration: Duration) {
        thread::sleep(duration);
    }

    fn sleep_async(&self, duration: Duration) -> BoxFuture<'static, ()> {
        Box::pin(futures_timer::Delay::new(duration))
    }
}

/// A clock for tests: it stands still, and a sleep moves it on at once. Clones share one time.
///
/// ```
/// use std::time::Duration;
/// use acs_client::clock::{Clock, TestClock};
///
/// let clock = TestClock::at("2026-01-01T00:00:00Z".parse()?);
/// clock.sleep(Duration::from_secs(3600));
/// assert_eq!(clock.now().to_string(), "2026-01-01T01:00:00Z");
/// assert_eq!(clock.sleeps(), [Duration::from_secs(3600)]);
/// # Ok::<(), acs_client::BoxError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TestClock {
    start: Timestamp,
    start_instant: Instant,
    progress: Arc<Mutex<Progress>>,
}

#[derive(Debug, Default)]
struct Progress {
    elapsed: Duration,
    sleeps: Vec<Duration>,
}

impl TestClock {
    /// A clock that shows `start`.
    pub fn at(start: Timestamp) -> Self {
        Self {
            start,
            start_instant: Instant::now(),
            progress: Arc::default(),
        }
    }

    /// Moves the clock on.
    pub fn advance(&self, duration: Duration) {
        self.progress().elapsed += duration;
    }

    /// How far the clock has moved since its start.
    pub fn elapsed(&self) -> Duration {
        self.progress().elapsed
    }

    /// Each sleep that was asked for, in order.
    pub fn sleeps(&self) -> Vec<Duration> {
        self.progress().sleeps.clone()
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Clock for TestClock {
    fn now(&self) -> Timestamp {
        let now = self.start.checked_add(self.elapsed());
        now.unwrap_or(Timestamp::MAX)
    }

    fn instant(&self) -> Instant {
        self.start_instant + self.elapsed()
    }

    fn sleep(&self, duration: Duration) {
        self.progress().sleeps.push(duration);
        self.advance(duration);
    }

    fn sleep_async(&self, duration: Duration) -> BoxFuture<'static, ()> {
        self.progress().sleeps.push(duration);
        let end = self.elapsed() + duration;
        let clock = self.clone();
        Box::pin(async move {
            // Other tasks start their sleeps first, so sleeps that overlap do not add up.
            yield_once().await;
            let mut progress = clock.progress();
            progress.elapsed = progress.elapsed.max(end);
        })
    }
}

/// The output of `future`, unless `limit` passes first. This is real time, as a transport's timeouts
/// are: a [`TestClock`] would end every such race at once.
pub(crate) async fn within<F: Future>(limit: Duration, future: F) -> Option<F::Output> {
    if limit.is_zero() {
        return future.now_or_never();
    }
    let timer = futures_timer::Delay::new(limit.min(LONGEST_TIMEOUT));
    match select(pin!(future), timer).await {
        Either::Left((output, _)) => Some(output),
        Either::Right(_) => None,
    }
}

async fn yield_once() {
    let mut has_yielded = false;
    future::poll_fn(|context| {
        if has_yielded {
            return Poll::Ready(());
        }
        has_yielded = true;
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
