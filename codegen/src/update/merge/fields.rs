//! The structure of a schema: its type, its fields, and which of them are required.

use std::collections::BTreeSet;
use std::mem;

use serde_json::Value;

use super::survey::VendorSchema;
use super::{BOTH_CHANGED, Merge, Sides};
use crate::edit::json_spec::{Schema, Step};
use crate::naming::is_snake_case;
use crate::update::compare::{bare, is_edited};
use crate::update::proposal::{Difference, Edit, Place};

impl<'a> Merge<'a> {
    /// A schema that both the spec and the newer file have.
    pub(super) fn schema(&mut self, sides: &Sides<'a>, place: &Place) {
        let Sides { ours, plain, .. } = sides;
        let is_root = place.steps.len() <= 1 && ours.layers[0].address.keys.len() <= 1;
        let shape = |schema: &Schema<'a>| {
            let is_struct = is_root || schema.get("properties").is_some();
            (schema.get("type"), is_struct)
        };
        let was_retyped = !plain.old.exists() || shape(&plain.old) != shape(&plain.new);
        let was_redirected = plain.new.referred().is_some()
            && plain.old.referred().is_some()
            && plain.old.referred() != plain.new.referred();
        // A reply that gains a header, or is no longer an object, leaves its shared type as it is.
        let left_its_type =
            is_root && plain.old.referred().is_some() && needs_own_struct(&plain.new);
        // `lint --fix` types some strings as lists, and the vendor may do so later, in its own way.
        let is_fixed_list = |schema: &Schema<'a>, plain: &Schema<'a>| {
            self.baseline.is_fixed()
                && schema.get("x-style").is_some()
                && plain.get("type").is_some_and(|it| it == "string")
        };
        if is_fixed_list(ours, &plain.new) && !(was_retyped && plain.old.exists()) {
            return self.notes_only(sides, place);
        }
        let is_as_imported =
            || !is_edited(ours.written(), sides.imported.iter().map(Schema::written));
        let is_outdated =
            shape(ours) != shape(&plain.new) || is_fixed_list(ours, &plain.old) && is_as_imported();
        if was_retyped && is_outdated
            || (was_redirected || left_its_type) && ours.referred() == plain.old.referred()
        {
            return self.retype(sides, place);
        } else if (was_retyped || was_redirected) && !self.only_compares {
            // The spec has followed already.
            return self.compare(sides, place);
        }

