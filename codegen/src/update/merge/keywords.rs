//! What a schema says beside its structure: rules, values, notes and wire options.

use std::collections::BTreeSet;

use serde_json::Value;

use super::listed::will_be_open;
use super::sharing::Effect;
use super::survey::VendorSchema;
use super::{Merge, Pair, Sides};
use crate::edit::json_spec::{Schema, Step};
use crate::naming::is_camel_case;
use crate::update::compare::{is_edited, same};
use crate::update::proposal::{Difference, Edit, Place};

/// The structure, which `fields` merges, the prose, and the names and pins, which never follow the vendor.
const NOT_KEYWORDS: [&str; 10] = [
    "$ref",
    "additionalProperties",
    "description",
    "items",
    "properties",
    "required",
    "type",
    "x-rust-name",
    "x-usage",
    "x-variants",
];

impl<'a> Merge<'a> {
    pub(super) fn keywords(&mut self, sides: &Sides<'a>, place: &Place) {
        let Sides {
            plain, inferred, ..
        } = sides;
        self.description(sides, place);
        let schemas = [&plain.old, &plain.new, &inferred.old, &inferred.new];
        let keys: BTreeSet<_> = schemas.iter().flat_map(|schema| schema.keys()).collect();
        for key in keys.into_iter().filter(|key| !NOT_KEYWORDS.contains(key)) {
            self.keyword(sides, key, place);
        }
    }

