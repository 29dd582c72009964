//! The record of what arrived.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use acs_runtime::Operation;

/// One request that reached a fake. A call that the client retried is several attempts.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub(crate) action: String,
    pub(crate) is_read: bool,
    pub(crate) request: Option<Arc<dyn AnyRequest>>,
    pub(crate) was_handled: bool,
    pub(crate) error_code: Option<String>,
}

/// A typed request of any operation.
pub(crate) trait AnyRequest: Any + Debug + Send + Sync {}

impl<O: Operation + 'static> AnyRequest for O {}

impl Attempt {
    /// A request of which nothing has been read yet.
    pub(crate) fn unread() -> Self {
        Self {
            action: String::new(),
            is_read: false,
            request: None,
            was_handled: false,
            error_code: None,
        }
    }

    /// The name of the operation, such as `GetUser`. Empty if the request named none.
    pub fn action(&self) -> &str {
        &self.action
    }

    /// Whether the fake knows the operation, and its spec says that it changes nothing.
    pub fn is_read(&self) -> bool {
        self.is_read
    }

    /// The request, if it was a valid one of the operation `O`.
    pub fn request<O: Operation + 'static>(&self) -> Option<&O> {
        let request: &dyn Any = self.request.as_deref()?;
        request.downcast_ref()
    }

    /// Whether the handler ran.
    pub fn was_handled(&self) -> bool {
        self.was_handled
    }

    /// The code of the error that the caller was sent, if it was sent one.
    pub fn error_code(&self) -> Option<&str> {
        self.error_code.as_deref()
    }
}
