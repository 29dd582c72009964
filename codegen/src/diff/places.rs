//! Walks two types side by side, and lists the parts that stand in the same place on the wire.
//! It judges nothing: that is for the passes.

use std::collections::HashSet;
use std::ptr;

use super::paired::{Models, Paired, paired};
use super::rules::{self, RuleChange};
use crate::model::{Field, Kind, Operation, Rule, Type, TypeId, Variant, join};

/// A rule can refuse only what is sent.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Sent,
    Received,
}

pub(super) struct Place<'a> {
    /// In wire names, such as `request.Tags[].Key`.
    pub path: String,
    pub direction: Direction,
    pub parts: Parts<'a>,
}

/// What the two specs have at a place, the old before the new.
pub(super) enum Parts<'a> {
    /// The types that the walk starts from.
    Roots(TypeId, TypeId),
    /// Named types, where they first appear.
    Definitions(TypeId, TypeId),
    /// The types of any value.
    Types(Type, Type),
    Rule(RuleChange),
    Structs(TypeId, TypeId),
    Field {
        old_owner: TypeId,
        new_owner: TypeId,
        field: Paired<&'a Field>,
    },
    Variant(Paired<&'a Variant>),
}

pub(super) fn of_operation<'a>(
    models: Models<'a>,
    old: &Operation,
    new: &Operation,
) -> Vec<Place<'a>> {
    let mut places = walk(models, Direction::Sent, "request", old.request, new.request);
    places.extend(walk(
        models,
        Direction::Received,
        "response",
        old.response,
        new.response,
    ));
    places
}

/// For a type that no operation uses, and that a program may therefore send.
pub(super) fn of_shared_type(models: Models<'_>, old: TypeId, new: TypeId) -> Vec<Place<'_>> {
    walk(models, Direction::Sent, "", old, new)
}

fn walk<'a>(
    models: Models<'a>,
    direction: Direction,
    path: &str,
    old: TypeId,
    new: TypeId,
) -> Vec<Place<'a>> {
    let mut walk = Walk {
        models,
        direction,
        places: Vec::new(),
        seen_types: HashSet::new(),
        seen_items: HashSet::new(),
    };
    walk.add(path, Parts::Roots(old, new));
    walk.value(
        path,
        RuledType::of(&Type::Named(old), &[]),
        RuledType::of(&Type::Named(new), &[]),
    );
    walk.places
}

struct Walk<'a> {
    models: Models<'a>,
    direction: Direction,
    places: Vec<Place<'a>>,
    /// A struct or an enum is the same wherever it stands, so it is walked where it first appears.
    seen_types: HashSet<(TypeId, TypeId)>,
    /// Each use of a list or map can add rules for its items, so these are walked once for each
    /// set of rules.
    seen_items: HashSet<[(*const Type, String); 2]>,
}

/// A type, and the rules stated where it is used.
#[derive(Clone, Copy)]
struct RuledType<'u> {
    ty: &'u Type,
    rules: &'u [Rule],
}

impl<'u> RuledType<'u> {
    fn of(ty: &'u Type, rules: &'u [Rule]) -> Self {
        Self { ty, rules }
    }
}

impl<'a> Walk<'a> {
    fn add(&mut self, path: &str, parts: Parts<'a>) {
        self.places.push(Place {
            path: path.to_owned(),
            direction: self.direction,
            parts,
        });
    }

    fn value(&mut self, path: &str, old: RuledType<'_>, new: RuledType<'_>) {
        let models = self.models;
        let mut is_first_visit = true;
        if let (&Type::Named(old), &Type::Named(new)) = (old.ty, new.ty) {
            is_first_visit = self.seen_types.insert((old, new));
            if is_first_visit {
                self.add(path, Parts::Definitions(old, new));
            }
        }
        self.add(path, Parts::Types(old.ty.clone(), new.ty.clone()));
        if models.old.json_type(old.ty) != models.new.json_type(new.ty) {
            return;
        }
        let old_rules = rules::effective(models.old, old.ty, old.rules);
        let new_rules = rules::effective(models.new, new.ty, new.rules);
        for change in rules::changes(&old_rules, &new_rules) {
            self.add(path, Parts::Rule(change));
        }

        let for_old_items = rules::for_items(&old_rules);
        let for_new_items = rules::for_items(&new_rules);
        let mut items = |brackets: &str, old: &Type, new: &Type| {
            self.items(
                &format!("{path}{brackets}"),
                RuledType::of(old, &for_old_items),
                RuledType::of(new, &for_new_items),
            );
        };
        match (models.old.unwrapped(old.ty), models.new.unwrapped(new.ty)) {
            (Type::List(old), Type::List(new)) => items("[]", old, new),
            (Type::Map(old), Type::Map(new)) => items("{}", old, new),
            // Any JSON may be a list, and so have rules for its items.
            (old @ Type::Json, new @ Type::Json) if for_old_items != for_new_items => {
                items("[]", old, new)
            }
            (&Type::Named(old), &Type::Named(new)) if is_first_visit => {
                self.members(path, old, new)
            }
            _ => {}
        }
    }

    fn items(&mut self, path: &str, old: RuledType<'_>, new: RuledType<'_>) {
        let key = [old, new].map(|item| (ptr::from_ref(item.ty), join(item.rules)));
        if self.seen_items.insert(key) {
            self.value(path, old, new);
        }
    }

    fn members(&mut self, path: &str, old_owner: TypeId, new_owner: TypeId) {
        let models = self.models;
        match (&models.old[old_owner].kind, &models.new[new_owner].kind) {
            (Kind::Struct(old), Kind::Struct(new)) => {
                self.add(path, Parts::Structs(old_owner, new_owner));
                for (wire, field) in paired(&old.fields, &new.fields, |field| &field.wire) {
                    let dot = if path.is_empty() { "" } else { "." };
                    let path = format!("{path}{dot}{wire}");
                    self.add(
                        &path,
                        Parts::Field {
                            old_owner,
                            new_owner,
                            field,
                        },
                    );
                    if let Paired::Kept(old, new) = field {
                        self.value(
                            &path,
                            RuledType::of(&old.ty, &old.rules),
                            RuledType::of(&new.ty, &new.rules),
                        );
                    }
                }
            }
            (Kind::Enum(old), Kind::Enum(new)) if !old.iter().eq(new.iter()) => {
                for variant in paired(old, new, |variant| &variant.wire).into_values() {
                    self.add(path, Parts::Variant(variant));
                }
            }
            _ => {}
        }
    }
}
