//! Operations that are polled until some work ends.

use super::Operation;
use crate::Secret;
use crate::model::Data;
use crate::view::View;

/// Wire names from the response down to a field.
type WirePath = &'static [&'static str];

/// A request that says how some work stands, such as a background task.
pub trait Waitable: Operation {
    /// How to read the response.
    const WAITER: Waiter;
}

/// Which field of a response to watch, and which of its values end the wait.
///
/// ```
/// use acs_runtime::{WaitState, Waitable};
///
/// fn has_succeeded<O: Waitable>(response: &O::Response) -> bool {
///     O::WAITER.state(response) == WaitState::Succeeded
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Waiter {
    status: WirePath,
    success: &'static [&'static str],
    failure: &'static [&'static str],
    reason: Option<WirePath>,
}

/// How the awaited work stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WaitState {
    /// It has not ended, or its status is one that the spec does not know.
    Pending {
        /// The watched field, if the response has it.
        status: Option<String>,
    },
    /// It ended well.
    Succeeded,
    /// It ended badly.
    Failed {
        /// The watched field.
        status: String,
        /// Why, if the service says.
        reason: Option<String>,
    },
}

impl Waiter {
    #[doc(hidden)]
    pub const fn new(
        status: WirePath,
        success: &'static [&'static str],
        failure: &'static [&'static str],
    ) -> Self {
        Self {
            status,
            success,
            failure,
            reason: None,
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn because(mut self, reason: WirePath) -> Self {
        self.reason = Some(reason);
        self
    }

    /// What `response` says of the work.
    pub fn state(&self, response: &dyn Data) -> WaitState {
        let response = response.view();
        match text_at(response, self.status) {
            Some(status) if self.success.contains(&status.as_str()) => WaitState::Succeeded,
            Some(status) if self.failure.contains(&status.as_str()) => WaitState::Failed {
                status,
                reason: self
                    .reason
                    .and_then(|path| text_at(response, path))
                    .filter(|reason| !reason.is_empty()),
            },
            status => WaitState::Pending { status },
        }
    }
}

fn text_at(response: View<'_>, path: WirePath) -> Option<String> {
    match response.at(path) {
        View::Secret(_) => Some(Secret::MASK.to_owned()),
        value => value.scalar_text().map(Into::into),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::{WaitState, Waiter};

    #[test]
    fn only_a_listed_status_ends_the_wait() {
        let waiter = Waiter::new(&["Job", "State"], &["Done", "2"], &["Lost"]).because(&["Why"]);
        let state = |status| waiter.state(&json!({ "Job": { "State": status }, "Why": "Fire" }));
        let pending = |status: Option<&str>| WaitState::Pending {
            status: status.map(Into::into),
        };
        let failed = WaitState::Failed {
            status: "Lost".into(),
            reason: Some("Fire".into()),
        };
        assert_eq!(state(json!("Done")), WaitState::Succeeded);
        assert_eq!(state(json!(2)), WaitState::Succeeded);
        assert_eq!(state(json!("Lost")), failed);
        assert_eq!(state(json!("Paused")), pending(Some("Paused")));
        assert_eq!(state(json!(["Done"])), pending(None));
        assert_eq!(waiter.state(&json!({ "State": "Done" })), pending(None));
    }
}
