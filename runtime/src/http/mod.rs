//! Signed requests and typed replies, on the `http` crate's types.
//!
//! This module does everything but the I/O, so it works with any HTTP library, blocking or async.
//! A [`Client`] serves typed requests with one key and one endpoint. A [`Call`] is a request as
//! plain data, for code that retries, changes keys or goes beyond the spec.
//!
//! ```
//! use acs_runtime::Operation;
//! use acs_runtime::http::Client;
//!
//! fn call<O: Operation>(
//!     client: &Client,
//!     request: &O,
//!     send: impl Fn(http::Request<Vec<u8>>) -> std::io::Result<http::Response<Vec<u8>>>,
//! ) -> Result<O::Response, Box<dyn std::error::Error>> {
//!     let reply = send(client.request(request)?)?;
//!     Ok(client.response(request, reply)?)
//! }
//! ```
//!
//! **A signed request's URL holds its parameters, passwords included.** Do not log the request or
//! its URL, and mind that some HTTP libraries put the URL in their errors.

mod call;
mod client;
mod credentials;
mod endpoint;
mod error;
mod filled;
mod headers;
mod layout;
mod reply;
#[cfg(feature = "serving")]
#[doc(hidden)]
pub mod serving;
mod sign;
mod url;

pub use call::Call;
pub use client::Client;
pub use credentials::Credentials;
pub use endpoint::Endpoint;
pub use error::{ConfigError, RequestError};
pub use reply::{AccessDeniedDetail, ResponseError};