        let schemas = [ours, &plain.old, &plain.new];
        if schemas.iter().all(|schema| schema.referred().is_some()) {
            self.keywords(&sides.map(Schema::site), place);
            return self.schema(&sides.map(Schema::behind_reference), place);
        }
        self.keywords(sides, place);
        let definitions = schemas.map(|schema| schema.definition().cloned());
        if self.visited.insert(definitions) {
            let steps: BTreeSet<_> = plain.old.steps().chain(plain.new.steps()).collect();
            for step in steps {
                self.member(sides, &step, &place.step(&step));
            }
        }
    }

    fn compare(&mut self, sides: &Sides<'a>, place: &Place) {
        let outer = mem::replace(&mut self.only_compares, true);
        self.schema(sides, place);
        self.only_compares = outer;
    }

    /// Replaces a schema whole, if the maintainer has changed no more than what is carried over:
    /// its own description, and the name of its field or file.
    fn retype(&mut self, sides: &Sides<'a>, place: &Place) {
        let ours = &sides.ours.layers[0];
        let difference = sides.difference(place, &ours.address);
        let name = &ours.value["x-rust-name"];
        let names_the_file = name.is_string() && ours.address.keys.is_empty();
        let keeps_name = names_the_file || name.as_str().is_some_and(is_snake_case);
        let replaced = |schema: &Value| {
            let is_carried = |key: &str| key == "description" || keeps_name && key == "x-rust-name";
            let members = schema.as_object().cloned().into_iter().flatten();
            Value::from_iter(members.filter(|(key, _)| !is_carried(key)))
        };
        let imported = sides.imported.iter().filter_map(Schema::written);
        let imported = Vec::from_iter(imported.map(replaced));
        let is_unedited = !is_edited(Some(&replaced(ours.value)), imported.iter().map(Some));
        let Some(new) = sides.arrival.written().filter(|_| is_unedited) else {
            return self.conflict(difference, BOTH_CHANGED);
        };
        let differs =
            |other: &VendorSchema<'a>| other.plain.get("type") != sides.plain.new.get("type");
        if let Some(reason) = self.dissent(&ours.address, differs) {
            return self.dispute(difference, &reason);
        }
        let mut new = new.clone();
        if keeps_name {
            new["x-rust-name"] = name.clone();
        }
        let site = sides.map(Schema::site);
        let is_ours =
            |imported: &Schema<'a>| imported.get("description") == site.ours.get("description");
        if !site.imported.iter().any(is_ours)
            && let Some(members) = new.as_object_mut()
        {
            members.remove("description");
            let rewritten = site.ours.get("description").cloned();
            members.extend(rewritten.map(|text| ("description".to_owned(), text)));
            self.description(&site, place);
        }
        let edits = self.adopt(&ours.address, new, Edit::Set);
        self.propose(difference, edits);
    }

    /// A field, the items or the values of `owner`.
    fn member(&mut self, owner: &Sides<'a>, step: &Step, place: &Place) {
        let Some(home) = owner.ours.definition() else {
            return;
        };
        let address = step.from(home);
        let sides = owner.map(|schema| schema.child(step));
        let Sides { ours, plain, .. } = &sides;
        let difference = || sides.difference(place, &address);
        match (ours.exists(), plain.old.exists(), plain.new.exists()) {
            (true, true, true) => {
                self.schema(&sides, place);
                self.required(owner, step, place);
            }
            (true, false, true) => self.compare(&sides, place),
            (true, true, false) => self.remove(owner, step, difference()),
            (false, false, true) if self.only_compares => {
                self.conflict(
                    difference(),
                    "both sides added its owner, the spec without it",
                );
            }
            (false, false, true) => self.add(owner, step, difference()),
            (false, true, true)
                if plain.old.written().map(bare) != plain.new.written().map(bare) =>
            {
                self.conflict(difference(), "the vendor changed what the spec leaves out");
            }
            _ => {}
        }
    }

    fn add(&mut self, owner: &Sides<'a>, step: &Step, difference: Difference) {
        let Some(mut new) = owner.arrival.child(step).written().cloned() else {
            return;
        };
        let Some(home) = owner.ours.definition() else {
            return;
        };
        let has_other_type = |other: &VendorSchema<'a>| {
            let field = other.plain.child(step);
            field.exists() && field.get("type") != owner.plain.new.child(step).get("type")
        };
        if let Some(reason) = self.dissent(home, has_other_type) {
            return self.dispute(difference, &reason);
        }
        // The fix moves prose out of a type that it shares, and here the owner is not shared.
        if !home.is_shared()
            && !self.baseline.has_own_prose
            && new.get("description").is_none()
            && let Some(prose) = owner.plain.new.child(step).site().get("description")
        {
            new["description"] = prose.clone();
        }
        let mut edits = self.adopt(&difference.address, new, Edit::Insert);
        // A wrapper with a second field no longer reads as its list.
        if let (Step::Field(_), Some(wrapper)) = (step, owner.ours.layer_with("x-list")) {
            if owner.imported.iter().all(|it| it.get("x-list").is_none()) {
                return self.conflict(difference, "the spec has given its owner `x-list`");
            }
            let lacks_it = |other: &VendorSchema<'a>| !other.plain.child(step).exists();
            if let Some(reason) = self.dissent(home, lacks_it)
                && self.survey.is_shared_by_fix(&home.file)
            {
                return self.dispute(difference, &reason);
            }
            edits.push((wrapper.address.join("x-list"), Edit::Remove));
        }
        let place = difference.place.clone();
        self.propose(difference, edits);
        self.required(owner, step, &place);
    }

    fn remove(&mut self, owner: &Sides<'a>, step: &Step, difference: Difference) {
        let still_has = |other: &VendorSchema<'a>| other.plain.child(step).exists();
        let home = owner.ours.definition();
        if let Some(reason) = home.and_then(|home| self.dissent(home, still_has)) {
            // A field that stays does no harm, unless this use would have to go on sending it.
            let is_required = matches!(step, Step::Field(name) if owner.ours.lists("required", &name.as_str().into()));
            if is_required && self.survey.is_shared_by_fix(&difference.address.file) {
                return self.dispute(difference, &reason);
            }
            return self.note(&difference, &format!("not removed: {reason}"));
        }
        if self.is_member_edited(owner, step, &difference) {
            return self.keep(difference);
        }
        let mut edits = vec![(difference.address.clone(), Edit::Remove)];
        if let Step::Field(name) = step {
            for layer in &owner.ours.layers {
                let unlist = Edit::RemoveItem(name.as_str().into());
                edits.push((layer.address.join("required"), unlist));
            }
        }
        self.propose(difference, edits);
    }

    fn required(&mut self, owner: &Sides<'a>, step: &Step, place: &Place) {
        let (Step::Field(name), Some(definition)) = (step, owner.ours.definition()) else {
            return;
        };
        let name = Value::from(name.as_str());
        let is_required = owner.plain.new.lists("required", &name);
        if owner.plain.old.lists("required", &name) == is_required
            || owner.ours.lists("required", &name) == is_required
        {
            return;
        }
        let layer = owner.ours.layer_with("required");
        let home = layer.map_or(definition, |layer| &layer.address);
        let difference = Difference {
            place: place.key("required"),
            address: home.join("required"),
            ours: Some((!is_required).into()),
            old: Some((!is_required).into()),
            new: Some(is_required.into()),
        };
        let differs = |other: &VendorSchema<'a>| {
            other.is_request && other.plain.lists("required", &name) != is_required
        };
        if let Some(reason) = self.dissent(home, differs) {
            return self.dispute(difference, &reason);
        }
        let edit = if is_required {
            Edit::AddItem(name)
        } else {
            Edit::RemoveItem(name)
        };
        self.propose(difference, vec![(home.join("required"), edit)]);
    }
}

/// Whether a response is written in place, and has no members or some that only it can have.
fn needs_own_struct(response: &Schema<'_>) -> bool {
    let is_placed = |step: Step| response.child(&step).get("x-in").is_some();
    response.exists()
        && response.referred().is_none()
        && (response.steps().next().is_none() || response.steps().any(is_placed))
}
