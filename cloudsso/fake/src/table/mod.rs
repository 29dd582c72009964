//! Rows with an index for every filter, so that no call scans or counts them.

mod index;
mod paging;
mod query;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::hash::Hash;

use cloudsso_types::types::Tag;

use self::index::Index;
pub(crate) use self::paging::page_reply;
pub(crate) use self::query::{Facet, Names, Query};

/// What a [`Table`] must know of its rows.
pub(crate) trait Row {
    type Key: Clone + Eq + Hash;

    fn key(&self) -> Self::Key;

    /// The values that a listing can filter by.
    fn facets(&self) -> Vec<Facet>;

    /// The text that a listing's `Filter` compares.
    fn name(&self) -> Option<&str> {
        None
    }

    fn tags(&self) -> &[Tag] {
        &[]
    }
}

/// A row's place in the order of creation. It is never used again.
type Serial = u64;

pub(crate) struct Table<R: Row> {
    rows: HashMap<Serial, R>,
    serials: HashMap<R::Key, Serial>,
    index: Index,
    last_serial: Serial,
}

impl<R: Row> Default for Table<R> {
    fn default() -> Self {
        Self {
            rows: HashMap::new(),
            serials: HashMap::new(),
            index: Index::default(),
            last_serial: 0,
        }
    }
}

impl<R: Row> Table<R> {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn get(&self, key: &R::Key) -> Option<&R> {
        self.rows.get(self.serials.get(key)?)
    }

    /// Adds a row, or replaces the one with the same key and keeps its place.
    pub fn put(&mut self, row: R) {
        let serial = *self.serials.entry(row.key()).or_insert_with(|| {
            self.last_serial += 1;
            self.last_serial
        });
        if let Some(old) = self.rows.get(&serial) {
            self.index.remove(serial, old);
        }
        self.index.add(serial, &row);
        self.rows.insert(serial, row);
    }

    pub fn remove(&mut self, key: &R::Key) -> Option<R> {
        let serial = self.serials.remove(key)?;
        let row = self.rows.remove(&serial)?;
        self.index.remove(serial, &row);
        Some(row)
    }

    pub fn select(&self, query: &Query) -> impl Iterator<Item = &R> + use<'_, R> {
        let serials = self.index.find(query).serials_after(None);
        serials.map(|serial| &self.rows[&serial])
    }

    pub fn count(&self, query: &Query) -> usize {
        self.index.find(query).len()
    }

    pub fn has(&self, facet: Facet) -> bool {
        self.count(&Query::of([facet])) > 0
    }

    /// The row with this name, in any letter case.
    pub fn named(&self, name: &str) -> Option<&R> {
        self.select(&Query::all().names(Names::equal_to(name)))
            .next()
    }
}
