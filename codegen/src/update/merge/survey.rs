//! Which of the vendor's schemas each part of a shared type stands for.
//!
//! A curated type takes the place of many schemas, so it follows a change only if they agree.

use std::collections::{HashMap, HashSet};

use crate::edit::json_spec::{Address, BODIES, JsonSpec, Schema};
use crate::update::vendor::VendorFile;

/// A schema of the vendor's newer file.
pub(super) struct VendorSchema<'a> {
    pub action: &'a str,
    pub is_request: bool,
    pub plain: Schema<'a>,
    pub inferred: Schema<'a>,
}

#[derive(Default)]
pub(super) struct Survey<'a> {
    uses: HashMap<Address, Vec<VendorSchema<'a>>>,
    /// For a type of the vendor's, the file that the spec has in its place.
    pub counterparts: HashMap<String, String>,
    visited: HashSet<(Option<Address>, Option<Address>, bool)>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(spec: &'a JsonSpec, new: &'a VendorFile) -> Self {
        let mut survey = Self::default();
        for action in spec.actions.keys() {
            for side in BODIES {
                let root = VendorSchema {
                    action,
                    is_request: side == "request",
                    plain: new.plain.body(action, side),
                    inferred: new.inferred.body(action, side),
                };
                survey.visit(&spec.body(action, side), &root);
            }
        }
        survey
    }

    /// Empty for an address in an operation's own file.
    pub(super) fn uses(&self, schema: &Address) -> &[VendorSchema<'a>] {
        self.uses.get(schema).map_or(&[], Vec::as_slice)
    }

    fn visit(&mut self, ours: &Schema<'a>, theirs: &VendorSchema<'a>) {
        if !theirs.plain.exists() {
            return;
        }
        let with = |plain, inferred| VendorSchema {
            plain,
            inferred,
            ..*theirs
        };
        for layer in ours.layers.iter().filter(|it| it.address.is_shared()) {
            let uses = self.uses.entry(layer.address.clone()).or_default();
            uses.push(with(theirs.plain.clone(), theirs.inferred.clone()));
        }
        if let (Some(theirs), Some(ours)) = (theirs.inferred.referred(), ours.referred()) {
            let counterpart = self.counterparts.entry(theirs.to_owned());
            counterpart.or_insert_with(|| ours.to_owned());
        }
        let definitions = (
            ours.definition().cloned(),
            theirs.plain.definition().cloned(),
            theirs.is_request,
        );
        if self.visited.insert(definitions) {
            for step in ours.steps() {
                let inner = with(theirs.plain.child(&step), theirs.inferred.child(&step));
                self.visit(&ours.child(&step), &inner);
            }
        }
    }
}
