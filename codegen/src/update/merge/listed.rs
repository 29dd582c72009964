//! A list such as `enum`, merged value by value.

use serde_json::Value;

use super::survey::VendorSchema;
use super::{Merge, Pair, REMOVED_BUT_EDITED, Sides};
use crate::edit::json_spec::{Address, Schema, items};
use crate::update::compare::is_edited;
use crate::update::proposal::{Difference, Edit};

impl<'a> Merge<'a> {
    /// `home` is the schema that holds the spec's list.
    pub(super) fn listed_values(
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
        let is_open = key == "enum" && will_be_open(sides, pair);
        for value in new
            .iter()
            .filter(|it| !old.contains(it) && !ours.contains(it))
        {
            let lacks = |other: &VendorSchema<'a>| {
                other.plain.get(key).is_some() && !other.plain.lists(key, value)
            };
            if let Some(reason) = self.dissent(home, lacks).filter(|_| !is_open) {
                self.note(all, &format!("{value} is added for every use: {reason}"));
            }
            let mut edits = vec![(home.join(key), Edit::AddItem(value.clone()))];
            let name = variant_name(&pair.new, value);
            edits.extend(variant(value).zip(name.cloned().map(Edit::Set)));
            self.propose(all.clone(), edits);
        }
        // Any text is valid for an open enum, so a value that is no longer listed does no harm.
        for value in old
            .iter()
            .filter(|it| !is_open && !new.contains(it) && ours.contains(it))
        {
            let still_lists = |other: &VendorSchema<'a>| other.inferred.lists(key, value);
            if let Some(reason) = self.dissent(home, still_lists) {
                self.note(all, &format!("{value} is not removed: {reason}"));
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

/// Whether the spec's enum is open after the update. One that the vendor starts to state is not.
pub(super) fn will_be_open(sides: &Sides<'_>, pair: &Pair<'_>) -> bool {
    let is_open = |schema: &Schema<'_>| schema.get("x-open").is_some_and(|it| it == true);
    let closes = sides.plain.old.get("enum").is_none() && sides.plain.new.get("enum").is_some();
    let opens = is_open(&pair.new) && !is_open(&pair.old);
    !closes && (is_open(&sides.ours) || opens)
}

fn variant_name<'a>(schema: &Schema<'a>, value: &Value) -> Option<&'a Value> {
    schema.get("x-variants")?.get(value.as_str()?)
}
