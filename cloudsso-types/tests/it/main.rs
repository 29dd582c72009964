//! CloudSSO's types at work. One test binary, so that they are instantiated once.

mod policy;
mod rules;
mod rules_across_fields;
mod support;
