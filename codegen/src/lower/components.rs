//! Groups of types that hold each other.

use crate::model::{Model, Type, TypeId};

/// The strongly connected components of a graph of types. A type in no circle is one by itself.
pub(super) struct Components {
    /// Each comes after all that it leads to, and lists its members by id.
    pub groups: Vec<Vec<TypeId>>,
    /// For each type, its index in `groups`.
    group_of: Vec<usize>,
}

impl Components {
    /// `leads_to` says which type, if any, a part of a type is an edge to.
    pub(super) fn new(model: &Model, leads_to: impl Fn(&Type) -> Option<TypeId>) -> Self {
        let holders = holders(model, &leads_to);
        let mut groups = Vec::new();
        let mut group_of = vec![None; model.types.len()];
        // Kosaraju's algorithm: in this order, all that a type leads to is in its own group or in
        // an earlier one.
        for first in finishing_order(&holders).into_iter().rev() {
            let mut members = Vec::new();
            let mut pending = vec![first];
            while let Some(id) = pending.pop() {
                if group_of[id.0].is_none() {
                    group_of[id.0] = Some(groups.len());
                    members.push(id);
                    pending.extend(model[id].parts().filter_map(&leads_to));
                }
            }
            if !members.is_empty() {
                members.sort();
                groups.push(members);
            }
        }
        let group_of = group_of.into_iter().flatten().collect();
        Self { groups, group_of }
    }

    /// Whether the two are one type, or each leads to the other.
    pub(super) fn together(&self, one: TypeId, other: TypeId) -> bool {
        self.group_of[one.0] == self.group_of[other.0]
    }
}

/// For each type, those that have an edge to it.
pub(super) fn holders(
    model: &Model,
    leads_to: impl Fn(&Type) -> Option<TypeId>,
) -> Vec<Vec<TypeId>> {
    let mut holders = vec![Vec::new(); model.types.len()];
    for id in model.type_ids() {
        for inner in model[id].parts().filter_map(&leads_to) {
            holders[inner.0].push(id);
        }
    }
    holders
}

/// The order in which a depth-first search is done with each type. It keeps its own stack, since
/// a spec may hold a chain of any length.
fn finishing_order(edges: &[Vec<TypeId>]) -> Vec<TypeId> {
    enum Step {
        Enter(TypeId),
        Leave(TypeId),
    }

    let mut order = Vec::new();
    let mut is_entered = vec![false; edges.len()];
    let mut steps = Vec::from_iter((0..edges.len()).map(TypeId).map(Step::Enter));
    while let Some(step) = steps.pop() {
        match step {
            Step::Leave(id) => order.push(id),
            Step::Enter(id) if is_entered[id.0] => {}
            Step::Enter(id) => {
                is_entered[id.0] = true;
                steps.push(Step::Leave(id));
                steps.extend(edges[id.0].iter().copied().map(Step::Enter));
            }
        }
    }
    order
}
