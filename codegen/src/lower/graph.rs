//! What follows from how types refer to each other.

use super::Lowering;
use super::components::Components;
use crate::model::{Kind, Type, TypeId};

impl Lowering<'_> {
    /// A file that is only a `$ref` must lead to a real schema in the end.
    pub(super) fn break_reference_circles(&mut self) {
        let is_reference =
            |id: &TypeId| matches!(self.model[*id].kind, Kind::Wrapper(Type::Named(_)));
        let circles = Components::new(&self.model, |part| held_directly(part).filter(is_reference));
        for id in self.model.type_ids() {
            if let Kind::Wrapper(Type::Named(next)) = self.model[id].kind
                && circles.together(id, next)
            {
                let name = &self.model[id].name;
                self.report.error(
                    self.declared_at[id.0],
                    format!("circular reference: `{name}` only refers back to itself"),
                    "give one file of the circle a `type` in place of its `$ref`",
                );
                self.model[id].kind = Kind::Wrapper(Type::Json);
            }
        }
    }

    /// Boxes every field through which a struct would contain itself, so order decides nothing.
    pub(super) fn box_recursive_fields(&mut self) {
        let circles = Components::new(&self.model, held_directly);
        for owner in self.model.type_ids() {
            if let Kind::Struct(record) = &mut self.model[owner].kind {
                for field in &mut record.fields {
                    field.boxed = held_directly(&field.ty)
                        .is_some_and(|inner| circles.together(owner, inner));
                }
            }
        }
    }

    /// Marks each type that has a secret anywhere inside it.
    pub(super) fn mark_secrets(&mut self) {
        let model = &mut self.model;
        let mut holders = vec![Vec::new(); model.types.len()];
        for id in model.type_ids() {
            for inner in model[id].parts().filter_map(Type::named_leaf) {
                holders[inner.0].push(id);
            }
        }
        let has_secret_part = |id: &TypeId| model[*id].parts().any(|part| model.is_secret(part));
        let mut pending = Vec::from_iter(model.type_ids().filter(has_secret_part));
        while let Some(id) = pending.pop() {
            if !model[id].holds_secrets {
                model[id].holds_secrets = true;
                pending.extend(&holders[id.0]);
            }
        }
    }
}

/// The named type that a part is, with no list or map around it.
fn held_directly(part: &Type) -> Option<TypeId> {
    match *part {
        Type::Named(id) => Some(id),
        _ => None,
    }
}
