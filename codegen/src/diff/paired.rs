//! What an old and a new spec have under one name.

use std::collections::BTreeMap;

use crate::model::Model;

#[derive(Clone, Copy)]
pub(super) struct Models<'a> {
    pub old: &'a Model,
    pub new: &'a Model,
}

#[derive(Clone, Copy)]
pub(super) enum Paired<T> {
    Removed(T),
    /// The old one and the new one.
    Kept(T, T),
    Added(T),
}

impl<T> Paired<T> {
    /// `None` if neither side has one.
    pub(super) fn of(old: Option<T>, new: Option<T>) -> Option<Self> {
        match (old, new) {
            (Some(old), Some(new)) => Some(Self::Kept(old, new)),
            (Some(old), None) => Some(Self::Removed(old)),
            (None, Some(new)) => Some(Self::Added(new)),
            (None, None) => None,
        }
    }
}

/// The items of two lists side by side, in the order of their keys.
pub(super) fn paired<T: Copy, K: Ord>(
    old: impl IntoIterator<Item = T>,
    new: impl IntoIterator<Item = T>,
    key: impl Fn(T) -> K,
) -> BTreeMap<K, Paired<T>> {
    let old = old.into_iter().map(|old| (key(old), Paired::Removed(old)));
    let mut pairs = BTreeMap::from_iter(old);
    for new in new {
        let pair = pairs.entry(key(new)).or_insert(Paired::Added(new));
        if let Paired::Removed(old) = *pair {
            *pair = Paired::Kept(old, new);
        }
    }
    pairs
}
