//! Which shared types are sent and which are received. That decides the shape of their structs.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::{JsonType, Operation, Schema, Spec};
use super::names::{FileName, TypeNames};

type Types = BTreeMap<String, Schema>;

/// Lets a REST body send `[]`, which often means "clear this list", from a type that replies hold too.
pub(super) fn keep_empty_lists(draft: &mut Spec) {
    let rest = draft.operations.values().filter(|it| it.path.is_some());
    let bodies = rest.filter_map(|operation| Some(operation.request.body()?.1));
    for stem in reached(bodies, &draft.types) {
        draft.types.entry(stem).and_modify(mark_lists);
    }
    // Paging needs its items as a plain list.
    for operation in draft.operations.values() {
        if let Some(pagination) = &operation.pagination {
            unmark_list(&operation.response, pagination.items(), &mut draft.types);
        }
    }
}

fn mark_lists(schema: &mut Schema) {
    for (name, property) in &mut schema.properties {
        property.keeps_empty = property.is(JsonType::Array) && !schema.required.contains(name);
    }
    schema.parts_mut().for_each(mark_lists);
}

/// Unmarks the list at a dotted `path`, if that is in a shared type.
fn unmark_list(response: &Schema, path: &str, types: &mut Types) -> Option<()> {
    let mut schema = response;
    let mut home = None;
    let steps = Vec::from_iter(path.split('.'));
    for (index, step) in steps.iter().enumerate() {
        if let Some(stem) = schema.referred_stem() {
            home = Some((stem.to_owned(), &steps[index..]));
        }
        schema = schema.resolved(types).properties.get(*step)?;
    }
    let (stem, steps) = home?;
    let mut list = types.get_mut(&stem)?;
    for step in steps {
        list = list.properties.get_mut(*step)?;
    }
    list.keeps_empty = false;
    Some(())
}

/// Gives the late parts of an RPC product their own copy of each shared type that they would be the
/// first to send or to receive, so that the type keeps its shape. `unnamed` has the types as they were
/// before any name was settled. Returns the names of the copies.
pub(super) fn copy_types_of_late_parts(
    draft: &mut Spec,
    unnamed: &Types,
    names: &mut TypeNames,
) -> Vec<FileName> {
    type Side = fn(&mut Operation) -> &mut Schema;
    let sides: [(&str, Side); 2] = [
        ("Input", |operation| &mut operation.request),
        ("Output", |operation| &mut operation.response),
    ];
    let mut files = Vec::new();
    for (suffix, side) in sides {
        let mut early = Vec::new();
        let mut late = Vec::new();
        for root in draft.operations.values_mut().map(side) {
            if root.hints.is_late {
                late.push(root);
            } else if root.reference.is_some() {
                // The operation has a copy of that struct, so only what is inside it travels.
                early.extend(root.resolved(unnamed).parts());
            } else {
                for property in root.properties.values_mut() {
                    if property.hints.is_late {
                        late.push(property);
                    } else {
                        early.push(&*property);
                    }
                }
            }
        }
        let travelling = reached(early, unnamed);
        let needed = reached(late.iter().map(|schema| &**schema), unnamed);
        let copies: BTreeMap<_, _> = (needed.difference(&travelling))
            .map(|stem| (stem, names.another_type(&format!("{stem}{suffix}"))))
            .collect();
        let mut redirect = |path: &mut String| {
            let start = path.rfind('/').map_or(0, |slash| slash + 1);
            if let Some(copy) = copies.get(&path[start..path.len() - ".json".len()].to_owned()) {
                path.replace_range(start.., &format!("{}.json", copy.stem));
            }
        };
        for schema in late {
            schema.for_each_reference(&mut redirect);
        }
        for (&stem, copy) in &copies {
            let mut schema = unnamed[stem].clone();
            schema.for_each_reference(&mut redirect);
            draft.types.insert(copy.stem.clone(), schema);
        }
        files.extend(copies.into_values());
    }
    files
}

/// The stems of the shared types that `roots` hold, at any depth.
fn reached<'a>(roots: impl IntoIterator<Item = &'a Schema>, types: &'a Types) -> BTreeSet<String> {
    let mut stems = BTreeSet::new();
    let mut pending = Vec::from_iter(roots);
    while let Some(schema) = pending.pop() {
        pending.extend(schema.parts());
        if let Some((stem, shared)) = schema
            .referred_stem()
            .and_then(|it| types.get_key_value(it))
            && stems.insert(stem.clone())
        {
            pending.push(shared);
        }
    }
    stems
}
