//! Typed requests and responses for all of Alibaba Cloud CloudSSO. A mistake shows in the compiler
//! or a validator, before it reaches the service.
//!
//! ```
//! use cloudsso_types::operations::{CreateUserRequest, CreateUserResponse};
//! use cloudsso_types::types::{DirectoryId, UserStatus};
//! use cloudsso_types::{Operation, Validate, from_json};
//!
//! // Parsing checks. `new` takes the required fields, and each other has a setter.
//! let directory: DirectoryId = "d-00fc2p61abcd".parse()?;
//! let request = CreateUserRequest::new(directory, "alice".parse()?).display_name("Alice");
//! assert_eq!(request.params()?.expose_query().len(), 3);
//!
//! let broken = request.first_name("A".repeat(65)).validate().unwrap_err();
//! assert_eq!(broken.to_string(), "FirstName: must be at most 64 characters long");
//!
//! let response: CreateUserResponse = from_json(br#"{"User": {"Status": "Enabled"}}"#)?;
//! assert_eq!(response.require_user()?.require_status()?, &UserStatus::Enabled);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`operations`] has a request and a response for each operation, and [`types`] what they share.
//! - [`Paged`] and [`Page`] go through long lists.
//! - [`Policy`] writes the RAM policy that a set of calls needs.
//! - The crate `acs-client` sends requests, with credentials, retries, paging and waiting.
//! - The `http` feature adds a module of that name, which signs requests and reads replies for any
//!   HTTP library.
//!
//! Decoding does not validate: unknown fields, unknown enum values and misfits are kept, and
//! [`Validate::validate`] says what was odd. `Debug` and errors never show a [`Secret`], but
//! **`Serialize` writes it in the clear**.
//!
//! This crate is not Alibaba Cloud's, and nothing in it has been tried against the live service.

#[rustfmt::skip]
mod generated;

pub use generated::*;

#[cfg(feature = "http")]
#[doc(inline)]
pub use acs_runtime::http;
