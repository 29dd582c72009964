//! Lets any thread use a transport that belongs to a Tokio runtime.

use std::sync::Arc;

use tokio::runtime::Handle;

use super::{AsyncTransport, Request, Response, TransportError, TransportErrorKind, send_in_time};
use crate::BoxFuture;

/// Sends each request in a task of the runtime.
pub(crate) struct OnRuntime {
    runtime: Handle,
    transport: Arc<dyn AsyncTransport>,
}

impl OnRuntime {
    pub(crate) fn new(runtime: Handle, transport: Arc<dyn AsyncTransport>) -> Self {
        Self { runtime, transport }
    }
}

impl AsyncTransport for OnRuntime {
    fn send(&self, request: Request) -> BoxFuture<'_, Result<Response, TransportError>> {
        let transport = Arc::clone(&self.transport);
        let task = (self.runtime).spawn(async move { send_in_time(&*transport, request).await });
        // The runtime has stopped or the transport has panicked, so another try cannot help.
        let failed = |cause| Err(TransportError::new(TransportErrorKind::Unusable, cause));
        Box::pin(async move { task.await.unwrap_or_else(failed) })
    }
}
