//! Rows by key, in the order of their creation.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

/// A row's number in the order of creation. It is never used again, so a page token can hold it.
pub(crate) type Serial = u64;

pub(crate) struct Table<Key, Row> {
    rows: BTreeMap<Serial, Row>,
    serials: HashMap<Key, Serial>,
    last_serial: Serial,
}

impl<Key, Row> Default for Table<Key, Row> {
    fn default() -> Self {
        Self {
            rows: BTreeMap::new(),
            serials: HashMap::new(),
            last_serial: 0,
        }
    }
}

impl<Key: Eq + Hash, Row> Table<Key, Row> {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn get(&self, key: &Key) -> Option<&Row> {
        self.rows.get(self.serials.get(key)?)
    }

    pub fn get_mut(&mut self, key: &Key) -> Option<&mut Row> {
        self.rows.get_mut(self.serials.get(key)?)
    }

    /// Adds a row, or replaces the one with the same key and keeps its serial.
    pub fn put(&mut self, key: Key, row: Row) {
        let serial = self.serials.entry(key).or_insert_with(|| {
            self.last_serial += 1;
            self.last_serial
        });
        self.rows.insert(*serial, row);
    }

    pub fn remove(&mut self, key: &Key) -> Option<Row> {
        self.rows.remove(&self.serials.remove(key)?)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Row> {
        self.rows.values()
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        self.rows.values_mut()
    }

    pub fn with_serials(&self) -> impl Iterator<Item = (Serial, &Row)> {
        self.rows.iter().map(|(&serial, row)| (serial, row))
    }
}
