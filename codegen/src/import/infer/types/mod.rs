//! The guesses that change Rust types, and so are made only with `--infer`.

mod listed_values;
mod resemblance;
mod spared;
mod times;

use crate::import::draft::{Draft, Root, Schema};
use crate::model::{JsonType, Location};

pub(super) fn refine(draft: &mut Draft) {
    for schema in draft.types.values_mut() {
        schema.for_each_field(refine_field);
    }
    for operation in draft.operations.values_mut() {
        let spared = spared::at_the_top(operation);
        for root in Root::BOTH {
            for (name, field) in &mut operation.root_mut(root).properties {
                if !(spared.contains(name) && field.is_scalar()) {
                    refine_field(name, field);
                    field.for_each_field(refine_field);
                }
            }
        }
        (operation.response).for_each_field(|_, field| field.is_list = wraps_a_list(field));
    }
}

/// It comes after naming. Released imports have these enums, and a name that one of them gave up
/// would go to another type, which programs know by its own.
pub(crate) fn withdraw_false_enums(draft: &mut Draft) {
    for schema in draft.types.values_mut() {
        schema.for_each(&mut listed_values::withdraw);
    }
    for operation in draft.operations.values_mut() {
        for root in Root::BOTH {
            (operation.root_mut(root)).for_each(&mut listed_values::withdraw);
        }
    }
}

fn refine_field(name: &str, field: &mut Schema) {
    if field.hints.looks_secret {
        field.is_secret = true;
        field.default = None;
    } else if field.location == Location::Body && field.is_scalar() {
        // A text body is a whole document, and its prose is about the parts.
    } else if times::is_time(field) {
        times::mark(field);
    } else if !spared::is_never_an_enum(name) {
        listed_values::mark(field);
    }
}

fn wraps_a_list(schema: &Schema) -> bool {
    let members = &schema.properties;
    members.len() == 1 && members.values().all(|only| only.is(JsonType::Array))
}
