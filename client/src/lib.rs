//! Sends the requests of any product that `acs-codegen` generated.
//!
//! The project is not Alibaba Cloud's, and nothing in it has been tried against the live service.

pub mod clock;
pub mod credentials;
mod environment;
pub mod transport;

pub use environment::Environment;
pub use http;

/// A future that can be named in a trait object, and moved between threads.
pub type BoxFuture<'a, T> = std::pin::Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Any error that can be moved between threads.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;
