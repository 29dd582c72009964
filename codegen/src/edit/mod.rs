//! Holds a spec as JSON, and writes changes over its text so that the layout stays.

pub(crate) mod json_spec;
pub(crate) mod text;
