//! CloudSSO's types at work. One test binary, so that they are instantiated once.

#[cfg(feature = "http")]
mod http;
mod policy;
mod rules;
mod rules_across_fields;
mod support;
