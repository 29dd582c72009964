//! What follows from how types refer to each other.

use std::collections::BTreeSet;

use super::Lowering;
use crate::model::{Kind, Model, Type, TypeId};

/// Structs, lists and maps inside each other. Much deeper types overflow rustc's recursion limit.
const MAX_TYPE_DEPTH: usize = 40;

impl Lowering<'_> {
    /// A file that is only a `$ref` must lead to a real schema in the end.
    pub(super) fn break_reference_circles(&mut self) {
        let model = &self.model;
        let target = |id: &TypeId| {
            if let Kind::Wrapper(Type::Named(next)) = model[*id].kind {
                Some(next)
            } else {
                None
            }
        };
        let is_circular = |id: &TypeId| {
            std::iter::successors(target(id), target)
                .take(model.types.len())
                .any(|next| next == *id)
        };
        for id in model.type_ids().filter(is_circular).collect::<Vec<_>>() {
            let message = format!(
                "circular reference: `{}` only refers back to itself",
                self.model[id].name
            );
            self.report.error(
                self.declared_at[id.0],
                message,
                "give one file of the circle a `type` in place of its `$ref`",
            );
            self.model[id].kind = Kind::Wrapper(Type::Json);
        }
    }

    /// Reports the first type that nests too deep, and says whether there is none.
    pub(super) fn check_depth(&mut self) -> bool {
        let mut known = vec![None; self.model.types.len()];
        let too_deep = self
            .model
            .type_ids()
            .find(|&id| depth(&self.model, id, 0, &mut known) > MAX_TYPE_DEPTH);
        if let Some(id) = too_deep {
            let message = format!(
                "this type nests deeper than the limit of {MAX_TYPE_DEPTH} objects, lists and maps"
            );
            self.report.error(
                self.declared_at[id.0],
                message,
                "describe the innermost part as any JSON, with `{}`",
            );
        }
        too_deep.is_none()
    }

    /// Boxes every field through which a struct would contain itself, so order decides nothing.
    pub(super) fn box_recursive_fields(&mut self) {
        for owner in self.model.type_ids() {
            let fields = self.model.record(owner).fields.iter();
            let boxed: Vec<_> = fields
                .map(|field| contains(&self.model, &field.ty, owner))
                .collect();
            if let Kind::Struct(record) = &mut self.model[owner].kind {
                record
                    .fields
                    .iter_mut()
                    .zip(boxed)
                    .for_each(|(field, boxed)| field.boxed = boxed);
            }
        }
    }
}

/// How deep a type nests. A type that contains itself counts once.
fn depth(model: &Model, id: TypeId, above: usize, known: &mut [Option<usize>]) -> usize {
    if above > MAX_TYPE_DEPTH {
        return above;
    } else if let Some(depth) = known[id.0] {
        return depth;
    }
    known[id.0] = Some(0);
    let parts = model[id].parts().map(|part| {
        1 + part.nesting()
            + part
                .named_leaf()
                .map_or(0, |inner| depth(model, inner, above + 1, known))
    });
    let deepest = parts.max().unwrap_or(0);
    known[id.0] = Some(deepest);
    deepest
}

/// Whether `ty` holds `target` with no list or map between them.
fn contains(model: &Model, ty: &Type, target: TypeId) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![ty];
    while let Some(ty) = pending.pop() {
        match *ty {
            Type::Named(id) if id == target => return true,
            Type::Named(id) if seen.insert(id) => pending.extend(model[id].parts()),
            _ => {}
        }
    }
    false
}
