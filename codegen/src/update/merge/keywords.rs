//! What a schema says beside its structure: rules, values, notes and wire options.

use std::collections::BTreeSet;

use serde_json::Value;

use super::survey::VendorSchema;
use super::{Merge, Pair, REMOVED_BUT_EDITED, Sides};
use crate::edit::json_spec::{Address, JsonSpec, Schema, items};
use crate::naming::is_camel_case;
use crate::update::compare::{is_edited, same, words};
use crate::update::proposal::{Difference, Edit, Place};

/// The structure, which `fields` merges, and the names, which never follow the vendor.
const NOT_KEYWORDS: [&str; 8] = [
    "$ref",
    "additionalProperties",
    "items",
    "properties",
    "required",
    "type",
    "x-rust-name",
    "x-variants",
];

impl<'a> Merge<'a> {
    pub(super) fn keywords(&mut self, sides: &Sides<'a>, place: &Place) {
        let Sides {
            plain, inferred, ..
        } = sides;
        let schemas = [&plain.old, &plain.new, &inferred.old, &inferred.new];
        let keys: BTreeSet<_> = schemas.iter().flat_map(|schema| schema.keys()).collect();
        for key in keys.into_iter().filter(|key| !NOT_KEYWORDS.contains(key)) {
            self.keyword(sides, key, place);
        }
    }

    pub(super) fn keyword(&mut self, sides: &Sides<'a>, key: &str, place: &Place) {
        let Some(pair) = changed_pair(sides, key) else {
            return;
        };
        let ours = sides.ours.get(key);
        let old = pair.old.get(key);
        let new = pair.new.get(key);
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
        if !["default", "examples"].contains(&key)
            && [ours, old, new]
                .iter()
                .all(|it| it.is_some_and(Value::is_array))
        {
            return self.listed_values(sides, pair, key, home, &difference);
        } else if !same(ours, old) {
            return self.both_changed(difference);
        } else if key == "description" && old.is_none() && self.is_body_in_own_words(place) {
            return;
        }
        // Replies seldom state rules, so their silence is no dissent.
        let differs = |other: &VendorSchema<'a>| {
            let stated = other.plain.get(key);
            let counts = stated.is_some() || other.is_request && old.is_none();
            counts && !same(stated, new) && !same(other.inferred.get(key), new)
        };
        if let Some(reason) = self.dissent(home, differs).filter(|_| !self.only_compares) {
            return self.conflict(difference, &reason);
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

    /// Whether `place` is the whole request or response of an operation whose description was
    /// rewritten. The vendor's words there are a mere heading, which such a spec does not want.
    fn is_body_in_own_words(&self, place: &Place) -> bool {
        let description =
            |spec: &'a JsonSpec| words(spec.operation(&place.subject)?.get("description"));
        let theirs = [&self.vendor.old, &self.vendor.new].map(|it| description(&it.plain));
        place.steps.len() == 1 && !theirs.contains(&description(self.spec))
    }

    /// Merges a list such as `enum` value by value.
    fn listed_values(
        &mut self,
        sides: &Sides<'a>,
        pair: &Pair<'a>,
        key: &str,
        home: &Address,
        all: &Difference,
    ) {
        let ours = items(all.ours.as_ref());
        let old = items(all.old.as_ref());
        let new = items(all.new.as_ref());
        let variant = |value: &Value| Some(home.join("x-variants").join(value.as_str()?));
        for value in new
            .iter()
            .filter(|it| !old.contains(it) && !ours.contains(it))
        {
            let mut edits = vec![(home.join(key), Edit::AddItem(value.clone()))];
            let name = variant_name(&pair.new, value);
            edits.extend(variant(value).zip(name.cloned().map(Edit::Set)));
            self.propose(all.clone(), edits);
        }
        for value in old
            .iter()
            .filter(|it| !new.contains(it) && ours.contains(it))
        {
            let still_lists = |other: &VendorSchema<'a>| other.inferred.lists(key, value);
            if let Some(reason) = self.dissent(home, still_lists) {
                let note = format!("{}: {value} is not removed: {reason}", all.place);
                self.plan.notes.push(note);
                continue;
            }
            let mut edits = vec![(home.join(key), Edit::RemoveItem(value.clone()))];
            if let Some(address) = variant(value).filter(|_| key == "enum") {
                let imported = sides.imported.iter().map(|it| variant_name(it, value));
                if is_edited(variant_name(&sides.ours, value), imported) {
                    self.conflict(all.clone(), &format!("{value}: {REMOVED_BUT_EDITED}"));
                    continue;
                }
                edits.push((address, Edit::Remove));
            }
            self.propose(all.clone(), edits);
        }
    }
}

fn variant_name<'a>(schema: &Schema<'a>, value: &Value) -> Option<&'a Value> {
    schema.get("x-variants")?.get(value.as_str()?)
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
