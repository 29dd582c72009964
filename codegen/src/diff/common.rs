//! The changes that both passes report, and in the same words.

use std::collections::{BTreeMap, BTreeSet};

use super::log::{Impact, Log};
use super::paired::{Models, Paired, paired};
use super::places::Direction;
use super::rules::RuleChange;
use crate::model::{
    Authorization, Field, JsonType, Location, Operation, Region, Service, Style, Type, Variant,
};

pub(super) fn operations(models: Models<'_>) -> BTreeMap<&str, Paired<&Operation>> {
    paired(
        &models.old.operations,
        &models.new.operations,
        |operation| operation.action.as_str(),
    )
}

pub(super) fn product(log: &mut Log<'_>, old: &Service, new: &Service) {
    log.changed(
        Impact::Compatible,
        "API version",
        &old.api_version,
        &new.api_version,
    );
    if !old.product.eq_ignore_ascii_case(&new.product) {
        log.changed(Impact::Compatible, "product", &old.product, &new.product);
    }
}

/// A region's hosts, each with what it is called.
pub(super) fn hosts(region: Paired<&Region>) -> impl Iterator<Item = (&'static str, Paired<&str>)> {
    let pair = |host: fn(&Region) -> Option<&str>| match region {
        Paired::Removed(old) => Paired::of(host(old), None),
        Paired::Kept(old, new) => Paired::of(host(old), host(new)),
        Paired::Added(new) => Paired::of(None, host(new)),
    };
    let hosts = [
        ("public host", pair(|region| region.public.as_deref())),
        ("VPC host", pair(|region| region.vpc.as_deref())),
    ];
    hosts
        .into_iter()
        .filter_map(|(network, host)| Some((network, host?)))
}

/// That an operation came or went, with its RAM row in the words of `facts`, or how it is now sent.
pub(super) fn operation(
    log: &mut Log<'_>,
    operation: Paired<&Operation>,
    facts: fn(&Authorization) -> Vec<String>,
) {
    let row = |operation: &Operation| {
        operation
            .authorization
            .as_ref()
            .map(facts)
            .unwrap_or_default()
    };
    match operation {
        Paired::Removed(old) => {
            log.note(Impact::Breaking, "operation removed");
            permissions(log, &row(old), &[]);
        }
        Paired::Added(new) => {
            log.note(Impact::Compatible, "operation added");
            permissions(log, &[], &row(new));
        }
        Paired::Kept(old, new) => {
            log.changed(
                Impact::Compatible,
                "method",
                old.method.name(),
                new.method.name(),
            );
            log.changed(
                Impact::Compatible,
                "path",
                old.path.as_deref().unwrap_or("/"),
                new.path.as_deref().unwrap_or("/"),
            );
            match (old.ignores_body, new.ignores_body) {
                (false, true) => log.note(Impact::Compatible, "the reply's body is now ignored"),
                (true, false) => log.note(Impact::Compatible, "the reply's body is now read"),
                _ => {}
            }
            match (old.is_anonymous, new.is_anonymous) {
                (false, true) => {
                    log.note(Impact::Compatible, "now anonymous, so it is sent unsigned")
                }
                (true, false) => {
                    log.note(Impact::Breaking, "no longer anonymous, so it needs a key")
                }
                _ => {}
            }
        }
    }
}

pub(super) fn permissions(log: &mut Log<'_>, old: &[String], new: &[String]) {
    for (facts, others, verb) in [(old, new, "no longer lists"), (new, old, "now lists")] {
        let others = BTreeSet::from_iter(others);
        for fact in facts.iter().filter(|fact| !others.contains(fact)) {
            log.note(Impact::Permissions, format!("{verb} {fact}"));
        }
    }
}

pub(super) fn json_type(log: &mut Log<'_>, models: Models<'_>, old: &Type, new: &Type) {
    log.changed(
        Impact::Breaking,
        "JSON type",
        models.old.json_type(old),
        models.new.json_type(new),
    );
}

pub(super) fn rule(log: &mut Log<'_>, direction: Direction, change: &RuleChange) {
    let refuses = change.is_tighter() && direction == Direction::Sent;
    log.note(Impact::breaking_if(refuses), change.to_string());
}

/// That a field came or went, or how it now travels.
pub(super) fn field(
    log: &mut Log<'_>,
    models: Models<'_>,
    direction: Direction,
    field: Paired<&Field>,
) {
    let breaks_if_sent = Impact::breaking_if(direction == Direction::Sent);
    match field {
        Paired::Removed(_) => log.note(Impact::Breaking, "field removed"),
        Paired::Added(new) if new.is_required_on_the_wire() => {
            log.note(breaks_if_sent, "required field added")
        }
        Paired::Added(_) => log.note(Impact::Compatible, "field added"),
        Paired::Kept(old, new) => {
            match (old.is_required_on_the_wire(), new.is_required_on_the_wire()) {
                (false, true) => log.note(breaks_if_sent, "now required"),
                (true, false) => log.note(Impact::Compatible, "now optional"),
                _ => {}
            }
            if !is_list_in_string(models, old, new) {
                // Only `simple` refuses something: an item with a comma.
                let impact = Impact::breaking_if(new.style == Style::Simple);
                log.changed(impact, "style", old.style.name(), new.style.name());
            }
            location(log, direction, old, new);
            if let (Some(old), Some(new)) = (models.old.body_kind(old), models.new.body_kind(new)) {
                log.changed(Impact::Breaking, "kind of body", old.name(), new.name());
            }
            match (old.sends_empty, new.sends_empty) {
                (false, true) => log.note(Impact::Compatible, "now sent empty if absent"),
                (true, false) => log.note(Impact::Compatible, "no longer sent empty if absent"),
                _ => {}
            }
        }
    }
}

/// Whether one side has a string where the other has a list that is sent as one string.
pub(super) fn is_list_in_string(models: Models<'_>, old: &Field, new: &Field) -> bool {
    match (models.old.json_type(&old.ty), models.new.json_type(&new.ty)) {
        (JsonType::String, JsonType::Array) => new.style != Style::Flat,
        (JsonType::Array, JsonType::String) => old.style != Style::Flat,
        _ => false,
    }
}

fn location(log: &mut Log<'_>, direction: Direction, old: &Field, new: &Field) {
    let name = |field: &Field| match field.location {
        Location::Query if direction == Direction::Received => "member of the body",
        Location::Path if field.keeps_slashes => "path with slashes",
        location => location.name(),
    };
    // A path refuses an empty value and a header a line break, which the other places take.
    let refuses_more =
        direction == Direction::Sent && matches!(new.location, Location::Path | Location::Header);
    log.changed(
        Impact::breaking_if(refuses_more),
        "location",
        name(old),
        name(new),
    );
}

pub(super) fn variant(log: &mut Log<'_>, variant: Paired<&Variant>) {
    match variant {
        Paired::Removed(old) => log.note(Impact::Breaking, format!("value `{}` removed", old.wire)),
        Paired::Added(new) => log.note(Impact::Compatible, format!("value `{}` added", new.wire)),
        Paired::Kept(..) => {}
    }
}
