//! All that differs between fetching a key for the blocking client and for the async one.

use std::panic::{self, AssertUnwindSafe};
use std::thread;
use std::time::Duration;

use acs_runtime::Service;
use acs_runtime::http::ResponseError;
use futures_channel::oneshot;

use super::cache::Need;
use super::{CredentialsError, Key, Result};
use crate::clock::Clock;
use crate::transport::{
    AsyncTransport, Request, Response, TimeLimit, Transport, TransportError, TransportErrorKind,
    cut_short, send_in_time,
};

/// Knows only the codes that all products share.
const ANY_SERVICE: Service = Service::new("", "", &[]);
const TIME_LIMIT: TimeLimit = TimeLimit(Duration::from_secs(10));
/// The waits between the attempts of one request.
const PAUSES: [Duration; 2] = [Duration::from_millis(200), Duration::from_millis(800)];

#[derive(Clone, Copy)]
pub(super) enum Wire<'a> {
    Blocking(&'a dyn Transport),
    Async(&'a dyn AsyncTransport),
}

#[derive(Clone, Copy)]
pub(super) struct Io<'a> {
    pub(super) wire: Wire<'a>,
    pub(super) clock: &'a dyn Clock,
    pub(super) need: Need,
}

impl Io<'_> {
    /// Sends what `request` makes to `whom`, and again after a passing fault. Asking for a key
    /// twice does no harm.
    pub(super) async fn ask(
        self,
        whom: &str,
        request: impl Fn() -> Result<Request>,
    ) -> Result<Response> {
        // With a good key in hand, the caller has better things to do than wait.
        let pauses: &[_] = if self.need == Need::Urgent {
            &PAUSES
        } else {
            &[]
        };
        let mut outcome = self.send(request()?).await;
        for &pause in pauses {
            if !is_passing_fault(&outcome) {
                break;
            }
            self.sleep(pause).await;
            outcome = self.send(request()?).await;
        }
        let failed =
            |cause| CredentialsError::new(format!("no reply from {whom}")).caused_by(cause);
        outcome.map_err(failed)
    }

    /// Runs `work` on a thread of its own, so that the fetch can be given up if it hangs.
    pub(super) async fn unblock<T: Send + 'static>(
        self,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = oneshot::channel();
        spawn(move || drop(sender.send(panic::catch_unwind(AssertUnwindSafe(work)))))?;
        match receiver.await {
            Ok(Ok(outcome)) => outcome,
            Ok(Err(panic)) => panic::resume_unwind(panic),
            Err(oneshot::Canceled) => Err(CredentialsError::new("a thread ended without a key")),
        }
    }

    pub(super) fn unless_expired(self, key: Key) -> Result<Key> {
        let now = self.clock.now();
        match key.expires_at() {
            Some(end) if end <= now => Err(CredentialsError::new(format!(
                "the key expired at {end:.0}, and this machine's clock shows {now:.0}"
            ))),
            _ => Ok(key),
        }
    }

    async fn send(self, mut request: Request) -> Result<Response, TransportError> {
        request.extensions_mut().get_or_insert(TIME_LIMIT);
        let reply = match self.wire {
            Wire::Blocking(transport) => transport.send(request)?,
            Wire::Async(transport) => send_in_time(transport, request).await?,
        };
        cut_short(&reply).map_or(Ok(reply), Err)
    }

    async fn sleep(self, duration: Duration) {
        match self.wire {
            Wire::Blocking(_) => self.clock.sleep(duration),
            Wire::Async(_) => self.clock.sleep_async(duration).await,
        }
    }
}

pub(super) fn spawn(work: impl FnOnce() + Send + 'static) -> Result<()> {
    let thread = thread::Builder::new().name("acs-credentials".into());
    match thread.spawn(work) {
        Ok(_) => Ok(()),
        Err(cause) => Err(CredentialsError::new("could not start a thread").caused_by(cause)),
    }
}

fn is_passing_fault(outcome: &Result<Response, TransportError>) -> bool {
    use TransportErrorKind::{Interrupted, NoConnection, TimedOut};
    match outcome {
        Ok(reply) if reply.status().is_success() => false,
        Ok(reply) => ResponseError::<String>::from_reply(&ANY_SERVICE, reply).is_retryable(),
        Err(error) => matches!(error.kind(), NoConnection | TimedOut | Interrupted),
    }
}
