//! A struct that is being read: its list of fields, and the place for each.

use super::{Decoded, Fill, Source, Stop, read_packed};
use crate::rules::Field;

/// Takes the members of an object as they come.
pub trait Members {
    /// Reads the member `name`, or stops with [`Stop::UnknownField`].
    fn read(&mut self, name: &str, value: &mut dyn Source) -> Decoded<()>;
}

/// Fields, and their places in the same order.
pub struct Slots<'a, 'place>(pub &'static [Field], pub &'a mut [&'place mut dyn Fill]);

/// A struct that only requests hold.
pub struct StrictRecord<'a, 'place> {
    /// Its Rust name.
    pub name: &'static str,
    /// The names of `slots`, in the form that serde asks for.
    pub wire_names: &'static [&'static str],
    /// Its fields.
    pub slots: Slots<'a, 'place>,
}

/// A struct that replies hold, for a reader that fills it from more than one JSON object.
pub struct ReplyType<T> {
    /// Its fields.
    pub fields: &'static [Field],
    /// Makes one.
    pub decode: fn(&mut dyn Source) -> Decoded<T>,
}

impl Slots<'_, '_> {
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|field| field.name == name)
    }

    /// Reads a field that may be null.
    fn read_optional(&mut self, index: usize, value: &mut dyn Source) -> Decoded<()> {
        if self.0[index].is_packed {
            read_packed(value, self.1[index])
        } else {
            value.optional(self.1[index])
        }
    }

    pub(super) fn read_strictly(&mut self, index: usize, value: &mut dyn Source) -> Decoded<()> {
        let field = &self.0[index];
        if field.is_required && !field.is_packed {
            self.1[index].fill(value)
        } else {
            self.read_optional(index, value)
        }
    }
}

impl Members for Slots<'_, '_> {
    fn read(&mut self, name: &str, value: &mut dyn Source) -> Decoded<()> {
        let index = self.position(name).ok_or(Stop::UnknownField)?;
        self.read_optional(index, value)
    }
}
