//! Walks the spec beside the vendor's two files, and says what to change. It changes nothing.

mod adopt;
mod edited;
mod fields;
mod keywords;
mod route;
mod service;
mod survey;
mod value;

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::Value;

use super::proposal::{Conflict, Difference, Edit, Place, Proposal};
use super::vendor::Vendor;
use crate::edit::json_spec::{Address, BODIES, JsonSpec, Schema, Step, keys};
use survey::Survey;

const BOTH_CHANGED: &str = "both sides changed it";
const REMOVED_BUT_EDITED: &str = "the vendor removed it, and the spec has edited it";

#[derive(Default)]
pub(super) struct Plan {
    pub proposals: Vec<Proposal>,
    pub conflicts: Vec<Conflict>,
    pub notes: Vec<String>,
    /// New operations that are not added.
    pub offered: Vec<String>,
}

struct Merge<'a> {
    spec: &'a JsonSpec,
    vendor: &'a Vendor,
    survey: Survey<'a>,
    plan: Plan,
    /// The definitions that were merged already: the spec's, the old one and the new one.
    visited: HashSet<[Option<Address>; 3]>,
    /// The file that each of the vendor's types is copied to, where the spec lacks it.
    copies: HashMap<String, String>,
    /// What the vendor removed, and the spec keeps because it was edited.
    kept: HashSet<Address>,
    /// Inside something that both sides added, the spec's version stands and is only compared.
    only_compares: bool,
}

/// One schema in the vendor's two files.
#[derive(Clone)]
struct Pair<'a> {
    old: Schema<'a>,
    new: Schema<'a>,
}

/// One schema, everywhere.
#[derive(Clone)]
struct Sides<'a> {
    ours: Schema<'a>,
    plain: Pair<'a>,
    inferred: Pair<'a>,
    /// In each of [`Vendor::old_imports`]. What differs from them all is the maintainer's.
    imported: Vec<Schema<'a>>,
}

impl<'a> Sides<'a> {
    fn map(&self, change: impl Fn(&Schema<'a>) -> Schema<'a>) -> Self {
        let pair = |pair: &Pair<'a>| Pair {
            old: change(&pair.old),
            new: change(&pair.new),
        };
        Self {
            ours: change(&self.ours),
            plain: pair(&self.plain),
            inferred: pair(&self.inferred),
            imported: self.imported.iter().map(&change).collect(),
        }
    }

    /// The schemas as they are written.
    fn difference(&self, place: &Place, address: &Address) -> Difference {
        Difference {
            place: place.clone(),
            address: address.clone(),
            ours: self.ours.written().cloned(),
            old: self.plain.old.written().cloned(),
            new: self.plain.new.written().cloned(),
        }
    }
}

pub(super) fn plan(spec: &JsonSpec, vendor: &Vendor, add: &BTreeSet<String>) -> Plan {
    let mut merge = Merge {
        spec,
        vendor,
        survey: Survey::new(spec, &vendor.new),
        plan: Plan::default(),
        visited: HashSet::new(),
        copies: HashMap::new(),
        kept: HashSet::new(),
        only_compares: false,
    };
    for (action, file) in &spec.actions {
        merge.operation(action, &Address::root(file));
    }
    let added = merge.new_operations(add);
    merge.shared_types();
    merge.service(&added);
    merge.new_losses(&added);
    // One use of a shared type may have found an edit where another found none.
    let Merge { mut plan, kept, .. } = merge;
    (plan.proposals).retain(|proposal| !kept.contains(&proposal.difference.address));
    plan
}

impl<'a> Merge<'a> {
    fn propose(&mut self, difference: Difference, edits: Vec<(Address, Edit)>) {
        if !self.only_compares {
            self.plan.proposals.push(Proposal { difference, edits });
        }
    }

    fn conflict(&mut self, difference: Difference, reason: &str) {
        let reason = reason.to_owned();
        self.plan.conflicts.push(Conflict { difference, reason });
    }

    fn sides(&self, find: impl Fn(&'a JsonSpec) -> Schema<'a>) -> Sides<'a> {
        let Vendor { old, new, .. } = self.vendor;
        Sides {
            ours: find(self.spec),
            plain: Pair {
                old: find(&old.plain),
                new: find(&new.plain),
            },
            inferred: Pair {
                old: find(&old.inferred),
                new: find(&new.inferred),
            },
            imported: self.vendor.old_imports().map(&find).collect(),
        }
    }

    fn whole(&self, action: &str, address: &Address) -> Difference {
        Difference {
            place: Place::of(action),
            address: address.clone(),
            ours: self.spec.operation(action).cloned(),
            old: self.vendor.old.plain.operation(action).cloned(),
            new: self.vendor.new.plain.operation(action).cloned(),
        }
    }

