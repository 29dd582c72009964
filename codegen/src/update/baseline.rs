//! The vendor's files as this spec would have them: only its operations, fixed if it is fixed, and
//! without prose if it has its own.

use std::collections::BTreeSet;

use super::vendor::{Vendor, VendorFile};
use super::{fixes, prose};
use crate::edit::json_spec::JsonSpec;
use crate::{Error, Import, ImportOptions};

pub(super) struct Baseline {
    /// The older file as `--only` imports the spec's operations, which can give other Rust names.
    /// Empty if the spec has them all.
    pub old_parts: Vec<JsonSpec>,
    /// The older file with the enums that only a release inferred, which are no edits either.
    pub old_released: JsonSpec,
    /// The older file after `lint --fix`. Empty if the spec is not fixed.
    pub old_fixed: Vec<JsonSpec>,
    /// The newer file in the form in which its parts enter the spec.
    pub arrivals: JsonSpec,
    pub has_own_prose: bool,
    /// The operations that the spec gains.
    pub added: Vec<String>,
    /// The new operations that it does not get unasked.
    pub offered: Vec<String>,
}

impl Baseline {
    /// `add` names the operations that were asked for.
    pub(super) fn new(
        spec: &JsonSpec,
        Vendor { old, new }: &Vendor,
        add: &BTreeSet<String>,
    ) -> Result<Self, Error> {
        let has = |action: &String| spec.actions.contains_key(action);
        let known = &old.plain.actions;
        let is_whole = (known.keys()).all(|it| has(it) || old.late_actions.contains(it));
        let (added, offered): (Vec<_>, Vec<_>) = (new.inferred.actions.keys())
            .filter(|it| !has(it) && (add.contains(*it) || !known.contains_key(*it)))
            .cloned()
            .partition(|it| is_whole || add.contains(it));

        let followed = Vec::from_iter(known.keys().filter(|it| has(it)));
        let mut as_released = ImportOptions::default().infer(true).keep_false_enums();
        let (old_parts, old_fixed) = if followed.len() < known.len() {
            as_released = as_released.only(followed.iter().copied());
            let parts = [part(old, false, &followed)?, part(old, true, &followed)?];
            let parsed = parts.iter().map(|it| JsonSpec::parse(it.files().iter()));
            (parsed.collect(), fixes::if_shown_by(spec, parts.each_ref()))
        } else {
            (Vec::new(), fixes::if_shown_by(spec, old.imports.each_ref()))
        };
        let released = Import::of(&old.document, &as_released)?;

        let mut arrivals = new.inferred.clone();
        if !old_fixed.is_empty() {
            let kept = new.inferred.actions.keys().filter(|it| has(it));
            let import = part(new, true, &Vec::from_iter(kept.chain(&added)))?;
            let fixed = fixes::fixed(&import, spec);
            arrivals.files.extend(fixed.files);
            arrivals.actions.extend(fixed.actions);
        }
        let others = Vec::from_iter(old_fixed.iter().chain([&new.plain, &arrivals]));
        let has_own_prose = prose::is_own(spec, &old.plain, &others);
        if has_own_prose {
            arrivals.files.values_mut().for_each(prose::remove);
        }
        Ok(Self {
            old_parts,
            old_released: JsonSpec::parse(released.files().iter()),
            old_fixed,
            arrivals,
            has_own_prose,
            added,
            offered,
        })
    }

    pub(super) fn is_fixed(&self) -> bool {
        !self.old_fixed.is_empty()
    }
}

fn part(file: &VendorFile, infer: bool, actions: &[&String]) -> Result<Import, Error> {
    let options = ImportOptions::default().infer(infer);
    Import::of(&file.document, &options.only(actions.iter().copied()))
}
