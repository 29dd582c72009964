//! Shared types that keep their shape when a spec gains operations.
//!
//! How a type travels, and the samples that it must admit, depend on who uses it. So each is taken
//! from the whole product, and pinned if a further use could change its shape.

use super::draft::{Draft, Root, reached};
use crate::model::Usage;

/// `whole` is the draft of the whole product, unless `draft` is that.
pub(super) fn settle_types(draft: &mut Draft, whole: Option<&Draft>) {
    let context = whole.unwrap_or(draft);
    let roots = |root| context.operations.values().map(move |it| it.root(root));
    let [sent, received] = Root::BOTH.map(|root| reached(roots(root), &context.types));
    let mut pinned = &sent & &received;
    // An operation has its own copy of a shared root, so that type can do both until a field holds it.
    let roots = Root::BOTH.into_iter().flat_map(roots);
    pinned.extend(roots.filter_map(|it| it.reference.clone()));
    for (name, schema) in &mut draft.types {
        if let Some(in_whole) = whole.and_then(|whole| whole.types.get(name)) {
            *schema = in_whole.clone();
        }
        if pinned.contains(name) && !schema.properties.is_empty() {
            schema.usage = Some(Usage::Both.name());
        }
    }
}
