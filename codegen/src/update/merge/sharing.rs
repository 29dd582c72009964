//! When the vendor changes only some uses of a shared type.
//!
//! A type that the maintainer shared is theirs to decide on. One that `lint --fix` shared only
//! stands for equal copies, so a use that has to differ gets its copy back.

use serde_json::Value;

use super::Merge;
use super::survey::VendorSchema;
use crate::edit::json_spec::{Address, Schema, Step, target};
use crate::naming::is_camel_case;
use crate::update::proposal::{Difference, Edit, Place, Proposal};

/// What a new value of a keyword does to the programs that use the schema.
#[derive(PartialEq)]
pub(super) enum Effect {
    Looser,
    Tighter,
    /// Only the docs change.
    None,
    /// The Rust type or the wire changes.
    Other,
}

impl Effect {
    pub(super) fn of(key: &str, from: Option<&Value>, to: Option<&Value>) -> Self {
        let limits = |absent| [from, to].map(|it| it.and_then(Value::as_f64).unwrap_or(absent));
        let is_width = |it: Option<&Value>| it.is_none_or(|it| it == "int32" || it == "int64");
        let is_looser = match key {
            "maxLength" | "maxItems" | "maximum" | "exclusiveMaximum" => {
                let [from, to] = limits(f64::INFINITY);
                from < to
            }
            "minLength" | "minItems" | "minimum" | "exclusiveMinimum" => {
                let [from, to] = limits(f64::NEG_INFINITY);
                to < from
            }
            "pattern" => to.is_none(),
            "format" if is_width(from) && is_width(to) => to.is_none_or(|it| it == "int64"),
            "default" | "deprecated" | "x-doc-required" => return Self::None,
            _ => return Self::Other,
        };
        if is_looser {
            Self::Looser
        } else {
            Self::Tighter
        }
    }
}

impl<'a> Merge<'a> {
    /// Why the schema at `address` cannot follow, if it is shared with a use that `differs`.
    pub(super) fn dissent(
        &self,
        address: &Address,
        differs: impl Fn(&VendorSchema<'a>) -> bool,
    ) -> Option<String> {
        let other = self.survey.uses(address).iter().find(|it| differs(it))?;
        Some(format!(
            "{} also serves {}, where the vendor did not make this change",
            address.file, other.action
        ))
    }

    /// A change that this use needs, and that the others must not get.
    pub(super) fn dispute(&mut self, difference: Difference, reason: &str) {
        let Some(edit) = self.own_copy(&difference.place, &difference.address.file) else {
            return self.conflict(difference, reason);
        };
        let splits = &mut self.plan.splits;
        if !splits.iter().any(|split| split.edits[0].0 == edit.0) {
            let edits = vec![edit];
            splits.push(Proposal { difference, edits });
        }
    }

    /// Writes out the first `$ref` of those that the fix has put on the way from `place` to `file`.
    fn own_copy(&self, place: &Place, file: &str) -> Option<(Address, Edit)> {
        let (Step::Field(side), steps) = place.steps.split_first()? else {
            return None;
        };
        let mut steps = steps.iter();
        let mut ours = self.spec.body(&place.subject, side);
        let mut arrival = self.baseline.arrivals.body(&place.subject, side);
        let mut first = None;
        loop {
            match ours.referred() {
                Some(referred) if self.survey.is_shared_by_fix(referred) => {
                    first.get_or_insert((ours.clone(), arrival.clone()));
                }
                Some(_) => first = None,
                None => {}
            }
            if ours.definition()?.file == file {
                break;
            }
            let step = steps.next()?;
            (ours, arrival) = (ours.child(step), arrival.child(step));
        }
        let (ours, arrival) = first?;
        let site = &ours.layers[0].address;
        Some((site.clone(), Edit::Set(written_out(&ours, &arrival)?)))
    }
}

/// The type that `ours` refers to, with what stands beside the `$ref`, named as `arrival` is.
fn written_out(ours: &Schema<'_>, arrival: &Schema<'_>) -> Option<Value> {
    let site = &ours.layers[0];
    let mut copy = ours.layers[1].value.clone();
    detach(&mut copy, &site.address);
    let members = copy.as_object_mut()?;
    members.remove("x-usage");
    if let Some(name) = arrival
        .site()
        .get("x-rust-name")
        .filter(|it| names_a_type(it))
    {
        members.insert("x-rust-name".to_owned(), name.clone());
    }
    let beside = site.value.as_object()?.clone().into_iter();
    members.extend(beside.filter(|(key, _)| key != "$ref"));
    Some(copy)
}

/// Leaves the names of types to the original, and writes each `$ref` as seen from `home`.
fn detach(json: &mut Value, home: &Address) {
    let Value::Object(members) = json else {
        return;
    };
    members.retain(|key, value| key != "x-rust-name" || !names_a_type(value));
    for (key, inner) in members {
        match inner {
            Value::String(reference) if key == "$ref" && !home.is_shared() => {
                *reference = format!("../{}", target(reference));
            }
            _ => detach(inner, home),
        }
    }
}

fn names_a_type(name: &Value) -> bool {
    name.as_str().is_some_and(is_camel_case)
}
