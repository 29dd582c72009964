//! Groups of types that hold each other.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::model::{Model, Type, TypeId};

/// The strongly connected components of a graph of types. A type in no circle is one by itself.
pub(super) struct Components {
    /// Each lists its members by id.
    pub groups: Vec<Vec<TypeId>>,
    /// For each type, its index in `groups`.
    group_of: Vec<usize>,
}

impl Components {
    /// `leads_to` says which type, if any, a part of a type is an edge to.
    pub(super) fn new(model: &Model, leads_to: impl Fn(&Type) -> Option<TypeId>) -> Self {
        let mut graph = DiGraph::<TypeId, ()>::default();
        let nodes: Vec<NodeIndex> = model.type_ids().map(|id| graph.add_node(id)).collect();
        for id in model.type_ids() {
            for inner in model[id].parts().filter_map(&leads_to) {
                graph.add_edge(nodes[id.0], nodes[inner.0], ());
            }
        }
        let mut groups = Vec::new();
        let mut group_of = vec![0; model.types.len()];
        // Unlike `tarjan_scc`, this does not recurse, and a spec may hold a chain of any length.
        for component in kosaraju_scc(&graph) {
            let mut members = Vec::from_iter(component.into_iter().map(|node| graph[node]));
            members.sort();
            for id in &members {
                group_of[id.0] = groups.len();
            }
            groups.push(members);
        }
        Self { groups, group_of }
    }

    /// Whether the two are one type, or each leads to the other.
    pub(super) fn together(&self, one: TypeId, other: TypeId) -> bool {
        self.group_of[one.0] == self.group_of[other.0]
    }
}
