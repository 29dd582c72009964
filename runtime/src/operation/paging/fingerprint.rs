//! A hash of a page's items, by which a repeated page is known.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::content::is_content;
use crate::view::View;

/// The order of the items does not count: a service that ignores the number may also not sort.
pub(super) fn fingerprint(items: View<'_>) -> u64 {
    let hashes = items.items().map(|item| {
        let mut hasher = DefaultHasher::new();
        feed(item, &|_| true, &mut hasher);
        hasher.finish()
    });
    hashes.fold(0, u64::wrapping_add)
}

/// The same for a page whose items are not named. Its own number, the member `echo`, does not count.
pub(super) fn fingerprint_of_page(page: View<'_>, echo: Option<&str>) -> u64 {
    let mut hasher = DefaultHasher::new();
    let counts = |name: &str| is_content(name) && Some(name) != echo;
    feed(page, &counts, &mut hasher);
    hasher.finish()
}

/// `counts` picks among the members outside any list.
fn feed(value: View<'_>, counts: &dyn Fn(&str) -> bool, hasher: &mut DefaultHasher) {
    value.scalar_text().hash(hasher);
    value.items().for_each(|item| feed(item, &|_| true, hasher));
    value.for_each_member(&mut |name, member| {
        if counts(name) {
            name.hash(hasher);
            feed(member, counts, hasher);
        }
    });
}