    /// An operation that the spec has.
    fn operation(&mut self, action: &str, address: &Address) {
        let old = self.vendor.old.plain.operation(action);
        let Some(new) = self.vendor.new.plain.operation(action) else {
            let difference = self.whole(action, address);
            if old.is_some() && self.vendor.new.api(action).is_some() {
                self.conflict(difference, "it can no longer be imported");
            } else if old.is_some() {
                self.remove_unless_edited(difference, |import| import.operation(action));
            }
            return;
        };
        self.only_compares = old.is_none();
        let first_proposal = self.plan.proposals.len();
        let place = Place::of(action);
        for side in BODIES {
            let sides = self.sides(|spec| spec.body(action, side));
            self.schema(&sides, &place.step(&Step::Field(side.to_owned())));
        }
        // After the fields, since paging and RAM rows name them.
        let stated: BTreeSet<_> = keys(old).chain(keys(Some(new))).collect();
        for key in stated {
            // A second list in the reply leaves the importer unsure, but the old paging still works.
            let still_pages = key == "pagination"
                && new.get(key).is_none()
                && old.is_some_and(|old| self.names_only_kept_fields(action, &old[key]));
            if !BODIES.contains(&key) && key != "x-rust-name" && !still_pages {
                let difference = Difference {
                    place: place.key(key),
                    address: address.join(key),
                    ours: self.spec.get(&address.join(key)).cloned(),
                    old: old.and_then(|old| old.get(key)).cloned(),
                    new: new.get(key).cloned(),
                };
                self.value(difference);
            }
        }
        self.only_compares = false;
        self.join_route_proposals(action, address, first_proposal);
    }

    /// Whether each dotted path in `paging` leads to a field of the operation in the newer file.
    fn names_only_kept_fields(&self, action: &str, paging: &Value) -> bool {
        keys(Some(paging)).all(|key| match &paging[key] {
            Value::String(path) => {
                let is_parameter = matches!(key, "token" | "parameter");
                let side = if is_parameter { "request" } else { "response" };
                let body = self.vendor.new.plain.body(action, side);
                let steps = path.split('.').map(|name| Step::Field(name.to_owned()));
                steps
                    .fold(body, |schema, step| schema.child(&step))
                    .exists()
            }
            inner => self.names_only_kept_fields(action, inner),
        })
    }

    /// Returns the actions that are added.
    fn new_operations(&mut self, add: &BTreeSet<String>) -> Vec<String> {
        let Vendor { old, new, .. } = self.vendor;
        let spec = self.spec;
        let has = |action: &String| spec.actions.contains_key(action);
        let is_whole =
            (old.plain.actions.keys()).all(|it| has(it) || old.late_actions.contains(it));
        let mut added = Vec::new();
        for (action, file) in new.inferred.actions.iter().filter(|(it, _)| !has(it)) {
            let is_new = !old.plain.actions.contains_key(action);
            if add.contains(action) || is_new && is_whole {
                let mut operation = new.inferred.files[file].clone();
                let address = Address::root(&self.vacant_file(file, &mut operation));
                let edits = self.adopt(&address, operation, Edit::Set);
                self.propose(self.whole(action, &address), edits);
                added.push(action.clone());
            } else if is_new {
                self.plan.offered.push(action.clone());
            }
        }
        added
    }

    /// The vendor's types that no operation of the spec has led to, and those that it dropped.
    fn shared_types(&mut self) {
        let Vendor { old, new, .. } = self.vendor;
        for file in old.plain.files.keys() {
            let address = Address::root(file);
            let sides = self.sides(|spec| spec.schema(address.clone()));
            if !address.is_shared() || !sides.ours.exists() {
                continue;
            }
            let place = Place::of(file.trim_start_matches("types/").trim_end_matches(".json"));
            if !new.plain.files.contains_key(file) {
                let difference = sides.difference(&place, &address);
                self.remove_unless_edited(difference, |import| import.get(&address));
            } else if self.survey.uses(&address).is_empty() {
                self.schema(&sides, &place);
            }
        }
    }

    /// Notes what the newer file has for the spec's operations that an import cannot carry.
    fn new_losses(&mut self, added: &[String]) {
        let Vendor { old, new, .. } = self.vendor;
        for loss in new.losses.difference(&old.losses) {
            let action = loss.split(['.', ':']).next().unwrap_or_default();
            let is_skipped = new.api(action).is_some() && new.plain.operation(action).is_none();
            let is_ours = self.spec.actions.contains_key(action);
            if is_ours || is_skipped || added.iter().any(|added| added == action) {
                self.plan.notes.push(format!("from the import: {loss}"));
            }
        }
    }
}
