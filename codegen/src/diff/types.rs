//! Walks two types side by side, matching their parts by wire name.

use std::collections::BTreeSet;

use super::{Differ, Impact, paired, rules};
use crate::model::{
    Field, JsonType, Kind, Model, Notes, Record, Rule, Style, Type, TypeId, Variant, join,
};

/// A rule can refuse only what is sent.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Sent,
    Received,
}

pub(super) struct Walk<'d, 'a> {
    differ: &'d mut Differ<'a>,
    old: &'a Model,
    new: &'a Model,
    side: Side,
    /// A type is compared where it first appears, which also ends a recursion.
    seen: BTreeSet<(TypeId, TypeId)>,
}

/// A type, and the rules stated where it is used.
type Use<'a> = (&'a Type, &'a [Rule]);

impl<'d, 'a> Walk<'d, 'a> {
    /// Returns the pairs of named types that it compared.
    pub(super) fn run(
        differ: &'d mut Differ<'a>,
        side: Side,
        path: &str,
        old: &Type,
        new: &Type,
    ) -> BTreeSet<(TypeId, TypeId)> {
        let mut walk = Self {
            old: differ.old,
            new: differ.new,
            differ,
            side,
            seen: BTreeSet::new(),
        };
        if walk.differ.sees_rust() {
            walk.differ.changed(
                Impact::Breaking,
                path,
                "Rust name",
                &walk.old.spell(old),
                &walk.new.spell(new),
            );
        }
        walk.value(path, (old, &[]), (new, &[]));
        walk.seen
    }

