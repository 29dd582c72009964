//! The pass over the wire: what differs in the calls themselves, where both specs speak of it.

use std::collections::HashSet;
use std::vec;

use super::common;
use super::log::{Change, Impact, Log};
use super::paired::{Models, Paired, paired};
use super::places::{self, Parts, Place};
use crate::model::{Authorization, Operation, Service, TypeId};

struct Finding<'a> {
    change: Change,
    /// A curated type has every field that the vendor lists for it anywhere. So a field that one
    /// side lacks here is no change if both sides have it in some other place.
    unless_kept: Option<FieldOf<'a>>,
}

impl Finding<'_> {
    fn certain(change: Change) -> Self {
        Self {
            change,
            unless_kept: None,
        }
    }
}

/// A field of the old or the new spec, by its struct and its wire name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum FieldOf<'a> {
    Old(TypeId, &'a str),
    New(TypeId, &'a str),
}

pub(super) fn compare(models: Models<'_>) -> Vec<Change> {
    let changes = record("service", |log| {
        service(log, &models.old.service, &models.new.service)
    });
    let mut findings: Vec<_> = changes.map(Finding::certain).collect();
    let mut kept_fields = HashSet::new();
    for (action, operation) in common::operations(models) {
        findings
            .extend(record(action, |log| operation_itself(log, operation)).map(Finding::certain));
        let Paired::Kept(old, new) = operation else {
            continue;
        };
        let mut places = places::of_operation(models, old, new).into_iter();
        while let Some(place) = places.next() {
            let mut unless_kept = None;
            if let Parts::Field {
                old_owner,
                new_owner,
                field,
            } = place.parts
            {
                match field {
                    Paired::Removed(old) => unless_kept = Some(FieldOf::Old(old_owner, &old.wire)),
                    Paired::Added(new) => unless_kept = Some(FieldOf::New(new_owner, &new.wire)),
                    Paired::Kept(old, new) => {
                        kept_fields.insert(FieldOf::Old(old_owner, &old.wire));
                        kept_fields.insert(FieldOf::New(new_owner, &new.wire));
                        if common::is_list_in_string(models, old, new) {
                            // The field's types come next, and differ only in Rust.
                            places.find(|place| matches!(place.parts, Parts::Types(..)));
                        }
                    }
                }
            }
            let changes = record(action, |log| compare_place(log, models, &place));
            findings.extend(changes.map(|change| Finding {
                change,
                unless_kept,
            }));
        }
    }
    findings.retain(|finding| {
        finding
            .unless_kept
            .is_none_or(|field| !kept_fields.contains(&field))
    });
    findings.into_iter().map(|finding| finding.change).collect()
}

/// The changes that `compare` notes.
fn record(subject: &str, compare: impl FnOnce(&mut Log<'_>)) -> vec::IntoIter<Change> {
    let mut changes = Vec::new();
    compare(&mut Log::new(&mut changes, subject));
    changes.into_iter()
}

fn operation_itself(log: &mut Log<'_>, operation: Paired<&Operation>) {
    common::operation(log, operation, Authorization::vendor_facts);
    if let Paired::Kept(old, new) = operation
        && let (Some(old), Some(new)) = (&old.authorization, &new.authorization)
    {
        common::permissions(log, &old.vendor_facts(), &new.vendor_facts());
    }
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

fn compare_place(log: &mut Log<'_>, models: Models<'_>, place: &Place<'_>) {
    let log = &mut log.at(&place.path);
    match &place.parts {
        Parts::Types(old, new) => common::json_type(log, models, old, new),
        Parts::Rule(change) if change.is_stated_by_both() => {
            common::rule(log, place.direction, change)
        }
        &Parts::Field { field, .. } => {
            common::field(log, models, place.direction, field);
            if let Paired::Kept(old, new) = field
                && !common::is_list_in_string(models, old, new)
                && let (Some(old), Some(new)) = (&old.notes.default, &new.notes.default)
            {
                log.changed(Impact::Compatible, "default", old, new);
            }
        }
        &Parts::Variant(variant) => common::variant(log, variant),
        Parts::Roots(..) | Parts::Definitions(..) | Parts::Structs(..) | Parts::Rule(_) => {}
    }
}
