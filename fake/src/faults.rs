//! Trouble that a test stages.

use std::collections::VecDeque;
use std::time::Duration;

use crate::ServiceError;
use crate::handler::OperationId;

/// What goes wrong with one attempt at a call.
///
/// *Before* and *after* say whether the handler has run, and so whether a write took effect. The
/// caller cannot tell the two apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// Nothing goes wrong. In a script, it lets an attempt through.
    Pass,
    /// `Throttling.User` with HTTP 400. The handler does not run.
    Throttle,
    /// `ServiceUnavailable` with HTTP 503. The handler does not run.
    UnavailableBefore,
    /// The handler runs, and the caller gets that same 503.
    UnavailableAfter,
    /// The connection closes without a reply. The handler does not run.
    CutBefore,
    /// The handler runs, and the connection closes without a reply.
    CutAfter,
    /// The handler runs, and its reply comes this much later. This is real time whatever the fake's
    /// clock, because a client's timeouts are.
    Delay(Duration),
    /// This error. The handler does not run.
    Error(ServiceError),
}

/// The faults that are still to come.
#[derive(Default)]
pub(crate) struct Faults {
    scripts: Vec<Script>,
    cycles: Vec<Cycle>,
}

/// One operation, or all.
type Target = Option<OperationId>;

struct Script {
    target: Target,
    faults: VecDeque<Fault>,
}

struct Cycle {
    target: Target,
    period: u64,
    attempts: u64,
    fault: Fault,
}

impl Faults {
    pub(crate) fn script(&mut self, target: Target, faults: VecDeque<Fault>) {
        self.scripts.push(Script { target, faults });
    }

    pub(crate) fn every(&mut self, target: Target, period: u64, fault: Fault) {
        self.cycles.push(Cycle {
            target,
            period,
            attempts: 0,
            fault,
        });
    }

    /// Counts an attempt. A script comes before a cycle, and an older one before a newer.
    pub(crate) fn next(&mut self, operation: OperationId) -> Fault {
        let applies = |target: Target| target.is_none_or(|only| only == operation);
        let mut scripts = self.scripts.iter_mut().filter(|it| applies(it.target));
        let mut fault = scripts.find_map(|script| script.faults.pop_front());
        self.scripts.retain(|script| !script.faults.is_empty());
        for cycle in self.cycles.iter_mut().filter(|it| applies(it.target)) {
            cycle.attempts += 1;
            if cycle.attempts.is_multiple_of(cycle.period) {
                fault.get_or_insert_with(|| cycle.fault.clone());
            }
        }
        fault.unwrap_or(Fault::Pass)
    }
}

pub(crate) fn throttled() -> ServiceError {
    ServiceError::new(
        400,
        "Throttling.User",
        "The fake was told to refuse this call for now.",
    )
}

pub(crate) fn unavailable() -> ServiceError {
    ServiceError::new(
        503,
        "ServiceUnavailable",
        "The fake was told to fail this call.",
    )
}
