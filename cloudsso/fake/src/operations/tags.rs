//! The tags of a new user or access configuration.

use std::collections::HashSet;

use cloudsso_types::types::Tag;

use crate::errors::{Reply, invalid};

/// The tags to store. Each needs a key of its own, since a reply promises one.
pub(super) fn checked(tags: &Option<Vec<Tag>>) -> Reply<Vec<Tag>> {
    let tags = tags.clone().unwrap_or_default();
    let mut keys = HashSet::new();
    for tag in &tags {
        let key = tag.key.as_deref().unwrap_or_default();
        if key.is_empty() || !keys.insert(key) {
            return Err(invalid("Tags", "must each have a key, and no key twice"));
        }
    }
    Ok(tags)
}
