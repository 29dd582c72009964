//! A stand-in for any Alibaba Cloud product that `acs-codegen` generated, for tests. It is a real
//! HTTP server, on loopback only.
//!
//! ```
//! use acs_client::blocking::Client;
//! use acs_fake::{Fake, ServiceError};
//! use cloudsso_types::ErrorCode;
//! use cloudsso_types::operations::GetUserRequest;
//!
//! let fake = Fake::start()?;
//! fake.on(|_: GetUserRequest| {
//!     Err(ServiceError::new(404, ErrorCode::EntityNotExistsUser, "No such user."))
//! });
//!
//! let client = fake.configure(Client::builder()).build()?;
//! let request = GetUserRequest::new("d-1".parse()?, "u-1".parse()?);
//! assert!(client.call(&request).unwrap_err().is_not_found());
//! assert_eq!(fake.calls::<GetUserRequest>(), [request]);
//! # Ok::<(), acs_client::BoxError>(())
//! ```
//!
//! A [`Fake`] checks each call's signature, date and nonce, decodes and validates its parameters,
//! and gives the typed request to your handler. It can also stage a [`Fault`], enforce access
//! policies, and write the policy that your program needs.
//!
//! The project is not Alibaba Cloud's, and nothing in it has been tried against the live service.

mod access;
mod attempt;
mod builder;
mod client;
mod error;
mod fake;
mod faults;
mod gateway;
mod handler;
mod incoming;
mod recent;
mod server;
mod settings;
mod signature;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use attempt::Attempt;
pub use builder::Builder;
pub use error::ServiceError;
pub use fake::Fake;
pub use faults::Fault;

/// The id of the one access key that a fake accepts.
pub const KEY_ID: &str = "fake-key-id";

/// The secret of that key.
pub const KEY_SECRET: &str = "fake-key-secret";

/// An HTTP reply with all of its body.
type Reply = http::Response<Vec<u8>>;

/// A handler that panicked must not stop later calls.
fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
