//! The description of a schema.
//!
//! When `lint --fix` shares a type, the type keeps the prose that all its uses have in common. The
//! rest goes to the field that holds each use, as remarks after that field's own description.

use serde_json::Value;

use super::survey::VendorSchema;
use super::{Merge, Sides};
use crate::edit::json_spec::{Address, JsonSpec, Schema, Step};
use crate::update::compare::words;
use crate::update::proposal::{Difference, Edit, Place};

const KEY: &str = "description";

impl<'a> Merge<'a> {
    pub(super) fn description(&mut self, sides: &Sides<'a>, place: &Place) {
        let Sides { ours, plain, .. } = sides;
        // What the spec lacks goes beside its `$ref`, where it affects no other use of the type.
        let home = &ours.layer_with(KEY).unwrap_or(&ours.layers[0]).address;
        let difference = Difference {
            place: place.key(KEY),
            address: home.join(KEY),
            ours: ours.get(KEY).cloned(),
            old: plain.old.get(KEY).cloned(),
            new: plain.new.get(KEY).cloned(),
        };
        let is_arranged = self.is_arranged_by_fix(ours);
        if is_arranged && !self.baseline.has_own_prose && self.follow_fix(sides, &difference) {
            return;
        }
        let [text, old, new] = [ours, &plain.old, &plain.new].map(|it| it.get(KEY));
        if old == new || text == new {
            return;
        } else if self.baseline.has_own_prose {
            return self.reworded(difference, false);
        }
        // A use that has just left a shared type has the prose that the fix gave that type.
        let is_imported = |it: &Schema<'a>| it.exists() && it.get(KEY) == text;
        let is_rewritten = !is_arranged && !sides.imported.iter().any(is_imported);
        let merged = match (text, old) {
            _ if text == old => new.cloned(),
            (Some(Value::String(text)), Some(Value::String(old))) if self.baseline.is_fixed() => {
                match with_remarks(text, old, new.and_then(Value::as_str)) {
                    Some(merged) => Some(merged.into()),
                    None => return self.reworded(difference, is_rewritten),
                }
            }
            _ => return self.reworded(difference, is_rewritten),
        };
        if merged.as_ref() == text || old.is_none() && self.is_body_in_own_words(place) {
            return;
        }
        let differs = |other: &VendorSchema<'a>| match other.plain.get(KEY) {
            None => other.is_request && old.is_none(),
            stated => stated != new,
        };
        match self.dissent(home, differs).filter(|_| !self.only_compares) {
            Some(_) if is_arranged => self.reworded(difference, false),
            Some(reason) => self.conflict(difference, &reason),
            None => self.propose(difference, vec![(home.join(KEY), Edit::to(merged))]),
        }
    }

    /// Whether the schema is inside a type that the fix shared, or holds one.
    fn is_arranged_by_fix(&self, ours: &Schema<'a>) -> bool {
        let held = held_type(ours);
        let mut files = [&ours.layers[0].address].into_iter().chain(&held);
        files.any(|it| self.survey.is_shared_by_fix(&it.file))
    }

    /// Takes the prose as the fix arranges it for the newer file. That is possible if the spec has
    /// it as the fix arranged the older one, and the type is still shared. Says whether it is.
    fn follow_fix(&mut self, sides: &Sides<'a>, difference: &Difference) -> bool {
        let layout = |schema: &Schema<'a>| {
            let layers = schema.layers.iter().map(|it| it.address.is_shared());
            (Vec::from_iter(layers), held_type(schema).is_some())
        };
        let text = |schema: &Schema<'a>, depth: usize| schema.layers.get(depth)?.value.get(KEY);
        let depths = 0..sides.ours.layers.len();
        let is_ours = |schema: &Schema<'a>| {
            layout(schema) == layout(&sides.ours)
                && (depths.clone()).all(|depth| text(schema, depth) == text(&sides.ours, depth))
        };
        if is_ours(&sides.arrival) {
            return true;
        } else if layout(&sides.arrival) != layout(&sides.ours)
            || !sides.imported.iter().any(is_ours)
        {
            return false;
        }
        for (depth, layer) in sides.ours.layers.iter().enumerate() {
            let new = text(&sides.arrival, depth);
            // A plain import is shared otherwise than the arrivals, so only a change counts.
            let is_unchanged =
                |old: &Schema<'a>| layout(old) == layout(&sides.ours) && text(old, depth) == new;
            if sides.imported.iter().any(is_unchanged) {
                continue;
            }
            let differs = |other: &VendorSchema<'a>| {
                let theirs = other.arrival.layers.get(depth);
                theirs.is_some_and(|it| it.address.is_shared() && it.value.get(KEY) != new)
            };
            if self.dissent(&layer.address, differs).is_some() {
                self.reworded(difference.clone(), false);
            } else {
                let edit = (layer.address.join(KEY), Edit::to(new.cloned()));
                self.propose(difference.clone(), vec![edit]);
            }
        }
        true
    }

    /// Whether `place` is the whole request or response of an operation whose description was
    /// rewritten. The vendor's words there are a mere heading, which such a spec does not want.
    fn is_body_in_own_words(&self, place: &Place) -> bool {
        let description = |spec: &'a JsonSpec| words(spec.operation(&place.subject)?.get(KEY));
        let theirs = [&self.vendor.old, &self.vendor.new].map(|it| description(&it.plain));
        place.steps.len() == 1 && !theirs.contains(&description(self.spec))
    }
}

/// The shared type that a schema is, or is a list or a map of.
fn held_type(schema: &Schema<'_>) -> Option<Address> {
    if let Some(layer) = schema.layers.get(1) {
        return Some(layer.address.clone());
    }
    let inner = [Step::Items, Step::Values].map(|step| schema.child(&step));
    held_type(inner.iter().find(|it| it.exists())?)
}

/// `new` and the remarks of `text`, if that starts with `old` or already with `new`.
fn with_remarks(text: &str, old: &str, new: Option<&str>) -> Option<String> {
    let after = |start: &str| {
        let rest = text.strip_prefix(start)?;
        (rest.is_empty() || rest.starts_with("\n\n")).then_some(rest)
    };
    // One may be the start of the other, and then the longer one tells.
    let remarks = [after(old), new.and_then(after)].into_iter().flatten();
    let remarks = remarks.min_by_key(|rest| rest.len())?;
    Some(
        format!("{}{remarks}", new.unwrap_or_default())
            .trim_start()
            .to_owned(),
    )
}
