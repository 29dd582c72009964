//! Lets a REST body send `[]`, which often means "clear this list", from a type that replies hold too.

use crate::import::draft::{Draft, Schema, Types, reached};
use crate::model::JsonType;

pub(super) fn keep(draft: &mut Draft) {
    let rest = draft.operations.values().filter(|it| it.path.is_some());
    let bodies = rest.filter_map(|operation| Some(operation.request.body()?.1));
    for name in reached(bodies, &draft.types) {
        (draft.types.entry(name)).and_modify(|shared| shared.for_each(&mut mark_lists));
    }
    // Paging needs its items as a plain list.
    for operation in draft.operations.values() {
        if let Some(pagination) = &operation.pagination
            && let Some(items) = &pagination.items
        {
            unmark_list(&operation.response, items, &mut draft.types);
        }
    }
}

fn mark_lists(schema: &mut Schema) {
    for (name, property) in &mut schema.properties {
        property.keeps_empty = property.is(JsonType::Array) && !schema.required.contains(name);
    }
}

/// Unmarks the list at a dotted `path`, if that is in a shared type.
fn unmark_list(response: &Schema, path: &str, types: &mut Types) -> Option<()> {
    let mut schema = response;
    let mut home = None;
    let steps = Vec::from_iter(path.split('.'));
    for (index, step) in steps.iter().enumerate() {
        if let Some(name) = &schema.reference {
            home = Some((name.clone(), &steps[index..]));
        }
        schema = schema.resolved(types).properties.get(*step)?;
    }
    let (name, steps) = home?;
    let mut list = types.get_mut(&name)?;
    for step in steps {
        list = list.properties.get_mut(*step)?;
    }
    list.keeps_empty = false;
    Some(())
}