    fn value(&mut self, path: &str, (old, old_rules): Use<'_>, (new, new_rules): Use<'_>) {
        let [old_kind, new_kind] =
            [self.old.json_type(old), self.new.json_type(new)].map(JsonType::name);
        let is_first_visit = match (old, new) {
            (&Type::Named(old), &Type::Named(new)) => self.seen.insert((old, new)),
            _ => true,
        };
        if let (&Type::Named(old), &Type::Named(new), true) =
            (old, new, is_first_visit && self.differ.sees_rust())
        {
            self.definition(path, old, new);
        }
        if old_kind != new_kind {
            return self
                .differ
                .changed(Impact::Breaking, path, "JSON type", old_kind, new_kind);
        }
        let (old_rules, new_rules) = (
            rules::effective(self.old, old, old_rules),
            rules::effective(self.new, new, new_rules),
        );
        for (is_tighter, message) in rules::changes(&old_rules, &new_rules, self.differ.comparison)
        {
            self.differ.note(
                Impact::breaking_if(is_tighter && self.side == Side::Sent),
                path,
                message,
            );
        }
        if !is_first_visit {
            return;
        }
        match (self.old.unwrapped(old), self.new.unwrapped(new)) {
            (Type::List(old), Type::List(new)) => {
                self.value(
                    &format!("{path}[]"),
                    (old, &rules::of_parts(&old_rules)),
                    (new, &rules::of_parts(&new_rules)),
                );
            }
            (Type::Map(old), Type::Map(new)) => {
                self.value(
                    &format!("{path}{{}}"),
                    (old, &rules::of_parts(&old_rules)),
                    (new, &rules::of_parts(&new_rules)),
                );
            }
            (&Type::Named(old), &Type::Named(new)) => {
                match (&self.old[old].kind, &self.new[new].kind) {
                    (Kind::Struct(_), Kind::Struct(_)) => self.record(path, old, new),
                    (Kind::Enum(old), Kind::Enum(new)) => self.variants(path, old, new),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// What only Rust sees of two named types.
    fn definition(&mut self, path: &str, old: TypeId, new: TypeId) {
        let (old_def, new_def) = (&self.old[old], &self.new[new]);
        if old_def.name == new_def.name {
            self.differ.changed(
                Impact::Breaking,
                path,
                "import path",
                &old_def.public_path(),
                &new_def.public_path(),
            );
        }
        self.deprecation(path, &old_def.notes, &new_def.notes);
        let form = |model: &Model, kind: &Kind| match kind {
            Kind::Struct(_) => "struct".into(),
            Kind::Enum(_) => "enum".into(),
            Kind::Text { flavor, .. } => format!("{} text", flavor.name()),
            Kind::Wrapper(inner) => model.spell(inner),
        };
        self.differ.changed(
            Impact::Breaking,
            path,
            "kind of type",
            &form(self.old, &old_def.kind),
            &form(self.new, &new_def.kind),
        );

        if let (Kind::Text { narrower: old, .. }, Kind::Text { narrower: new, .. }) =
            (&old_def.kind, &new_def.kind)
        {
            let names = |model: &'a Model, ids: &[TypeId]| {
                Vec::from_iter(ids.iter().map(|&id| &model[id].name))
            };
            for (name, sides) in paired(&names(self.old, old), &names(self.new, new), |name| *name)
            {
                match sides {
                    (Some(_), None) => self.differ.note(
                        Impact::Breaking,
                        path,
                        format!("no longer converts from `{name}`"),
                    ),
                    (None, _) => self.differ.note(
                        Impact::Compatible,
                        path,
                        format!("now converts from `{name}`"),
                    ),
                    _ => {}
                }
            }
        }
    }

    fn deprecation(&mut self, path: &str, old: &Notes, new: &Notes) {
        if old.deprecated != new.deprecated {
            self.differ.note(
                Impact::Compatible,
                path,
                if new.deprecated {
                    "deprecated"
                } else {
                    "no longer deprecated"
                },
            );
        }
    }

    fn record(&mut self, path: &str, old_id: TypeId, new_id: TypeId) {
        let (old, new) = (self.old.record(old_id), self.new.record(new_id));
        if self.differ.sees_rust() {
            self.abilities(path, old, new);
        }
        for (wire, sides) in paired(&old.fields, &new.fields, |field| &field.wire) {
            let path = if path.is_empty() {
                wire.clone()
            } else {
                format!("{path}.{wire}")
            };
            match sides {
                (Some(old_field), Some(new_field)) => {
                    self.field(&path, (old, old_field), (new, new_field))
                }
                // A curated type has every field that the vendor lists for it in any one place.
                (Some(_), None)
                    if self
                        .differ
                        .matches
                        .iter()
                        .any(|&(a, b)| a == old_id && self.new.record(b).field(wire).is_some()) => {
                }
                (None, _)
                    if self
                        .differ
                        .matches
                        .iter()
                        .any(|&(a, b)| b == new_id && self.old.record(a).field(wire).is_some()) => {
                }
                (Some(_), None) => self.differ.note(Impact::Breaking, &path, "field removed"),
                (None, field) if field.is_some_and(|field| field.required) => {
                    self.differ.note(
                        Impact::breaking_if(self.side == Side::Sent),
                        &path,
                        "required field added",
                    );
                }
                (None, _) => self.differ.note(Impact::Compatible, &path, "field added"),
            }
        }
    }

    fn abilities(&mut self, path: &str, old: &Record, new: &Record) {
        if old.is_tolerant() && !new.is_tolerant() {
            self.differ.note(
                Impact::Breaking,
                path,
                "loses `unknown_fields`, since only requests use it now",
            );
        }
        if old.is_buildable() && !new.is_buildable() {
            self.differ.note(
                Impact::Breaking,
                path,
                "loses `new` and its setters, since no request uses it now",
            );
        } else if old.is_buildable() {
            let [old, new] = [old, new]
                .map(|record| format!("new({})", join(record.required().map(|field| &field.wire))));
            self.differ
                .changed(Impact::Breaking, path, "constructor", &old, &new);
        }
    }

    fn field(
        &mut self,
        path: &str,
        (old_record, old): (&Record, &Field),
        (new_record, new): (&Record, &Field),
    ) {
        if self.differ.sees_rust() {
            self.differ
                .changed(Impact::Breaking, path, "Rust name", &old.name, &new.name);
            self.differ.changed(
                Impact::Breaking,
                path,
                "Rust type",
                &self.old.spell_field(old_record, old),
                &self.new.spell_field(new_record, new),
            );
            self.deprecation(path, &old.notes, &new.notes);
            if old.packed != new.packed {
                self.differ.note(
                    Impact::Compatible,
                    path,
                    if new.packed {
                        "now unpacked"
                    } else {
                        "no longer unpacked"
                    },
                );
            }
        }
        if old.required != new.required {
            let impact = Impact::breaking_if(new.required && self.side == Side::Sent);
            self.differ.note(
                impact,
                path,
                if new.required {
                    "now required"
                } else {
                    "now optional"
                },
            );
        }
        // Only `simple` refuses something: an item with a comma.
        let [old_style, new_style] = [old, new].map(|field| field.style.name());
        self.differ.changed(
            Impact::breaking_if(new.style == Style::Simple),
            path,
            "style",
            old_style,
            new_style,
        );
        let [old_place, new_place] = [old, new].map(|field| field.location.name());
        self.differ
            .changed(Impact::Compatible, path, "location", old_place, new_place);
        let defaults = [old, new].map(|field| field.notes.default.as_deref());
        if self.differ.sees_rust() || defaults.iter().all(Option::is_some) {
            let [old, new] = defaults.map(|default| default.unwrap_or("none"));
            self.differ
                .changed(Impact::Compatible, path, "default", old, new);
        }
        self.value(path, (&old.ty, &old.rules), (&new.ty, &new.rules));
    }

    fn variants(&mut self, path: &str, old: &[Variant], new: &[Variant]) {
        for (value, sides) in paired(old, new, |variant| &variant.wire) {
            match sides {
                (Some(old), Some(new)) if self.differ.sees_rust() => {
                    self.differ.changed(
                        Impact::Breaking,
                        path,
                        &format!("Rust name of `{value}`"),
                        &old.name,
                        &new.name,
                    );
                }
                (Some(_), Some(_)) => {}
                (Some(_), None) => {
                    self.differ
                        .note(Impact::Breaking, path, format!("value `{value}` removed"))
                }
                (None, _) => {
                    self.differ
                        .note(Impact::Compatible, path, format!("value `{value}` added"))
                }
            }
        }
    }
}
