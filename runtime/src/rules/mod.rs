//! Rules as data, and what comes of breaking them.

mod check;
mod encodable;
mod formats;
mod inspector;
mod pattern;
mod placed;
mod violation;
mod wording;

pub use check::{Check, Checked, Checks, Literal};
pub use formats::is_time_with_or_without_seconds;
pub use inspector::Inspector;
pub(crate) use inspector::Setting;
pub use pattern::Pattern;
#[cfg(feature = "http")]
pub(crate) use placed::is_signed_header;
pub use placed::{
    check_header_value, check_path_value, check_path_with_slashes, is_reserved_header,
};
pub use violation::{Rule, Violation, Violations};
pub use wording::code_span;
