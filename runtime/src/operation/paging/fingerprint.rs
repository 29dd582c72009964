//! A hash of a page's items, by which a repeated page is known.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::view::View;

/// The order of the items does not count: a service that ignores the number may also not sort.
pub(super) fn fingerprint(items: View<'_>) -> u64 {
    let hashes = items.items().map(|item| {
        let mut hasher = DefaultHasher::new();
        feed(item, &mut hasher);
        hasher.finish()
    });
    hashes.fold(0, u64::wrapping_add)
}

fn feed(value: View<'_>, hasher: &mut DefaultHasher) {
    value.scalar_text().hash(hasher);
    value.items().for_each(|item| feed(item, hasher));
    value.for_each_member(&mut |name, member| {
        name.hash(hasher);
        feed(member, hasher);
    });
}
