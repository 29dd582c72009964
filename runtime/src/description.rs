//! What a generated type says of itself: its kind and, for a struct, each field's wire name, kind and
//! marks. These are constants, so nothing needs a value of a type to learn its shape.

use crate::rules::Checks;
use crate::view::{Location, Style};

/// What a type is on the wire. The types inside it are behind functions, since it may hold itself.
#[derive(Clone, Copy)]
pub enum Kind {
    /// `true` or `false`.
    Boolean,
    /// A 64-bit integer.
    Integer,
    /// Any other number.
    Number,
    /// A string, an id or an enum.
    Text,
    /// Text that must not be shown.
    Secret,
    /// A raw body, which JSON holds as Base64 text.
    Bytes,
    /// Whatever JSON comes.
    AnyJson,
    /// A list, and the kind of its items.
    List(fn() -> Kind),
    /// An object whose keys are data, and the kind of its values.
    Map(fn() -> Kind),
    /// A struct.
    Record(fn() -> &'static Description),
}

impl Kind {
    pub(crate) fn description(self) -> Option<&'static Description> {
        match self {
            Self::Record(description) => Some(description()),
            _ => None,
        }
    }

    /// Whether a body of this kind travels as it is, and not as JSON.
    #[cfg(feature = "http")]
    pub(crate) fn is_raw(self) -> bool {
        matches!(self, Self::Text | Self::Secret | Self::Bytes)
    }

    /// Whether this is a struct whose required fields lead round in a circle, so that it has no value.
    pub(crate) fn is_endless(self) -> bool {
        self.leads_back_to(&mut Vec::new())
    }

    fn leads_back_to(self, owners: &mut Vec<&'static str>) -> bool {
        let Some(record) = self.description().filter(|record| record.is_strict) else {
            return false;
        };
        if owners.contains(&record.name) {
            return true;
        }
        owners.push(record.name);
        let mut required = record.fields.iter().filter(|field| field.is_required);
        let leads_back = required.any(|field| field.kind.leads_back_to(owners));
        owners.pop();
        leads_back
    }
}

/// A generated struct.
pub struct Description {
    /// Its Rust name.
    pub name: &'static str,
    /// Whether only requests hold it, so that it refuses an unknown field.
    pub is_strict: bool,
    /// Its fields.
    pub fields: &'static [Field],
    /// Their names, in the form that serde asks for.
    pub wire_names: &'static [&'static str],
}

impl Description {
    #[inline]
    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.wire_names.iter().position(|known| *known == name)
    }

    /// The field that is a whole body.
    pub(crate) fn body(&self) -> Option<&'static Field> {
        let mut fields = self.fields.iter();
        fields.find(|field| field.location == Location::Body)
    }

    /// The first required field that is marked as not seen.
    #[inline]
    pub(crate) fn first_missing(&self, is_seen: &[bool]) -> Option<&'static str> {
        let mut fields = self.fields.iter().zip(is_seen);
        let missing = fields.find(|(field, is_seen)| field.is_required && !**is_seen);
        missing.map(|(field, _)| field.name)
    }
}

/// One row of a struct's list of fields.
#[derive(Clone, Copy)]
pub struct Field {
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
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
    pub(crate) const fn optional(name: &'static str, kind: Kind) -> Self {
        Self {
            name,
            kind,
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
