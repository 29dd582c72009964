//! An operation that is new, in full: a reviewer has seen none of it yet.

use crate::diff::log::{Impact, Log};
use crate::diff::paired::{Models, Paired};
use crate::diff::places::{self, Parts};
use crate::model::{Kind, Model, Operation, TypeId, join};
use crate::outline;

/// Says what the outline does. The RAM row is not here, but among the permissions.
pub(super) fn describe(log: &mut Log<'_>, model: &Model, operation: &Operation) {
    let route = outline::route(operation);
    log.note(Impact::Compatible, format!("sent as `{route}`"));
    for fact in outline::behaviour(model, operation) {
        log.note(Impact::Compatible, format!("`{fact}`"));
    }
    // Beside itself, an operation has each of its parts on both sides.
    let models = Models {
        old: model,
        new: model,
    };
    for place in places::of_operation(models, operation, operation) {
        let facts = match place.parts {
            Parts::Definitions(_, id) => definition(model, id),
            Parts::Field {
                new_owner,
                field: Paired::Kept(_, field),
                ..
            } => {
                let record = model.record(new_owner);
                let ty = model.spell_field(record, field);
                let adjective = if field.required { "required " } else { "" };
                let head = format!("{adjective}field `{}: {ty}`", field.name);
                let marks = outline::field_marks(model, record, field);
                let marks = marks.iter().map(|mark| format!("`{mark}`"));
                vec![join([head].into_iter().chain(marks))]
            }
            _ => continue,
        };
        for fact in facts {
            log.at(&place.path).note(Impact::Compatible, fact);
        }
    }
}

/// The values and the rules of a named type.
fn definition(model: &Model, id: TypeId) -> Vec<String> {
    let mut facts = Vec::new();
    if let Kind::Enum(variants) = &model[id].kind {
        let values = join(variants.iter().map(|it| format!("`{}`", it.wire)));
        let others = if variants.is_open {
            ", or any other text"
        } else {
            ""
        };
        facts.push(format!("values {values}{others}"));
    }
    facts.extend(model[id].rules.iter().map(|rule| format!("rule `{rule}`")));
    facts
}
