//! One operation that a fake knows: all that needs the request's type.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex};

use acs_ram::Access;
use acs_runtime::http::serving::{self, Arrived};
use acs_runtime::internal::region_of;
use acs_runtime::{Operation, OperationInfo, PolicyError};

use crate::attempt::AnyRequest;
use crate::incoming::Incoming;
use crate::recent::{Fingerprint, Recent, fingerprint};
use crate::settings::Settings;
use crate::{Attempt, Reply, ServiceError, lock};

const REMEMBERED_CLIENT_TOKENS: usize = 10_000;

/// All that a request says of which operation it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct OperationId {
    pub action: &'static str,
    pub version: &'static str,
}

/// What the gateway needs to know of an operation.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    pub id: OperationId,
    pub info: OperationInfo,
    pub is_read: bool,
    pub is_anonymous: bool,
}

/// An operation without its type.
pub(crate) trait Served: Send + Sync {
    fn summary(&self) -> Summary;

    /// Decodes and validates a request.
    fn accept(&self, incoming: &Incoming) -> Result<Box<dyn Accepted + '_>, ServiceError>;
}

/// A valid request that waits for its answer.
pub(crate) trait Accepted {
    fn request(&self) -> Arc<dyn AnyRequest>;

    /// The region that the request names.
    fn region(&self) -> Option<&str>;

    fn access(&self, settings: &Settings) -> Result<Access, PolicyError>;

    fn answer(
        &self,
        settings: &Settings,
        request_id: &str,
        attempt: &mut Attempt,
    ) -> Result<Reply, ServiceError>;
}

pub(crate) type Handle<O> =
    Box<dyn FnMut(O) -> Result<<O as Operation>::Response, ServiceError> + Send>;

/// The lock also makes two attempts with one `ClientToken` take turns.
pub(crate) struct Handler<O: Operation>(Mutex<HandlerState<O>>);

struct HandlerState<O: Operation> {
    handle: Option<Handle<O>>,
    by_client_token: Recent<Answered<O>>,
}

struct Answered<O: Operation> {
    request: Fingerprint,
    response: O::Response,
}

struct Pending<'h, O: Operation> {
    handler: &'h Handler<O>,
    request: Arc<O>,
}

impl OperationId {
    pub(crate) fn of<O: Operation>() -> Self {
        Self {
            action: O::ACTION,
            version: O::SERVICE.api_version,
        }
    }
}

impl<O: Operation> Handler<O> {
    pub(crate) fn new(handle: Option<Handle<O>>) -> Self {
        Self(Mutex::new(HandlerState {
            handle,
            by_client_token: Recent::new(REMEMBERED_CLIENT_TOKENS),
        }))
    }
}

impl<O: Operation + 'static> Served for Handler<O> {
    fn summary(&self) -> Summary {
        Summary {
            id: OperationId::of::<O>(),
            info: O::INFO,
            is_read: O::IS_READ,
            is_anonymous: O::IS_ANONYMOUS,
        }
    }

    fn accept(&self, incoming: &Incoming) -> Result<Box<dyn Accepted + '_>, ServiceError> {
        let request = serving::read_request::<O>(Arrived {
            pairs: incoming.pairs(),
            path_values: &incoming.route(O::METHOD, O::PATH)?,
            headers: &incoming.head.headers,
            body: incoming.body_unless_form(),
        });
        Ok(Box::new(Pending {
            handler: self,
            request: Arc::new(request.map_err(ServiceError::of_mistake)?),
        }))
    }
}

impl<O: Operation + 'static> Accepted for Pending<'_, O> {
    fn request(&self) -> Arc<dyn AnyRequest> {
        self.request.clone()
    }

    fn region(&self) -> Option<&str> {
        region_of(&*self.request)
    }

    fn access(&self, settings: &Settings) -> Result<Access, PolicyError> {
        Access::of(&*self.request, &settings.region, &settings.account)
    }

    fn answer(
        &self,
        settings: &Settings,
        request_id: &str,
        attempt: &mut Attempt,
    ) -> Result<Reply, ServiceError> {
        let response = lock(&self.handler.0).respond_once(&self.request, attempt)?;
        let unfit = |cause: String| {
            ServiceError::internal(format!("The reply of {} is unfit: {cause}", O::ACTION))
        };
        if settings.validates_replies {
            serving::check_reply(&response).map_err(|violations| unfit(violations.to_string()))?;
        }
        serving::write_reply::<O>(&response, request_id).map_err(unfit)
    }
}

impl<O: Operation> HandlerState<O> {
    /// A write that repeats a `ClientToken` gets the response of the one that succeeded.
    fn respond_once(
        &mut self,
        request: &O,
        attempt: &mut Attempt,
    ) -> Result<O::Response, ServiceError> {
        let Some((token, parameters)) = client_token(request) else {
            return self.respond(request, attempt);
        };
        match self.by_client_token.get(&token) {
            Some(earlier) if earlier.request == parameters => Ok(earlier.response.clone()),
            Some(_) => {
                let message = "The ClientToken was used before, with other parameters.";
                Err(ServiceError::new(
                    400,
                    "IdempotentParameterMismatch",
                    message,
                ))
            }
            None => {
                let response = self.respond(request, attempt)?;
                let answered = Answered {
                    request: parameters,
                    response: response.clone(),
                };
                self.by_client_token.insert(&token, answered);
                Ok(response)
            }
        }
    }

    fn respond(&mut self, request: &O, attempt: &mut Attempt) -> Result<O::Response, ServiceError> {
        let handle = self.handle.as_mut().ok_or_else(|| no_handler(O::ACTION))?;
        attempt.was_handled = true;
        panic::catch_unwind(AssertUnwindSafe(|| handle(request.clone())))
            .unwrap_or_else(|panic| Err(panicked(O::ACTION, &*panic)))
    }
}

/// The token of a write, and the fingerprint of all its parameters.
fn client_token<O: Operation>(request: &O) -> Option<(String, Fingerprint)> {
    if O::IS_READ {
        return None;
    }
    let token = serving::client_token(request)?;
    Some((token, fingerprint(&serde_json::to_string(request).ok()?)))
}

pub(crate) fn no_handler(action: &str) -> ServiceError {
    let action = crate::incoming::shown(action);
    ServiceError::no_such_api(format!(
        "The fake has no handler for {action}. In Rust, `Fake::on` gives it one."
    ))
}

fn panicked(action: &str, panic: &(dyn Any + Send)) -> ServiceError {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or(panic.downcast_ref::<&str>().copied());
    let text = text.unwrap_or("(no message)");
    ServiceError::internal(format!("The handler of {action} panicked: {text}"))
}
