//! Connects the function of each operation to the server, and to direct calls.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::iter;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use acs_fake::{Fake, ServiceError};
use cloudsso_types::Operation;

use crate::errors::{Result, of_violations};
use crate::state::State;

/// It gets a request that has been validated.
type Handler<O> = fn(&mut State, &O) -> Result<<O as Operation>::Response>;

pub(crate) struct Handlers {
    pub server: Fake,
    pub setup_server: Option<Fake>,
    state: Arc<Mutex<State>>,
    /// A `Handler<O>` for the type id of each `O`.
    by_request_type: HashMap<TypeId, Box<dyn Any + Send + Sync>>,
}

impl Handlers {
    pub fn new(server: Fake, setup_server: Option<Fake>, state: State) -> Self {
        Self {
            server,
            setup_server,
            state: Arc::new(Mutex::new(state)),
            by_request_type: HashMap::new(),
        }
    }

    pub fn add<O: Operation + 'static>(&mut self, handler: Handler<O>) {
        for server in iter::once(&self.server).chain(&self.setup_server) {
            let state = Arc::clone(&self.state);
            server.on(move |request: O| handler(&mut lock(&state), &request));
        }
        self.by_request_type
            .insert(TypeId::of::<O>(), Box::new(handler));
    }

    pub fn call<O: Operation + 'static>(&self, request: &O) -> Result<O::Response> {
        let handler = self.by_request_type.get(&TypeId::of::<O>());
        let Some(handler) = handler.and_then(|any| any.downcast_ref::<Handler<O>>()) else {
            let message = format!("This {} is no request of cloudsso-types.", O::ACTION);
            return Err(ServiceError::new(404, "InvalidAction.NotFound", message));
        };
        request.validate().map_err(of_violations)?;
        handler(&mut self.state(), request)
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}
