//! The support that code from `acs-codegen` calls: validation, encoding, paging, RAM policies and,
//! with the `http` feature, request signing.
//!
//! A generated crate re-exports all of it, so you depend on this crate directly only to host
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

mod authorization;
mod check;
mod data;
mod decode;
#[cfg(feature = "http")]
pub mod http;
mod operation;
mod paging;
mod params;
mod path;
mod pattern;
mod policy;
mod record;
mod serialize;
mod validate;
mod value;
mod violation;

pub use jiff;

pub use authorization::{AccessLevel, Authorization, Condition, Resource};
pub use decode::{DecodeError, from_json};
pub use operation::{Method, Operation, OperationInfo, Region, Service};
pub use paging::{Page, Paged, PagingError};
pub use params::Params;
pub use policy::{Policy, PolicyError, PolicyLimit, Scope};
pub use validate::Validate;
pub use value::{Base64, Secret, Timestamp, UnknownFields, UnknownValue};
pub use violation::{Rule, Violation, Violations};

/// What generated code and the generator call. Not for use by hand.
#[doc(hidden)]
pub mod support {
    pub use serde;

    pub use crate::authorization::{ArnPart, arn_parts};
    pub use crate::check::{Check, Check::*, Checked, Checks, Literal, Literal::*, code_span};
    pub use crate::data::{Data, View};
    pub use crate::decode::{Reader, Tolerant, read_tolerant, unpack};
    pub use crate::operation::OperationVisitor;
    pub use crate::paging::{PagesSeen, continuation};
    pub use crate::path::Path;
    pub use crate::pattern::Pattern;
    pub use crate::record::{Record, Visitor, field, list_field};
    pub use crate::validate::{Inspector, first_broken, parsed};
    pub use crate::value::{
        Named, Text, WireEnum, decode_base64, encode_base64, format_time, parse_time,
    };
    pub use crate::*;
}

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
