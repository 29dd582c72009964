//! CloudSSO's types at work. One test binary, so that they are instantiated once.

mod conversions;
mod decoding;
#[cfg(feature = "http")]
mod http;
mod misfits;
mod paging;
mod policy;
mod rules;
mod rules_across_fields;
mod support;
