//! A map that forgets its oldest entries, so that a fake can run for days.

use std::collections::{HashMap, VecDeque};

use sha2::{Digest, Sha256};

/// Stands for a text of any length.
pub(crate) type Fingerprint = [u8; 32];

pub(crate) fn fingerprint(text: &str) -> Fingerprint {
    Sha256::digest(text).into()
}

pub(crate) struct Recent<V> {
    capacity: usize,
    values: HashMap<Fingerprint, V>,
    oldest_first: VecDeque<Fingerprint>,
}

impl<V> Recent<V> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self {
            capacity,
            values: HashMap::new(),
            oldest_first: VecDeque::new(),
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&V> {
        self.values.get(&fingerprint(key))
    }

    /// Says whether the key is new.
    pub(crate) fn insert(&mut self, key: &str, value: V) -> bool {
        let key = fingerprint(key);
        if self.values.insert(key, value).is_some() {
            return false;
        }
        self.oldest_first.push_back(key);
        if self.oldest_first.len() > self.capacity
            && let Some(oldest) = self.oldest_first.pop_front()
        {
            self.values.remove(&oldest);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_latest_keys_are_kept() {
        let mut recent = super::Recent::new(2);
        let are_new = ["a", "b", "a", "c", "b", "a"].map(|key| recent.insert(key, ()));
        assert_eq!(are_new, [true, true, false, true, false, true]);
        assert_eq!((recent.values.len(), recent.oldest_first.len()), (2, 2));
    }
}
