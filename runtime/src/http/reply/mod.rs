//! Reads a reply as a response, or as an error with no secret in it.

mod document;
mod error;
mod failure;
mod meaning;
mod received;
mod redact;
mod response;
mod wait;
mod xml;

pub use error::{AccessDeniedDetail, ResponseError};
pub(super) use failure::Context;
pub(super) use received::Reply;
pub(super) use response::Expected;
