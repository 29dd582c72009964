//! What a reply held and its struct has no place for.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::LazyLock;

use serde_json::{Map, Value};

/// The values of a response that fit no field of its struct. They are written back.
///
/// A field that the spec does not know is here under its wire name. So is a *misfit*: a value of
/// another type than the spec describes. A misfit in a list or a map has a key such as `Users[2]` or
/// `Labels["team"]`. Remove a misfit's key, and `validate` and paging no longer object to it.
///
/// `Debug` shows only the keys, since nothing says which values are secret.
#[derive(Clone, Default)]
pub struct UnknownFields {
    // Nearly always empty, and then these are quick to make, move and drop. One box for both would
    // take one more step of rustc's recursion limit, which the deepest generated types cannot spare.
    values: Option<Box<Map<String, Value>>>,
    misfits: Option<Box<Misfits>>,
}

/// Where the misfits among the values stood, under the same keys.
type Misfits = BTreeMap<String, (String, Part)>;

/// How much of a field is a misfit.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Whole,
    Item(usize),
    Entry(String),
}

impl UnknownFields {
    pub(crate) fn keep_misfit(&mut self, field: &str, part: Part, value: Value) {
        let key = match &part {
            Part::Whole => field.to_owned(),
            Part::Item(index) => format!("{field}[{index}]"),
            Part::Entry(key) => format!("{field}[{key:?}]"),
        };
        self.insert(key.clone(), value);
        let misfits = self.misfits.get_or_insert_default();
        misfits.insert(key, (field.to_owned(), part));
    }

    #[inline]
    pub(crate) fn has_misfits(&self) -> bool {
        self.misfits.is_some()
    }

    /// The misfits of one field, in the order of its items.
    pub(crate) fn misfits_of(&self, field: &str) -> Vec<(&Part, &Value)> {
        let mut found: Vec<_> = self
            .misfits
            .iter()
            .flat_map(|misfits| misfits.iter())
            .filter(|(_, (name, _))| name == field)
            .filter_map(|(key, (_, part))| Some((part, self.get(key)?)))
            .collect();
        found.sort_by_key(|(part, _)| *part);
        found
    }

    /// Removes the misfits of one field, and gives them in the order of its items.
    pub(crate) fn take_misfits(&mut self, field: &str) -> Vec<(Part, Value)> {
        let Some(misfits) = self.misfits.take() else {
            return Vec::new();
        };
        let (own, others): (Misfits, Misfits) =
            (misfits.into_iter()).partition(|(_, (name, _))| name == field);
        self.misfits = (!others.is_empty()).then(|| Box::new(others));
        let mut taken: Vec<_> = (own.into_iter())
            .filter_map(|(key, (_, part))| Some((part, self.remove(&key)?)))
            .collect();
        taken.sort_by(|(one, _), (other, _)| one.cmp(other));
        taken
    }

    /// The fields that the spec does not know: all but the misfits.
    pub(crate) fn undescribed(&self) -> impl Iterator<Item = (&str, &Value)> {
        let is_misfit = |key: &str| {
            self.misfits
                .as_ref()
                .is_some_and(|misfits| misfits.contains_key(key))
        };
        let entries = self.values.iter().flat_map(|values| values.iter());
        entries
            .map(|(key, value)| (key.as_str(), value))
            .filter(move |(key, _)| !is_misfit(key))
    }
}

/// A list with its misfits, which come in order, back at their indexes.
pub(crate) fn merge_items<T>(
    fitting: impl IntoIterator<Item = T>,
    misfits: impl IntoIterator<Item = (usize, T)>,
) -> Vec<T> {
    let mut fitting = fitting.into_iter();
    let mut items = Vec::new();
    for (index, misfit) in misfits {
        let before = index.saturating_sub(items.len());
        items.extend(fitting.by_ref().take(before));
        items.push(misfit);
    }
    items.extend(fitting);
    items
}

impl Deref for UnknownFields {
    type Target = Map<String, Value>;

    fn deref(&self) -> &Self::Target {
        static EMPTY: LazyLock<Map<String, Value>> = LazyLock::new(Map::new);
        self.values.as_deref().unwrap_or_else(|| &EMPTY)
    }
}

impl DerefMut for UnknownFields {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.values.get_or_insert_default()
    }
}

impl PartialEq for UnknownFields {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for UnknownFields {}

impl fmt::Debug for UnknownFields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.keys()).finish()
    }
}
