//! Shared types that keep their shape when a spec gains operations.
//!
//! How a type travels, and the samples that it must admit, depend on who uses it. So each is taken
//! from the whole product, and one that travels both ways there is pinned.

use super::draft::{Draft, Root, reached};
use crate::model::Usage;

/// `whole` is the draft of the whole product, unless `draft` is that.
pub(super) fn settle_types(draft: &mut Draft, whole: Option<&Draft>) {
    let context = whole.unwrap_or(draft);
    let [sent, received] = Root::BOTH.map(|root| {
        let roots = context.operations.values().map(|it| it.root(root));
        reached(roots, &context.types)
    });
    for (name, schema) in &mut draft.types {
        if let Some(in_whole) = whole.and_then(|whole| whole.types.get(name)) {
            *schema = in_whole.clone();
        }
        if sent.contains(name) && received.contains(name) && !schema.properties.is_empty() {
            schema.usage = Some(Usage::Both.name());
        }
    }
}
