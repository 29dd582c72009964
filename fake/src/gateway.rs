//! The way of one request, from its signature to its reply. No I/O happens here.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use acs_runtime::jiff::fmt::rfc2822::DateTimePrinter;
use http::header::{DATE, HeaderValue};

use crate::access::{Enforcement, Seen};
use crate::faults::{Faults, throttled, unavailable};
use crate::handler::{Accepted, Served, Summary, no_handler};
use crate::incoming::{Incoming, shown};
use crate::settings::Settings;
use crate::signature::{Verifier, claims_a_signature};
use crate::{Attempt, Fault, Reply, ServiceError, lock};

/// All that a fake knows. The test and the server's threads share it.
pub(crate) struct Gateway {
    pub settings: Settings,
    pub operations: Mutex<Vec<Arc<dyn Served>>>,
    pub faults: Mutex<Faults>,
    pub enforcement: Mutex<Enforcement>,
    pub attempts: Mutex<Vec<Attempt>>,
    /// The operations that were called with a key, by action and version.
    pub seen: Mutex<BTreeMap<(&'static str, &'static str), Seen>>,
    verifier: Verifier,
    requests: AtomicU64,
}

/// What the server does on the connection.
pub(crate) enum Outcome {
    Reply { reply: Reply, after: Duration },
    Cut,
}

/// An outcome whose error has not been written yet.
enum Decision {
    Answer(Result<Reply, ServiceError>),
    AnswerLate(Result<Reply, ServiceError>, Duration),
    Cut,
}

impl Gateway {
    pub(crate) fn new(settings: Settings) -> Self {
        Self {
            settings,
            operations: Mutex::default(),
            faults: Mutex::default(),
            enforcement: Mutex::default(),
            attempts: Mutex::default(),
            seen: Mutex::default(),
            verifier: Verifier::new(),
            requests: AtomicU64::new(0),
        }
    }

    /// Answers a request, or the failure to read one. It runs a handler, so it may block.
    pub(crate) fn serve(&self, request: Result<http::Request<Vec<u8>>, ServiceError>) -> Outcome {
        let number = self.requests.fetch_add(1, Relaxed) + 1;
        let request_id = format!("00000000-0000-4000-8000-{number:012X}");
        let mut attempt = Attempt::unread();
        let decision = request
            .and_then(Incoming::parse)
            .and_then(|incoming| self.decide(&incoming, &request_id, &mut attempt))
            .unwrap_or_else(|error| Decision::Answer(Err(self.settings.reworded(error))));

        let mut reply = |answer: Result<Reply, ServiceError>, after| {
            let reply = answer.unwrap_or_else(|error| {
                attempt.error_code = Some(error.code().to_owned());
                error.into_reply(&request_id)
            });
            let reply = self.with_common_headers(reply, &request_id);
            Outcome::Reply { reply, after }
        };
        let outcome = match decision {
            Decision::Answer(answer) => reply(answer, Duration::ZERO),
            Decision::AnswerLate(answer, delay) => reply(answer, delay),
            Decision::Cut => Outcome::Cut,
        };
        if self.settings.records_calls {
            lock(&self.attempts).push(attempt);
        }
        outcome
    }

    fn decide(
        &self,
        incoming: &Incoming,
        request_id: &str,
        attempt: &mut Attempt,
    ) -> Result<Decision, ServiceError> {
        attempt.action = incoming.action()?.to_owned();
        let served = self.find(&attempt.action, incoming.version()?);
        let needs_key = match &served {
            Ok(served) => !served.summary().is_anonymous,
            Err(_) => claims_a_signature(incoming),
        };
        if needs_key {
            self.verifier.verify(incoming, self.settings.clock.now())?;
        }
        let served = served?;
        let operation = served.summary();
        attempt.is_read = operation.is_read;

        let call = served.accept(incoming)?;
        attempt.request = Some(call.request());
        if needs_key {
            let key = (operation.id.action, operation.id.version);
            let access = call.access(&self.settings).ok();
            lock(&self.seen)
                .entry(key)
                .or_insert_with(|| Seen::new(operation.info))
                .add(call.region(), access, self.settings.records_calls);
        }

        let fault = lock(&self.faults).next(operation.id);
        let mut answer = || {
            let permitted = self.authorize(&operation, &*call);
            match permitted.and_then(|()| call.answer(&self.settings, request_id, attempt)) {
                Err(refusal) if !attempt.was_handled => Err(self.settings.reworded(refusal)),
                answer => answer,
            }
        };
        if matches!(fault, Fault::UnavailableAfter | Fault::CutAfter) {
            // The caller never learns how it went.
            let _ = answer();
        }
        Ok(match fault {
            Fault::Pass => Decision::Answer(answer()),
            Fault::Delay(delay) => Decision::AnswerLate(answer(), delay),
            Fault::Throttle => Decision::Answer(Err(throttled())),
            Fault::Error(error) => Decision::Answer(Err(error)),
            Fault::UnavailableBefore | Fault::UnavailableAfter => {
                Decision::Answer(Err(unavailable()))
            }
            Fault::CutBefore | Fault::CutAfter => Decision::Cut,
        })
    }

    fn find(&self, action: &str, version: &str) -> Result<Arc<dyn Served>, ServiceError> {
        let mut wrong_version = None;
        for served in lock(&self.operations).iter() {
            let id = served.summary().id;
            if id.action == action && id.version == version {
                return Ok(Arc::clone(served));
            } else if id.action == action {
                let (known, asked) = (id.version, shown(version));
                let message = format!("The fake has {action} in the version {known}, not {asked}.");
                wrong_version = Some(ServiceError::new(400, "InvalidVersion", message));
            }
        }
        Err(wrong_version.unwrap_or_else(|| no_handler(action)))
    }

    fn authorize(&self, operation: &Summary, call: &dyn Accepted) -> Result<(), ServiceError> {
        if operation.is_anonymous {
            return Ok(());
        }
        lock(&self.enforcement).check(|| call.access(&self.settings), &self.settings.account)
    }

    /// A client whose clock is wrong corrects it by the date.
    fn with_common_headers(&self, mut reply: Reply, request_id: &str) -> Reply {
        let date = DateTimePrinter::new().timestamp_to_rfc9110_string(&self.settings.clock.now());
        let headers = reply.headers_mut();
        if let Some(date) = date.ok().and_then(|date| HeaderValue::try_from(date).ok()) {
            headers.entry(DATE).or_insert(date);
        }
        if let Ok(id) = HeaderValue::try_from(request_id) {
            headers.entry("x-acs-request-id").or_insert(id);
        }
        reply
    }
}
