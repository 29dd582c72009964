//! Walks the spec beside the vendor's two files, and says what to change. It changes nothing.

#[cfg(feature = "cli")]
pub(super) mod addition;
mod adopt;
mod description;
mod edited;
mod fields;
mod keywords;
mod leftovers;
mod listed;
mod route;
mod service;
mod sharing;
mod survey;
mod value;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde_json::Value;

use super::baseline::Baseline;
use super::proposal::{Conflict, Difference, Edit, Note, Place, Proposal};
use super::vendor::Vendor;
use crate::edit::json_spec::{Address, BODIES, JsonSpec, Schema, Step, keys};
use survey::Survey;

const BOTH_CHANGED: &str = "both sides changed it";
const REMOVED_BUT_EDITED: &str = "the vendor removed it, and the spec has edited it";

#[derive(Default)]
pub(super) struct Plan {
    /// Each gives one use of a shared type a copy. They come first, and then a new plan is needed.
    pub splits: Vec<Proposal>,
    pub proposals: Vec<Proposal>,
    pub conflicts: Vec<Conflict>,
    /// Changes of prose that the spec does not take, and that stop nobody.
    pub reworded: Vec<Conflict>,
    pub notes: Vec<Note>,
    /// The file of each operation that is added.
    pub added: BTreeMap<String, String>,
}

struct Merge<'a> {
    spec: &'a JsonSpec,
    vendor: &'a Vendor<'a>,
    baseline: &'a Baseline,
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
    /// What the spec gets if it takes the newer one whole.
    arrival: Schema<'a>,
    /// In each of [`Merge::old_imports`]. What differs from them all is the maintainer's.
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
            arrival: change(&self.arrival),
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

pub(super) fn plan(spec: &JsonSpec, vendor: &Vendor, baseline: &Baseline) -> Plan {
    let mut merge = Merge::new(spec, vendor, baseline);
    for (action, file) in &spec.actions {
        merge.operation(action, &Address::root(file));
    }
    merge.new_operations();
    merge.shared_types();
    merge.service();
    merge.new_losses();
    // One use of a shared type may have found an edit where another found none.
    let Merge { mut plan, kept, .. } = merge;
    (plan.proposals).retain(|proposal| !kept.contains(&proposal.difference.address));
    plan
}

impl<'a> Merge<'a> {
    fn new(spec: &'a JsonSpec, vendor: &'a Vendor<'a>, baseline: &'a Baseline) -> Self {
        Self {
            spec,
            vendor,
            baseline,
            survey: Survey::new(spec, vendor, baseline),
            plan: Plan::default(),
            visited: HashSet::new(),
            copies: HashMap::new(),
            kept: HashSet::new(),
            only_compares: false,
        }
    }

    fn propose(&mut self, difference: Difference, edits: Vec<(Address, Edit)>) {
        if !self.only_compares {
            self.plan.proposals.push(Proposal { difference, edits });
        }
    }

    fn conflict(&mut self, difference: Difference, reason: &str) {
        let reason = reason.to_owned();
        self.plan.conflicts.push(Conflict { difference, reason });
    }

    fn note(&mut self, difference: &Difference, text: &str) {
        if !self.only_compares {
            self.plan.notes.push(Note {
                address: difference.address.clone(),
                subject: difference.place.to_string(),
                text: text.to_owned(),
            });
        }
    }

    /// Each thing that `import` and `lint --fix` may have made of the older file.
    fn old_imports(&self) -> impl Iterator<Item = &'a JsonSpec> + use<'a> {
        let whole = [&self.vendor.old.plain, &self.vendor.old.inferred].into_iter();
        let baseline = self.baseline;
        (whole.chain(&baseline.old_parts).chain(&baseline.old_fixed))
            .chain([&baseline.old_released])
    }

    fn sides(&self, find: impl Fn(&'a JsonSpec) -> Schema<'a>) -> Sides<'a> {
        let Vendor { old, new, .. } = self.vendor;
        let unedited = Some(find(&self.baseline.unedited)).filter(Schema::exists);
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
            arrival: find(&self.baseline.arrivals),
            imported: self.old_imports().map(&find).chain(unedited).collect(),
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
            if old.is_some() && self.vendor.api(action).is_some() {
                let losses = self.vendor.new.losses.iter();
                let why = losses.filter_map(|it| it.strip_prefix(action)?.strip_prefix(": "));
                let reason = ["it can no longer be imported"].into_iter().chain(why);
                self.conflict(difference, &Vec::from_iter(reason).join(": "));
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
                && old.is_some_and(|old| {
                    let loses_items = old[key]["items"].is_string() && new[key]["items"].is_null();
                    (new.get(key).is_none() || loses_items)
                        && self.names_only_kept_fields(action, &old[key])
                });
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

    fn new_operations(&mut self) {
        let Baseline {
            added, arrivals, ..
        } = self.baseline;
        for action in added {
            let file = &arrivals.actions[action];
            let mut operation = arrivals.files[file].clone();
            let address = Address::root(&self.vacant_file(file, &mut operation));
            let edits = self.adopt(&address, operation, Edit::Set);
            self.propose(self.whole(action, &address), edits);
            self.plan.added.insert(action.clone(), address.file);
        }
    }
}
