//! The view of each type that can stand in a field.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::rules::Inspector;
use crate::view::{List, Map, Path, View};

/// A value that can stand in a field.
#[doc(hidden)]
pub trait Data {
    /// The value as the wire sees it.
    fn view(&self) -> View<'_>;

    /// Reports the rules that the value's own type, and the types inside it, state.
    #[inline]
    fn inspect(&self, _at: &Path<'_>, _inspector: &mut Inspector) {}

    /// How the value says that its field is absent.
    #[inline]
    fn absence(&self) -> Absence {
        Absence::Never
    }
}

/// How a value says that its field is absent.
#[derive(Clone, Copy, PartialEq)]
pub enum Absence {
    /// It does not.
    Never,
    /// It is an `Option`, whose view says so.
    ByNone,
    /// It is an empty `Vec`, which stands for absent unless the field is required.
    EmptyList,
}

impl<T: Data> List for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn item(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(T::view)
    }
}

impl<T: Data> Map for BTreeMap<String, T> {
    fn for_each_entry<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>)) {
        self.iter()
            .for_each(|(key, value)| visit(key, value.view()));
    }
}

impl Map for serde_json::Map<String, Value> {
    fn for_each_entry<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>)) {
        self.iter()
            .for_each(|(key, value)| visit(key, value.view()));
    }
}

impl Data for bool {
    fn view(&self) -> View<'_> {
        View::Bool(*self)
    }
}

impl Data for i64 {
    fn view(&self) -> View<'_> {
        View::Integer(*self)
    }
}

impl Data for f64 {
    fn view(&self) -> View<'_> {
        View::Float(*self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        inspector.finite(*self, at);
    }
}

impl Data for String {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Text(self)
    }
}

impl Data for Value {
    fn view(&self) -> View<'_> {
        View::of_json(self)
    }
}

impl<T: Data> Data for Option<T> {
    fn view(&self) -> View<'_> {
        self.as_ref().map_or(View::Absent, T::view)
    }

    fn absence(&self) -> Absence {
        Absence::ByNone
    }

    #[inline(always)]
    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        if let Some(value) = self {
            value.inspect(at, inspector);
        }
    }
}

impl<T: Data> Data for Box<T> {
    fn view(&self) -> View<'_> {
        T::view(self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        T::inspect(self, at, inspector);
    }
}

impl<T: Data> Data for Vec<T> {
    fn view(&self) -> View<'_> {
        View::List(self)
    }

    fn absence(&self) -> Absence {
        if self.is_empty() {
            Absence::EmptyList
        } else {
            Absence::Never
        }
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        for (index, item) in self.iter().enumerate() {
            item.inspect(&Path::Index(at, index), inspector);
        }
    }
}

impl<T: Data> Data for BTreeMap<String, T> {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        for (key, value) in self {
            value.inspect(&Path::Key(at, key), inspector);
        }
    }
}
