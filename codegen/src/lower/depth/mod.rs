//! Limits on how deep types nest. No verdict here depends on the order of the spec's files.

mod compiler;
mod walk;

use std::collections::BTreeSet;

use super::Lowering;
use super::components::Components;
use crate::model::{Model, Type, TypeId};
use walk::{Levels, Walker};

/// Structs, lists and maps inside each other. Later passes recurse this deep.
const MAX_TYPE_DEPTH: usize = 40;

const AS_WRITTEN: Levels = Levels {
    option: 0,
    boxed: 0,
    list: 1,
    map: 1,
};

const BREAK_THE_CIRCLE: &str = "describe a field that closes the circle as any JSON, with `{}`";

impl Lowering<'_> {
    /// Reports the types that nest too deep, and says whether there is none.
    pub(super) fn check_depth(&mut self) -> bool {
        let circles = Components::new(&self.model, Type::named_leaf);
        let too_deep = |subject: &str| {
            format!("{subject} deeper than the limit of {MAX_TYPE_DEPTH} objects, lists and maps")
        };

        let chains = long_chains(&self.model, &circles);
        let mut files = BTreeSet::new();
        for id in &chains {
            // A file's outermost type comes first, and stands for those written inside it.
            let span = self.declared_at[id.0];
            if files.insert(span.file) {
                let hint = "describe the innermost part as any JSON, with `{}`";
                self.report.error(span, too_deep("this type nests"), hint);
            }
        }

        // A circle has no first type, so it is too long only if it is from wherever one starts.
        let walker = Walker::new(&self.model, &circles, &AS_WRITTEN, MAX_TYPE_DEPTH + 1);
        let mut is_within_limit = chains.is_empty();
        for group in &circles.groups {
            if group.len() > 1 && group.iter().all(|&entry| walker.overflows(entry)) {
                let subject = format!("this is one of {} types that hold each other", group.len());
                self.report.error(
                    self.declared_at[group[0].0],
                    too_deep(&subject),
                    BREAK_THE_CIRCLE,
                );
                is_within_limit = false;
            }
        }
        is_within_limit
    }
}

/// The types that would have to be any JSON for all others to be within the limit.
fn long_chains(model: &Model, circles: &Components) -> Vec<TypeId> {
    let mut depths = Depths {
        model,
        circles,
        known: vec![None; model.types.len()],
    };
    let mut too_deep = Vec::new();
    for id in model.type_ids() {
        if depths.within(id, MAX_TYPE_DEPTH).is_none() {
            too_deep.push(id);
            depths.known[id.0] = Some(0);
        }
    }
    too_deep
}

/// How deep each type nests, where a part that leads back to it ends the count.
struct Depths<'a> {
    model: &'a Model,
    circles: &'a Components,
    known: Vec<Option<usize>>,
}

impl Depths<'_> {
    /// A type's depth, unless that is more than `room`.
    fn within(&mut self, id: TypeId, room: usize) -> Option<usize> {
        if let Some(depth) = self.known[id.0] {
            return (depth <= room).then_some(depth);
        }
        let mut deepest = 0;
        for part in self.model[id].parts() {
            let levels = 1 + part.nesting();
            let room_inside = room.checked_sub(levels)?;
            let inside = match part.named_leaf() {
                Some(inner) if !self.circles.together(id, inner) => {
                    self.within(inner, room_inside)?
                }
                _ => 0,
            };
            deepest = deepest.max(levels + inside);
        }
        self.known[id.0] = Some(deepest);
        Some(deepest)
    }
}
