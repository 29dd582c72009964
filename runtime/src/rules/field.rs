//! What a spec says of one field.

use super::Checks;
use crate::view::{Location, Style};

/// One row of a struct's list of fields.
#[derive(Clone, Copy)]
pub struct Field {
    pub(crate) name: &'static str,
    pub(crate) is_required: bool,
    pub(crate) checks: Checks,
    pub(crate) style: Style,
    pub(crate) location: Location,
    pub(crate) sends_empty: bool,
    pub(crate) is_packed: bool,
    pub(crate) seconds_are_optional: bool,
}

impl Field {
    /// A field that may be absent. Held as a plain `Vec`, it is absent while that is empty.
    pub const fn optional(name: &'static str) -> Self {
        Self {
            name,
            is_required: false,
            checks: &[],
            style: Style::Flat,
            location: Location::Query,
            sends_empty: false,
            is_packed: false,
            seconds_are_optional: false,
        }
    }

    /// Says that the field must be there after all.
    pub const fn required(self) -> Self {
        Self {
            is_required: true,
            ..self
        }
    }

    /// Adds rules to those of the field's type.
    pub const fn checked(self, checks: Checks) -> Self {
        Self { checks, ..self }
    }

    /// Sends the parameter as compact JSON.
    pub const fn json(self) -> Self {
        Self {
            style: Style::Json,
            ..self
        }
    }

    /// Sends the parameter's items joined by commas.
    pub const fn simple(self) -> Self {
        Self {
            style: Style::Simple,
            ..self
        }
    }

    /// Sends the parameter in the form body.
    pub const fn form(self) -> Self {
        Self {
            location: Location::Form,
            ..self
        }
    }

    /// Sends the parameter in the path, within one segment.
    pub const fn path(self) -> Self {
        Self {
            location: Location::Path,
            ..self
        }
    }

    /// Sends the parameter in the path, where it keeps its slashes.
    pub const fn path_with_slashes(self) -> Self {
        Self {
            location: Location::PathWithSlashes,
            ..self
        }
    }

    /// Sends the parameter as a header, or reads the field from one.
    pub const fn header(self) -> Self {
        Self {
            location: Location::Header,
            ..self
        }
    }

    /// Makes the field the whole body.
    pub const fn body(self) -> Self {
        Self {
            location: Location::Body,
            ..self
        }
    }

    /// Sends `{}` or `[]` for a body that is absent.
    pub const fn send_empty(self) -> Self {
        Self {
            sends_empty: true,
            ..self
        }
    }

    /// Lets a time end at the minute.
    pub const fn optional_seconds(self) -> Self {
        Self {
            seconds_are_optional: true,
            ..self
        }
    }

    /// Reads a list whose items may each hold several values.
    pub const fn packed(self) -> Self {
        Self {
            is_packed: true,
            ..self
        }
    }
}
