//! What any source may need to know, wherever it is set.

use std::time::Duration;

use crate::Environment;

/// The environment, and what the program has said through a [`Chain`](super::Chain).
#[derive(Clone)]
pub(super) struct Context {
    pub(super) environment: Environment,
    pub(super) sts_endpoint: Option<String>,
    pub(super) ecs_endpoint: Option<String>,
    pub(super) process_timeout: Duration,
}