    /// For a string that the spec has as a list. The vendor's rules are about the whole text.
    pub(super) fn notes_only(&mut self, sides: &Sides<'a>, place: &Place) {
        self.description(sides, place);
        for key in ["deprecated", "x-doc-required", "x-in"] {
            self.keyword(sides, key, place);
        }
        let rules = |schema: &Schema<'a>| {
            ["minLength", "maxLength", "pattern", "enum"].map(|key| schema.get(key))
        };
        if rules(&sides.plain.old) != rules(&sides.plain.new) {
            let difference = sides.difference(place, &sides.ours.layers[0].address);
            let text = "its rules changed, but they are for a string, and the spec has a list";
            self.note(&difference, text);
        }
    }

    fn keyword(&mut self, sides: &Sides<'a>, key: &str, place: &Place) {
        let Some(pair) = changed_pair(sides, key) else {
            return;
        };
        let ours = sides.ours.get(key);
        let old = pair.old.get(key);
        let is_from_fix = self.baseline.is_fixed()
            && !same(ours, old)
            && sides.imported.iter().any(|it| same(ours, it.get(key)));
        let source = if is_from_fix {
            &sides.arrival
        } else {
            &pair.new
        };
        let new = source.get(key);
        // What the spec lacks goes beside its `$ref`, where it affects no other use of the type.
        let layer = sides.ours.layer_with(key).unwrap_or(&sides.ours.layers[0]);
        let home = &layer.address;
        let difference = Difference {
            place: place.key(key),
            address: home.join(key),
            ours: ours.cloned(),
            old: old.cloned(),
            new: new.cloned(),
        };
        let is_shared_by_fix = self.survey.is_shared_by_fix(&home.file);
        let is_of_a_use = |other: &VendorSchema<'a>| same(ours, other.old.get(key));
        let is_unedited = same(ours, old)
            || is_from_fix
            || is_shared_by_fix && self.survey.uses(home).iter().any(is_of_a_use);
        // Replies seldom state rules, so to a maintainer's type their silence is no dissent.
        let differs = |other: &VendorSchema<'a>| {
            let stated = other.plain.get(key);
            let counts = is_shared_by_fix || stated.is_some() || other.is_request && old.is_none();
            let values = [stated, other.inferred.get(key)];
            counts
                && !values
                    .into_iter()
                    .any(|it| same(it, new) || same(it, pair.new.get(key)))
        };
        let dissent = self.dissent(home, differs).filter(|_| !self.only_compares);
        let is_list = |it: &Option<&Value>| it.is_some_and(Value::is_array);

        if same(ours, new) || self.only_compares && same(ours, sides.arrival.get(key)) {
            return;
        } else if key == "examples" {
            // They change no code, and earlier releases wrote none, so they are never a conflict.
            if !is_unedited || dissent.is_some() {
                return;
            }
        } else if key != "default" && [ours, old, new].iter().all(is_list) {
            return self.listed_values(sides, pair, key, home, &difference);
        } else if key == "enum" && new.is_none() && will_be_open(sides, pair) {
            return;
        } else if !is_unedited {
            return self.both_changed(difference);
        } else if let Some(reason) = dissent {
            if !is_shared_by_fix {
                return self.conflict(difference, &reason);
            } else if !self.follows_alone(key, &difference, &reason) {
                return;
            }
        }
        let mut edits = vec![(home.join(key), Edit::to(new.cloned()))];
        if key == "enum" {
            // The names of an enum come and go with it.
            let mut names = vec![("x-variants", pair.new.get("x-variants"))];
            let name = layer.value["x-rust-name"].as_str();
            if new.is_none() && !home.keys.is_empty() && name.is_some_and(is_camel_case) {
                names.push(("x-rust-name", None));
            }
            for (key, name) in names {
                let imported = sides.imported.iter().map(|schema| schema.get(key));
                if ours.is_some() && is_edited(layer.value.get(key), imported) {
                    return self.keep(difference);
                }
                edits.push((home.join(key), Edit::to(name.cloned())));
            }
        }
        self.propose(difference, edits);
    }

    /// Settles a keyword that changed in only some uses of a type that `lint --fix` shared, so that
    /// nobody breaks whom the vendor did not break. Says whether the type takes the new value.
    fn follows_alone(&mut self, key: &str, difference: &Difference, reason: &str) -> bool {
        let effect = |from: &Option<Value>| Effect::of(key, from.as_ref(), difference.new.as_ref());
        let is_sent = difference.place.steps.first() == Some(&Step::Field("request".to_owned()));
        match (effect(&difference.old), effect(&difference.ours)) {
            (Effect::Other, _) => self.dispute(difference.clone(), reason),
            (Effect::Tighter, Effect::Tighter) if is_sent => {
                self.dispute(difference.clone(), reason)
            }
            (_, Effect::Looser) => {
                self.note(difference, &format!("loosened for every use: {reason}"));
                return true;
            }
            _ => self.note(difference, &format!("not changed: {reason}")),
        }
        false
    }
}

/// The imports that show how `key` changed, if it did and the spec has not followed yet.
fn changed_pair<'s, 'a>(sides: &'s Sides<'a>, key: &str) -> Option<&'s Pair<'a>> {
    let Sides {
        ours,
        plain,
        inferred,
        ..
    } = sides;
    let ours = ours.get(key);
    let changed = |pair: &Pair<'_>| !same(pair.old.get(key), pair.new.get(key));
    let pair = if changed(plain) {
        let is_inferred = !same(ours, plain.old.get(key)) && same(ours, inferred.old.get(key));
        let has_followed = ours.is_some() && same(ours, inferred.new.get(key));
        // An enum that only the prose still lists becomes an open one, and so keeps its type.
        let opens = key == "enum" && plain.new.get(key).is_none() && ours.is_some();
        if is_inferred || has_followed || opens {
            inferred
        } else {
            plain
        }
    } else if key == "x-open" && plain.old.get("enum").is_some() != plain.new.get("enum").is_some()
    {
        sides.ours.get("enum").and(Some(inferred))?
    } else {
        // Inference that comes or goes with the prose would change the type of an existing field.
        let stated = [ours, inferred.old.get(key), inferred.new.get(key)];
        stated.iter().all(Option::is_some).then_some(inferred)?
    };
    (changed(pair) && !same(ours, pair.new.get(key))).then_some(pair)
}
