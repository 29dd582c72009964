//! The limit on how deep types nest. No verdict here depends on the order of the spec's files.

use std::collections::BTreeSet;

use super::Lowering;
use super::components::Components;
use crate::model::{Model, Type, TypeId};

/// Structs, lists and maps inside each other. Later passes recurse this deep.
const MAX_TYPE_DEPTH: usize = 40;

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
        let fits_from = |&entry: &TypeId| {
            let mut round = Round {
                model: &self.model,
                circles: &circles,
                entry,
                reached: BTreeSet::new(),
            };
            round.fits(entry, MAX_TYPE_DEPTH)
        };
        let mut is_within_limit = chains.is_empty();
        for group in &circles.groups {
            if group.len() > 1 && !group.iter().any(fits_from) {
                let subject = format!("this is one of {} types that hold each other", group.len());
                self.report.error(
                    self.declared_at[group[0].0],
                    too_deep(&subject),
                    "describe a field that closes the circle as any JSON, with `{}`",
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

/// One way around the types that hold each other, from `entry`.
struct Round<'a> {
    model: &'a Model,
    circles: &'a Components,
    entry: TypeId,
    reached: BTreeSet<TypeId>,
}

impl Round<'_> {
    /// Whether the types of the circle that are not reached yet lie within `room` below `id`.
    fn fits(&mut self, id: TypeId, room: usize) -> bool {
        self.model[id].parts().all(|part| match part.named_leaf() {
            Some(next) if self.circles.together(id, next) && self.reached.insert(next) => room
                .checked_sub(1 + part.nesting())
                .is_some_and(|room| next == self.entry || self.fits(next, room)),
            _ => true,
        })
    }
}
