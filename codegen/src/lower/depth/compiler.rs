//! How deep rustc and rustdoc have to look into a type, against their recursion limit.
//!
//! To see that a type is `Sync`, they follow its fields depth first, through each layer inside
//! `Box`, `Vec` and `BTreeMap`. What they have already seen elsewhere spares them some of that, so
//! there are two measures: the least that rustc needs, and the most that rustdoc may.

use std::collections::BTreeSet;

use super::walk::{Levels, Walker};
use crate::lower::Lowering;
use crate::lower::components::Components;
use crate::model::{Model, Type, TypeId};

/// That of a crate with no `#![recursion_limit]`.
const RECURSION_LIMIT: usize = 128;

/// For `Sync`, which every request and response must be.
const RUSTC: Levels = Levels {
    option: 1,
    boxed: 2,
    list: 3,
    map: 3,
};

/// For the worst of the auto traits, all of which rustdoc lists for every type.
const RUSTDOC: Levels = Levels {
    option: 1,
    boxed: 4,
    list: 3,
    map: 11,
};

/// What rustdoc may need below any type, for a string, any JSON or the unknown fields.
const RUSTDOC_LEAF: usize = 24;

/// An estimate stops growing here.
const MAX_ESTIMATE: usize = 1024;

/// From how many of a circle's types it is walked for an estimate. Each walk covers them all.
const MAX_ENTRIES: usize = 64;

impl Lowering<'_> {
    pub(in crate::lower) fn check_recursion_limit(&mut self) {
        let circles = Components::new(&self.model, Type::named_leaf);
        self.refuse_what_cannot_compile(&circles);
        self.warn_of_what_may_not(&circles);
    }

    /// A circle is walked whole from wherever an operation first leads into it.
    fn refuse_what_cannot_compile(&mut self, circles: &Components) {
        let model = &self.model;
        // The request or response itself takes a level.
        let walker = Walker::new(model, circles, &RUSTC, RECURSION_LIMIT - 1);
        let operations = model.operations.iter();
        let used = model
            .reachable(operations.flat_map(|operation| [operation.request, operation.response]));
        let exits = used.iter().flat_map(|&id| walker.exits(id));
        let entries = BTreeSet::from_iter(exits.filter_map(|link| link.target));

        for group in &circles.groups {
            let mut ways_in = group.iter().filter(|id| entries.contains(id));
            if let Some(&first) = ways_in.clone().next()
                && ways_in.all(|&entry| walker.overflows(entry))
            {
                let message = format!(
                    "`{}` is one of {} types that hold each other, which is past rustc's recursion limit",
                    model[first].name,
                    group.len(),
                );
                self.report
                    .error(self.declared_at[first.0], message, super::BREAK_THE_CIRCLE);
            }
        }
    }

    /// One attribute mends the whole crate, so there is one warning.
    fn warn_of_what_may_not(&mut self, circles: &Components) {
        let estimates = rustdoc_estimates(&self.model, circles);
        // The innermost type that is too deep is the cause of the others.
        let too_deep = self
            .model
            .type_ids()
            .filter(|id| estimates[id.0] >= RECURSION_LIMIT);
        let Some(innermost) = too_deep.min_by_key(|id| estimates[id.0]) else {
            return;
        };
        let deepest = estimates.into_iter().max().unwrap_or_default();
        let enough = (deepest + 1).next_power_of_two();
        self.report.warning(
            self.declared_at[innermost.0],
            format!("`{}` nests so deep that rustdoc or rustc may pass its recursion limit", self.model[innermost].name),
            format!(
                "add `#![recursion_limit = \"{enough}\"]` to the crate that holds the generated code, \
                 or describe an inner part as any JSON, with `{{}}`"
            ),
        );
    }
}

/// For each type, how deep rustdoc may have to look.
fn rustdoc_estimates(model: &Model, circles: &Components) -> Vec<usize> {
    let walker = Walker::new(model, circles, &RUSTDOC, MAX_ESTIMATE);
    let up_to_maps = Walker::new(model, circles, &RUSTC, MAX_ESTIMATE).without_maps();
    let mut estimates = vec![0; model.types.len()];
    let mut below = vec![0; model.types.len()];
    for group in &circles.groups {
        for &id in group {
            let beyond =
                |target: Option<TypeId>| target.map_or(RUSTDOC_LEAF, |inner| estimates[inner.0]);
            let exits = walker
                .exits(id)
                .map(|link| link.levels + beyond(link.target));
            below[id.0] = exits.max().unwrap_or(RUSTDOC_LEAF);
        }
        let deepest = |walker: &Walker<'_>, below: &dyn Fn(TypeId) -> usize| {
            let entries = group.iter().take(MAX_ENTRIES);
            entries
                .map(|&entry| walker.deepest(entry, below))
                .max()
                .unwrap_or_default()
        };
        let mut estimate = deepest(&walker, &|id| below[id.0]);
        // A map is `UnwindSafe` if its values are `RefUnwindSafe`, so the walk starts over there.
        if group.iter().any(|&id| walker.circles_through_a_map(id)) {
            estimate += deepest(&up_to_maps, &|_| 0);
        }
        for id in group {
            estimates[id.0] = estimate;
        }
    }
    estimates
}
