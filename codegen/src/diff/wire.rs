//! The pass over the wire: what differs in the calls themselves, where both specs speak of it.

use std::collections::HashSet;

use super::log::Log;
use super::paired::{Paired, paired};
use super::places::{self, Parts, Place};
use super::{Change, Impact, Models, common};
use crate::model::{Authorization, Field, Service, TypeId};

pub(super) fn compare(models: Models<'_>) -> Vec<Change> {
    let mut changes = Vec::new();
    service(
        &mut Log::new(&mut changes, "service"),
        &models.old.service,
        &models.new.service,
    );

    let operations = common::operations(models);
    let places: Vec<_> = operations
        .values()
        .map(|operation| match operation {
            Paired::Kept(old, new) => places::of_operation(models, old, new),
            Paired::Removed(_) | Paired::Added(_) => Vec::new(),
        })
        .collect();
    let kept = KeptFields::among(places.iter().flatten());

    for ((action, operation), places) in operations.into_iter().zip(&places) {
        let mut log = Log::new(&mut changes, action);
        common::operation(&mut log, operation, Authorization::vendor_facts);
        if let Paired::Kept(old, new) = operation
            && let (Some(old), Some(new)) = (&old.authorization, &new.authorization)
        {
            common::permissions(&mut log, &old.vendor_facts(), &new.vendor_facts());
        }
        for place in places {
            compare_place(&mut log.at(&place.path), models, place, &kept);
        }
    }
    changes
}

/// Vendor files list hosts and codes unevenly, so one that is missing means nothing.
fn service(log: &mut Log<'_>, old: &Service, new: &Service) {
    common::product(log, old, new);
    for (id, region) in paired(&old.regions, &new.regions, |region| &region.id) {
        let mut log = log.at(id);
        for (network, host) in common::hosts(region) {
            match (region, host) {
                (_, Paired::Kept(old, new)) => log.changed(Impact::Compatible, network, old, new),
                (Paired::Added(_), _) => log.note(Impact::Compatible, format!("{network} added")),
                _ => {}
            }
        }
    }
    for (code, pair) in paired(&old.error_codes, &new.error_codes, |code| {
        &code.variant.wire
    }) {
        if matches!(pair, Paired::Added(_)) && !old.error_codes.is_empty() {
            log.at(code).note(Impact::Compatible, "error code added");
        }
    }
}

fn compare_place(log: &mut Log<'_>, models: Models<'_>, place: &Place<'_>, kept: &KeptFields<'_>) {
    match &place.parts {
        Parts::Types(old, new) => common::json_type(log, models, old, new),
        Parts::Rule(change) if change.is_stated_by_both() => {
            common::rule(log, place.direction, change)
        }
        &Parts::Field {
            old_owner,
            new_owner,
            field,
        } if !kept.excuses(old_owner, new_owner, field) => {
            common::field(log, place.direction, field);
            if let Paired::Kept(old, new) = field
                && let (Some(old), Some(new)) = (&old.notes.default, &new.notes.default)
            {
                log.changed(Impact::Compatible, "default", old, new);
            }
        }
        &Parts::Variant(variant) => common::variant(log, variant),
        Parts::Roots(..)
        | Parts::Definitions(..)
        | Parts::Structs(..)
        | Parts::Rule(_)
        | Parts::Field { .. } => {}
    }
}

/// The fields, by struct and wire name, that the other spec has in at least one place.
///
/// A curated type has every field that the vendor lists for it anywhere. So where one of the
/// vendor's copies lacks such a field, nothing has changed.
#[derive(Default)]
struct KeptFields<'a> {
    old: HashSet<(TypeId, &'a str)>,
    new: HashSet<(TypeId, &'a str)>,
}

impl<'a> KeptFields<'a> {
    fn among(places: impl Iterator<Item = &'a Place<'a>>) -> Self {
        let mut kept = Self::default();
        for place in places {
            if let Parts::Field {
                old_owner,
                new_owner,
                field: Paired::Kept(field, _),
            } = place.parts
            {
                kept.old.insert((old_owner, &field.wire));
                kept.new.insert((new_owner, &field.wire));
            }
        }
        kept
    }

    fn excuses(&self, old_owner: TypeId, new_owner: TypeId, field: Paired<&Field>) -> bool {
        match field {
            Paired::Removed(old) => self.old.contains(&(old_owner, &old.wire)),
            Paired::Added(new) => self.new.contains(&(new_owner, &new.wire)),
            Paired::Kept(..) => false,
        }
    }
}
