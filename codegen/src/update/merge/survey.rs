//! Which of the vendor's schemas each part of a shared type stands for.
//!
//! A curated type takes the place of many schemas, so it follows a change only if they agree.

use std::collections::{HashMap, HashSet};

use crate::edit::json_spec::{Address, BODIES, JsonSpec, Schema, Step};
use crate::update::baseline::Baseline;
use crate::update::vendor::Vendor;

/// A schema of the vendor's, at one place in one operation.
#[derive(Clone)]
pub(super) struct VendorSchema<'a> {
    pub action: &'a str,
    pub is_request: bool,
    /// In the newer file.
    pub plain: Schema<'a>,
    pub inferred: Schema<'a>,
    pub arrival: Schema<'a>,
    /// In the older file.
    pub old: Schema<'a>,
    old_fixed: Vec<Schema<'a>>,
}

impl VendorSchema<'_> {
    fn child(&self, step: &Step) -> Self {
        Self {
            plain: self.plain.child(step),
            inferred: self.inferred.child(step),
            arrival: self.arrival.child(step),
            old: self.old.child(step),
            old_fixed: self.old_fixed.iter().map(|it| it.child(step)).collect(),
            ..*self
        }
    }
}

#[derive(Default)]
pub(super) struct Survey<'a> {
    uses: HashMap<Address, Vec<VendorSchema<'a>>>,
    /// For a type among the arrivals, the file that the spec has in its place.
    pub counterparts: HashMap<String, String>,
    /// The spec's files that stand where `lint --fix` shares a type.
    shared_by_fix: HashSet<String>,
    visited: HashSet<(Option<Address>, Option<Address>, bool)>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(spec: &'a JsonSpec, vendor: &'a Vendor<'a>, baseline: &'a Baseline) -> Self {
        let mut survey = Self::default();
        for action in spec.actions.keys() {
            for side in BODIES {
                let body = |spec: &'a JsonSpec| spec.body(action, side);
                let root = VendorSchema {
                    action,
                    is_request: side == "request",
                    plain: body(&vendor.new.plain),
                    inferred: body(&vendor.new.inferred),
                    arrival: body(&baseline.arrivals),
                    old: body(&vendor.old.plain),
                    old_fixed: baseline.old_fixed.iter().map(body).collect(),
                };
                survey.visit(&body(spec), &root);
            }
        }
        survey
    }

    /// Empty for an address in an operation's own file.
    pub(super) fn uses(&self, schema: &Address) -> &[VendorSchema<'a>] {
        self.uses.get(schema).map_or(&[], Vec::as_slice)
    }

    pub(super) fn is_shared_by_fix(&self, file: &str) -> bool {
        self.shared_by_fix.contains(file)
    }

    fn visit(&mut self, ours: &Schema<'a>, theirs: &VendorSchema<'a>) {
        if !theirs.plain.exists() {
            return;
        }
        for layer in ours.layers.iter().filter(|it| it.address.is_shared()) {
            let uses = self.uses.entry(layer.address.clone()).or_default();
            uses.push(theirs.clone());
        }
        if let Some(file) = ours.referred() {
            if let Some(arrival) = theirs.arrival.referred() {
                let counterpart = self.counterparts.entry(arrival.to_owned());
                counterpart.or_insert_with(|| file.to_owned());
            }
            let mut fixed = theirs.old_fixed.iter().filter_map(Schema::referred);
            if theirs.old.referred().is_none() && fixed.next().is_some() {
                self.shared_by_fix.insert(file.to_owned());
            }
        }
        let definitions = (
            ours.definition().cloned(),
            theirs.plain.definition().cloned(),
            theirs.is_request,
        );
        if self.visited.insert(definitions) {
            for step in ours.steps() {
                self.visit(&ours.child(&step), &theirs.child(&step));
            }
        }
    }
}
