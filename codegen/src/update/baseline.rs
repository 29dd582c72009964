//! The vendor's files as this spec would have them: only its operations, fixed if it is fixed, and
//! without prose if it has its own.

use std::collections::BTreeSet;

use super::vendor::Vendor;
use super::{fixes, prose};
use crate::edit::json_spec::JsonSpec;
use crate::import::VendorDocument;
use crate::{Error, Import, ImportOptions};

pub(super) struct Baseline {
    /// The older file as `--only` imports the spec's operations, which can give other Rust names.
    /// Empty if the spec has them all.
    pub old_parts: Vec<JsonSpec>,
    /// The older file with the enums that only a release inferred, which are no edits either.
    pub old_released: JsonSpec,
    /// The older file after `lint --fix`. Empty if the spec is not fixed.
    pub old_fixed: Vec<JsonSpec>,
    /// The files of the spec that are known to hold no edit, nor refer to one.
    pub unedited: JsonSpec,
    /// The newer file in the form in which its parts enter the spec.
    pub arrivals: JsonSpec,
    pub has_own_prose: bool,
    /// Whether a file that is named as a type of the vendor's is that type. In a spec that grew
    /// step by step, another type may have had the name first.
    pub keeps_file_names: bool,
    /// The operations that the spec gains.
    pub added: Vec<String>,
    /// The new operations that it does not get unasked.
    pub offered: Vec<String>,
}

impl Baseline {
    /// For a spec of which only the files are known. `add` names the operations that were asked for.
    pub(super) fn guess(
        spec: &JsonSpec,
        vendor: &Vendor<'_>,
        old_document: &VendorDocument,
        add: &BTreeSet<String>,
    ) -> Result<Self, Error> {
        let old = &vendor.old;
        let mut baseline = Self::unfixed(spec, vendor, add);
        let has = |action: &&String| spec.actions.contains_key(*action);
        let followed = Vec::from_iter(old.plain.actions.keys().filter(has));
        let mut as_released = ImportOptions::default().infer(true).keep_false_enums();
        if followed.len() < old.plain.actions.len() {
            as_released = as_released.only(followed.iter().copied());
            let parts = [
                part(old_document, false, &followed)?,
                part(old_document, true, &followed)?,
            ];
            baseline.old_fixed = fixes::if_shown_by(spec, parts.each_ref());
            baseline.old_parts = parts.into();
        } else {
            baseline.old_fixed = fixes::if_shown_by(spec, [&old.plain, &old.inferred]);
        }
        let released = Import::of(old_document, &as_released)?;
        baseline.old_released = JsonSpec::parse(released.files().iter());
        if baseline.is_fixed() {
            baseline.fix_arrivals(spec, vendor)?;
        }
        baseline.settle_prose(spec, vendor);
        Ok(baseline)
    }

    /// For a spec that is an inferred import of the older file.
    pub(super) fn unfixed(
        spec: &JsonSpec,
        Vendor { old, new, .. }: &Vendor<'_>,
        add: &BTreeSet<String>,
    ) -> Self {
        let has = |action: &String| spec.actions.contains_key(action);
        let known = &old.plain.actions;
        let is_whole = (known.keys()).all(|it| has(it) || old.late_actions.contains(it));
        let (added, offered) = (new.inferred.actions.keys())
            .filter(|it| !has(it) && (add.contains(*it) || !known.contains_key(*it)))
            .cloned()
            .partition(|it| is_whole || add.contains(it));
        Self {
            old_parts: Vec::new(),
            old_released: old.inferred.clone(),
            old_fixed: Vec::new(),
            unedited: JsonSpec::default(),
            arrivals: new.inferred.clone(),
            has_own_prose: false,
            keeps_file_names: true,
            added,
            offered,
        }
    }

    fn fix_arrivals(&mut self, spec: &JsonSpec, vendor: &Vendor<'_>) -> Result<(), Error> {
        let actions = vendor.new.inferred.actions.keys();
        let kept = actions.filter(|it| spec.actions.contains_key(*it));
        let import = part(
            vendor.document,
            true,
            &Vec::from_iter(kept.chain(&self.added)),
        )?;
        let fixed = fixes::fixed(&import, spec);
        self.arrivals.files.extend(fixed.files);
        self.arrivals.actions.extend(fixed.actions);
        Ok(())
    }

    pub(super) fn settle_prose(&mut self, spec: &JsonSpec, vendor: &Vendor<'_>) {
        self.has_own_prose = self.finds_own_prose(spec, vendor);
        if self.has_own_prose {
            self.arrivals.files.values_mut().for_each(prose::remove);
        }
    }

    pub(super) fn finds_own_prose(&self, spec: &JsonSpec, vendor: &Vendor<'_>) -> bool {
        let others = [&vendor.new.plain, &self.arrivals, &self.unedited];
        let others = Vec::from_iter(self.old_fixed.iter().chain(others));
        prose::is_own(spec, &vendor.old.plain, &others)
    }

    pub(super) fn is_fixed(&self) -> bool {
        !self.old_fixed.is_empty()
    }
}

fn part(document: &VendorDocument, infer: bool, actions: &[&String]) -> Result<JsonSpec, Error> {
    let options = ImportOptions::default().infer(infer);
    let import = Import::of(document, &options.only(actions.iter().copied()))?;
    Ok(JsonSpec::parse(import.files().iter()))
}
