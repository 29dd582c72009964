//! One call, from its first attempt to its last.

use std::time::{Duration, Instant};

use acs_runtime::http::{Call, Credentials, Endpoint, ResponseError};

use super::retry::{Failure, Fault, History};
use crate::clock::Clock;
use crate::config::Config;
use crate::credentials::{CredentialsError, Key};
use crate::transport::{Request, Response, TimeLimit, TransportError, cut_short};
use crate::{Error, ErrorKind};

const WRONG_CLOCK: &str = "InvalidTimeStamp.Expired";
const EXPIRED_KEY: &str = "InvalidSecurityToken.Expired";
/// An attempt that starts just before the deadline still gets a fair chance. Cutting it off would
/// only make its outcome unknown.
const MIN_ATTEMPT_TIME: Duration = Duration::from_secs(1);

/// Turns a reply into the call's result. It is all that differs from one operation to the next.
pub(crate) type ReadReply<T> =
    fn(&Call, &Response, Option<&Credentials>) -> Result<T, ResponseError<String>>;

/// What follows an attempt that did not end the call in an error.
pub(crate) enum AfterAttempt<T> {
    Done(T),
    RetryAfter(Duration),
}

pub(crate) struct Attempts<'a> {
    config: &'a Config,
    call: &'a Call,
    endpoint: Endpoint,
    started: Instant,
    history: History,
    /// What the latest attempt was signed with.
    key: Option<Key>,
}

impl<'a> Attempts<'a> {
    pub(crate) fn new(config: &'a Config, call: &'a Call) -> Result<Self, Error> {
        let endpoint = config.endpoints.of(call.service(), call.region());
        Ok(Self {
            config,
            call,
            endpoint: endpoint.map_err(|kind| Error::new(call.action(), kind))?,
            started: config.clock.instant(),
            history: History::default(),
            key: None,
        })
    }

    /// How long the next step may take: getting a key, or sending.
    pub(crate) fn time_limit(&self) -> Duration {
        let total_time = self.config.retry.total_time;
        let time_left = total_time.saturating_sub(self.elapsed());
        time_left.max(MIN_ATTEMPT_TIME.min(total_time))
    }

    /// The request of the next attempt. An anonymous call has no key.
    pub(crate) fn begin(
        &mut self,
        key: Option<Result<Key, CredentialsError>>,
    ) -> Result<Request, Error> {
        let key = key.transpose();
        self.key = key.map_err(|error| self.give_up(ErrorKind::Credentials(error)))?;
        let now = self.config.clock.now();
        let request = match &self.key {
            Some(key) => self.call.signed(&self.endpoint, key.credentials(), now),
            None => self.call.unsigned(&self.endpoint, now),
        };
        let mut request = request.map_err(|error| self.give_up(ErrorKind::Request(error)))?;
        request
            .extensions_mut()
            .insert(TimeLimit(self.time_limit()));

        self.history.attempts += 1;
        tracing::debug!(
            product = self.call.service().product,
            action = self.call.action(),
            attempt = self.history.attempts,
            "sending"
        );
        Ok(request)
    }

    /// Takes what the transport brought back.
    pub(crate) fn end<T>(
        &mut self,
        sent: Result<Response, TransportError>,
        read: ReadReply<T>,
    ) -> Result<AfterAttempt<T>, Error> {
        let reply = match sent {
            Ok(reply) => reply,
            Err(error) => return self.after_no_reply(error).map(AfterAttempt::RetryAfter),
        };
        match read(self.call, &reply, self.key.as_ref().map(Key::credentials)) {
            Ok(response) => {
                self.log_success();
                Ok(AfterAttempt::Done(response))
            }
            Err(error) => match cut_short(&reply) {
                Some(cut) => self.after_no_reply(cut).map(AfterAttempt::RetryAfter),
                None => self
                    .after_error(error, &reply)
                    .map(AfterAttempt::RetryAfter),
            },
        }
    }

    fn after_no_reply(&mut self, error: TransportError) -> Result<Duration, Error> {
        tracing::debug!(action = self.call.action(), kind = ?error.kind(), "no reply");
        let fault = Fault::of_transport(&error);
        self.decide(fault, None, ErrorKind::Transport(error))
    }

    fn after_error(
        &mut self,
        error: ResponseError<String>,
        reply: &Response,
    ) -> Result<Duration, Error> {
        let code = error.code().map(String::as_str);
        // Not the message, which can echo the URL.
        tracing::debug!(
            action = self.call.action(),
            status = error.status().as_u16(),
            code,
            request_id = error.request_id(),
            "error reply"
        );
        let fault = match (Fault::of_response(&error), code) {
            (Fault::UnknownOutcome, _) => Fault::UnknownOutcome,
            (_, Some(WRONG_CLOCK)) if self.config.clock.correct(reply) => Fault::WrongClock,
            (_, Some(EXPIRED_KEY)) if self.drop_key() => Fault::ExpiredKey,
            (fault, _) => fault,
        };
        self.decide(fault, error.retry_after(), ErrorKind::Response(error))
    }

    /// Says whether the next key can be another.
    fn drop_key(&self) -> bool {
        let key = self.key.as_ref();
        key.is_some_and(|key| self.config.credentials.reject(key))
    }

    fn decide(
        &mut self,
        fault: Fault,
        service_wait: Option<Duration>,
        kind: ErrorKind,
    ) -> Result<Duration, Error> {
        let failure = Failure {
            fault,
            is_repeatable: self.call.is_repeatable(),
            service_wait,
            elapsed: self.elapsed(),
            luck: fastrand::f64(),
        };
        let Some(delay) = self.history.next_delay(self.config.retry, failure) else {
            return Err(self.give_up(kind));
        };
        tracing::info!(
            action = self.call.action(),
            attempt = self.history.attempts,
            ?fault,
            ?delay,
            "retrying"
        );
        Ok(delay)
    }

    fn give_up(&self, kind: ErrorKind) -> Error {
        let may_have_applied = self.history.had_unknown_outcome && !self.call.is_read();
        tracing::debug!(
            action = self.call.action(),
            attempts = self.history.attempts,
            may_have_applied,
            "failed"
        );
        Error::new(self.call.action(), kind)
            .with_attempts(self.history.attempts)
            .with_may_have_applied(may_have_applied)
    }

    fn log_success(&self) {
        tracing::debug!(
            action = self.call.action(),
            attempts = self.history.attempts,
            elapsed = ?self.elapsed(),
            "succeeded"
        );
    }

    fn elapsed(&self) -> Duration {
        self.config.clock.instant().duration_since(self.started)
    }
}
