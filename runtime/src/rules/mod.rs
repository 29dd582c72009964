//! Rules as data, and what comes of breaking them.

mod check;
mod formats;
mod inspector;
mod pattern;
mod violation;
mod wording;

pub use check::{Check, Checked, Checks, Literal};
pub use inspector::{Inspector, Validate, first_broken, parsed};
pub use pattern::Pattern;
pub use violation::{Rule, Violation, Violations};
pub use wording::code_span;
