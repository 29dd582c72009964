//! Keeps the Rust names and types that the first release's import gave.
//!
//! That release left out headers, bodies and a few other parameters, and each RPC operation that
//! needed one. These are the late parts. They give way in every clash, so that a program written
//! against its import still compiles.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use super::draft::{Dialect, Draft, DraftOperation, Root, Schema, Types, reached};
use super::name::Names;
use crate::model::{Location, Method};

/// What must not be in the draft while the rest is named.
#[derive(Default)]
pub(super) struct LateParts {
    /// The operations that are late as a whole.
    actions: BTreeSet<String>,
    roots: Vec<LateRoot>,
    /// The shared types that only late parts send, and those that only they receive. How a type
    /// travels decides the shape of its struct, so the late parts get copies.
    types_to_copy: Vec<(Root, Types)>,
}

/// The late part of one request or response.
struct LateRoot {
    action: String,
    root: Root,
    schema: Schema,
}

/// The lower of two parameters stays if they clash, and comes first among the arguments of `new`.
/// The first release kept those of an RPC call in the order of the file, required or not.
pub(super) fn precedence(
    dialect: Dialect,
    parameter: &Schema,
    is_required: bool,
) -> impl Ord + use<> {
    let is_late = is_late(Root::Request, parameter);
    let goes_first = is_required || dialect == Dialect::Rpc && !is_late;
    (is_late, !goes_first, parameter.location == Location::Body)
}

fn is_late(root: Root, field: &Schema) -> bool {
    field.location == Location::Header
        || root == Root::Request && field.location == Location::Body
        || field.hints.is_joined_by_caller
}

fn was_skipped(operation: &DraftOperation) -> bool {
    let request = &operation.request;
    let mut required = (request.required.iter()).map(|name| &request.properties[name]);
    operation.hints.dialect == Dialect::Rpc
        && (!matches!(operation.method, Method::Get | Method::Post)
            || required.any(|field| is_late(Root::Request, field))
            || operation.response.body().is_some())
}

pub(super) fn set_aside(draft: &mut Draft) -> LateParts {
    let mut late = LateParts::default();
    for (action, operation) in &mut draft.operations {
        let was_skipped = was_skipped(operation);
        late.actions.extend(was_skipped.then(|| action.clone()));
        for root in Root::BOTH {
            let early = operation.root_mut(root);
            let mut schema = Schema {
                reference: early.reference.take_if(|_| was_skipped),
                ..Schema::default()
            };
            let fields = mem::take(&mut early.properties).into_iter();
            (schema.properties, early.properties) =
                fields.partition(|(_, field)| was_skipped || is_late(root, field));
            late.roots.push(LateRoot {
                action: action.clone(),
                root,
                schema,
            });
        }
    }
    if draft.hints.is_rpc {
        let types = Root::BOTH.map(|root| (root, late.own_types(root, draft)));
        late.types_to_copy = types.into();
    }
    late
}

impl LateParts {
    fn own_types(&self, root: Root, draft: &Draft) -> Types {
        let types = &draft.types;
        // An operation has its own copy of a shared root, so only what is inside that travels.
        let early = draft.operations.values();
        let early = early.flat_map(|operation| operation.root(root).resolved(types).parts());
        let late = self.roots.iter().filter(|late| late.root == root);
        reached(late.map(|late| &late.schema), types)
            .difference(&reached(early, types))
            .map(|name| (name.clone(), types[name].clone()))
            .collect()
    }

    /// Gives each of `types` a new name, and points the late parts at it.
    fn copy(&mut self, root: Root, types: Types, names: &mut Names) -> Vec<(String, Schema)> {
        let suffix = match root {
            Root::Request => "Input",
            Root::Response => "Output",
        };
        let mut copies = Vec::from_iter(types);
        copies.sort_by_key(|(name, _)| names.type_stem(name));
        let mut renamed = BTreeMap::new();
        for (name, _) in &mut copies {
            let new_name = names.add_type(&(names.type_stem(name) + suffix));
            renamed.insert(mem::replace(name, new_name.clone()), new_name);
        }
        let late = self.roots.iter_mut().filter(|late| late.root == root);
        let copied = copies.iter_mut().map(|(_, schema)| schema);
        for schema in late.map(|late| &mut late.schema).chain(copied) {
            schema.redirect(|name| renamed.get(name).cloned());
        }
        copies
    }

    /// Gives the late parts the names that are left. Returns the actions that are late as a whole.
    pub(super) fn put_back(mut self, draft: &mut Draft, names: &mut Names) -> BTreeSet<String> {
        let mut copies = Vec::new();
        for (root, types) in mem::take(&mut self.types_to_copy) {
            copies.extend(self.copy(root, types, names));
        }
        for (name, mut schema) in copies {
            names.settle_type(&name, &mut schema);
            draft.types.insert(name, schema);
        }
        for mut late in self.roots {
            names.settle_root(&late.action, late.root, &mut late.schema);
            draft.operations.entry(late.action).and_modify(|operation| {
                let whole = operation.root_mut(late.root);
                whole.reference = whole.reference.take().or(late.schema.reference);
                whole.properties.extend(late.schema.properties);
            });
        }
        self.actions
    }
}
