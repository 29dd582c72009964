//! The three-way merge of a value that is no schema, such as a RAM row or a region's hosts.

use std::collections::BTreeSet;

use serde_json::{Map, Value};

use super::{BOTH_CHANGED, Merge, REMOVED_BUT_EDITED};
use crate::edit::json_spec::{items, keys};
use crate::update::compare::{same, words};
use crate::update::proposal::{Conflict, Difference, Edit};

impl Merge<'_> {
    pub(super) fn value(&mut self, difference: Difference) {
        if difference.place.is_prose() && self.baseline.has_own_prose {
            return self.reworded(difference, false);
        }
        let merged = self.merged(&difference);
        if merged != difference.ours {
            let edit = (difference.address.clone(), Edit::to(merged));
            self.propose(difference, vec![edit]);
        }
    }

    /// Reports a conflict, unless the vendor's change says nothing new.
    pub(super) fn both_changed(&mut self, difference: Difference) {
        if !difference.place.is_prose() {
            self.conflict(difference, BOTH_CHANGED);
        } else {
            self.reworded(difference, !self.baseline.has_own_prose);
        }
    }

    /// Reports prose that the vendor changed and the spec does not take.
    pub(super) fn reworded(&mut self, difference: Difference, is_conflict: bool) {
        if self.only_compares || words(difference.old.as_ref()) == words(difference.new.as_ref()) {
            return;
        } else if is_conflict {
            let reason =
                "the vendor changed prose that the spec has rewritten, and it may state a rule";
            return self.conflict(difference, reason);
        }
        let reason = "the spec keeps its own".to_owned();
        self.plan.reworded.push(Conflict { difference, reason });
    }

    fn merged(&mut self, difference: &Difference) -> Option<Value> {
        let ours = difference.ours.as_ref();
        let old = difference.old.as_ref();
        let new = difference.new.as_ref();
        if same(old, new) || same(ours, new) {
            return ours.cloned();
        } else if same(ours, old) || difference.place.is_prose() && words(ours) == words(old) {
            return new.cloned();
        }
        let keys = &difference.place.keys;
        let is_stated = matches!(keys[0].as_str(), "authorization" | "endpoints");
        match (ours, new) {
            (Some(Value::Object(ours)), Some(Value::Object(_))) => {
                return Some(self.members(ours.clone(), difference).into());
            }
            (Some(Value::Array(_)), Some(Value::Array(_))) => {
                return Some(self.list(difference).into());
            }
            (Some(_), None) if !difference.place.is_prose() => {
                self.conflict(difference.clone(), REMOVED_BUT_EDITED);
            }
            // An earlier importer may not have worked this out, so its absence is no edit.
            (None, Some(Value::Object(_) | Value::Array(_))) if !is_stated => {
                self.note(difference, "changed, and the spec has none");
            }
            _ => self.both_changed(difference.clone()),
        }
        ours.cloned()
    }

    fn members(&mut self, mut ours: Map<String, Value>, all: &Difference) -> Map<String, Value> {
        let stated: BTreeSet<_> = keys(all.old.as_ref())
            .chain(keys(all.new.as_ref()))
            .collect();
        for key in stated {
            let member = |object: &Option<Value>| object.as_ref()?.get(key).cloned();
            let merged = self.merged(&Difference {
                place: all.place.key(key),
                address: all.address.join(key),
                ours: ours.remove(key),
                old: member(&all.old),
                new: member(&all.new),
            });
            ours.extend(merged.map(|value| (key.to_owned(), value)));
        }
        ours
    }

    /// A RAM resource is known by its type, or by its ARN where types repeat. Any other item is
    /// known by its value.
    fn list(&mut self, all: &Difference) -> Vec<Value> {
        let lists = [&all.ours, &all.old, &all.new].map(|list| items(list.as_ref()));
        let identity = |item: &Value| {
            let is_alike = |other: &&Value| other["type"] == item["type"];
            let repeats = |list: &&[Value]| list.iter().filter(is_alike).count() > 1;
            let key = if lists.iter().any(repeats) {
                "arn"
            } else {
                "type"
            };
            item.get(key).unwrap_or(item).clone()
        };
        let find = |list: &[Value], item: &Value| {
            let wanted = identity(item);
            list.iter().find(|it| identity(it) == wanted).cloned()
        };
        let [ours, old, new] = lists;
        let mut merged = Vec::new();
        for (index, item) in ours.iter().enumerate() {
            let difference = Difference {
                place: all.place.key(&index.to_string()),
                address: all.address.join(&index.to_string()),
                ours: Some(item.clone()),
                old: find(old, item),
                new: find(new, item),
            };
            merged.extend(self.merged(&difference));
        }
        for item in new.iter().filter(|item| find(ours, item).is_none()) {
            match find(old, item) {
                None => merged.push(item.clone()),
                Some(before) if before != *item => self.both_changed(all.clone()),
                Some(_) => {}
            }
        }
        merged
    }
}
