//! The support that code from `acs-codegen` calls: validation, encoding, paging, RAM policies and,
//! with the `http` feature, request signing.
//!
//! A generated crate re-exports what its users need, so you depend on this crate directly only to host
//! generated code. The project is not Alibaba Cloud's, and nothing in it has been tried against the
//! live service.
//!
//! ```
//! use acs_runtime::{Base64, Timestamp, Validate, from_json};
//!
//! // Parsing checks.
//! let created: Timestamp = "2021-11-09T09:30:13Z".parse()?;
//! assert_eq!(created.to_jiff()?.as_second(), 1_636_450_213);
//!
//! // Decoding keeps an odd value, and `validate` says what is odd about it.
//! let masked: Base64 = from_json(br#""PD94bWwg****""#)?;
//! assert_eq!(masked.validate().unwrap_err().to_string(), "Base64: must be Base64");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod description;
#[cfg(feature = "http")]
pub mod http;
#[doc(hidden)]
pub mod internal;
mod model;
mod operation;
mod policy;
mod released;
mod rules;
#[doc(hidden)]
pub mod support;
mod view;

pub use jiff;

pub use decode::{DecodeError, from_json};
pub use model::{Base64, Bytes, MissingField, Secret, Timestamp, UnknownValue, Validate};
pub use operation::{
    AccessLevel, Authorization, Condition, Method, Operation, OperationInfo, Page, Paged,
    PagingError, Params, Region, Resource, Service, WaitState, Waitable, Waiter,
};
pub use policy::{Multiplied, Policy, PolicyError, PolicyLimit, Scope};
pub use rules::{Rule, Violation, Violations};
pub use view::UnknownFields;

/// Seeded, so a failure repeats on every machine.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(2021),
        failure_persistence: None,
        ..Default::default()
    }
}
