//! Making, extending and updating a spec whose `Lock` stands in for the vendor's older file.
//!
//! Only the operations that the spec has or gains are imported.

mod files;
mod hashes;
mod layout;
mod lock;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

pub(crate) use self::lock::Lock;
use super::baseline::Baseline;
use super::compare::bare;
use super::merge::{Plan, addition};
use super::settle::{Merged, settle};
use super::vendor::{Imports, Vendor};
use super::{Stored, Update, fixes, merged, parsed, prose};
use crate::edit::json_spec::{Address, JsonSpec};
use crate::edit::text::rewrite;
use crate::import::{SpecFiles, VendorDocument};
use crate::lint::{self, Scope};
use crate::lower::lower;
use crate::model::Model;
use crate::read::{SERVICE_FILE, Source};
use crate::report::{Report, render};
use crate::{Comparison, Error, Import, ImportOptions};

/// The actions that are asked for; `None` for the whole product.
pub(crate) type Wanted<'a> = Option<&'a BTreeSet<String>>;

/// A spec and its lock as they are to be, in memory.
pub(crate) struct Locked {
    pub change: Change,
    pub model: Model,
    pub lock: Lock,
    /// The actions that the spec gains.
    pub added: BTreeSet<String>,
    /// What the import of the new operations could not carry, line by line.
    pub losses: BTreeSet<String>,
}

pub(crate) enum Change {
    Create(SpecFiles),
    Edit(Box<Update>),
}

/// A new spec for `folder`.
pub(crate) fn create(
    folder: &Path,
    document: &VendorDocument,
    wanted: Wanted<'_>,
) -> Result<Locked, Error> {
    let imports = Imports::of(document, &selection(wanted))?;
    let import = Import::of(document, &selection(wanted).infer(true))?;
    let texts = lint::fixed(import.files(), &Scope::Whole);
    let spec = lowered(texts.clone(), folder)?;
    let mut lock = Lock::new(folder, &imports, wanted.is_none());
    lock.note_written(&parsed(&spec.sources), &BTreeSet::new());
    Ok(Locked {
        change: Change::Create(SpecFiles { texts }),
        model: spec.model,
        lock,
        added: imports.inferred.actions.into_keys().collect(),
        losses: imports.losses,
    })
}

/// The spec in `folder` with more operations. Those that it has stay as they are, even if the
/// vendor has changed them, and nothing that compiled stops compiling.
pub(crate) fn extend(
    folder: &Path,
    mut lock: Lock,
    document: &VendorDocument,
    wanted: Wanted<'_>,
) -> Result<Locked, Error> {
    let stored = Stored::read(folder)?;
    let spec = parsed(&stored.sources);
    let followed = followed(&spec, document);
    let all = wanted.map(|wanted| &followed | wanted);
    let new = Imports::of(document, &selection(all.as_ref()))?;
    let old = lock.imports(&spec, &new)?;
    let vendor = Vendor { old, new, document };
    let asked = wanted.cloned();
    let asked = asked.unwrap_or_else(|| vendor.new.inferred.actions.keys().cloned().collect());

    let edited = lock.edited_files(&spec);
    let mut baseline = Baseline::unfixed(&spec, &vendor, &asked);
    baseline.added.retain(|action| asked.contains(action));
    baseline.unedited = files::without(&spec, &edited);
    baseline.keeps_file_names = false;
    // The arrivals keep their prose for now, since the fix reads it.
    baseline.has_own_prose = baseline.finds_own_prose(&spec, &vendor);
    let (plan, merged) = with_newcomers(&stored, &spec, &vendor, &baseline)?;
    let merged = merged.map(|it| fix_newcomers(it, &spec, &baseline, folder));
    let (update, after) = Update::new(stored, &plan, merged.transpose()?, &vendor, &baseline);

    let without_newcomers = Imports::of(document, &selection(Some(&followed)))?;
    lock.whole_product |= wanted.is_none();
    let spec_after = parsed(&after.sources);
    note_newcomers(&mut lock, &spec_after, &without_newcomers, &vendor.new);
    lock.note_written(&spec_after, &edited);
    let losses = &vendor.new.losses - &without_newcomers.losses;
    lock.note_losses(&losses);
    Ok(Locked {
        change: Change::Edit(Box::new(update)),
        model: after.model,
        lock,
        added: plan.added.into_keys().collect(),
        losses,
    })
}

/// The spec in `folder` with what the vendor has changed since its lock.
pub(crate) fn follow(
    folder: &Path,
    mut lock: Lock,
    document: &VendorDocument,
) -> Result<Locked, Error> {
    let stored = Stored::read(folder)?;
    let spec = parsed(&stored.sources);
    let new = if lock.whole_product {
        Imports::whole(document, &spec)?
    } else {
        Imports::of(document, &selection(Some(&followed(&spec, document))))?
    };
    let old = lock.imports(&spec, &new)?;
    let is_unchanged = lock::imported(&new) == lock.imported && new.losses == old.losses;
    let vendor = Vendor { old, new, document };

    let edited = lock.edited_files(&spec);
    let mut baseline = Baseline::unfixed(&spec, &vendor, &BTreeSet::new());
    let (plan, merged) = if is_unchanged {
        (Plan::default(), None)
    } else {
        baseline.unedited = files::without(&spec, &edited);
        baseline.keeps_file_names = false;
        baseline.old_fixed = vec![fixes::fixed(&vendor.old.inferred, &spec)];
        baseline.arrivals = fixes::fixed(&vendor.new.inferred, &spec);
        baseline.settle_prose(&spec, &vendor);
        merged(&stored.sources, spec, &vendor, &baseline)
    };
    let (update, after) = Update::new(stored, &plan, merged, &vendor, &baseline);
    lock.move_to(&vendor.new);
    lock.note_written(&parsed(&after.sources), &edited);
    Ok(Locked {
        change: Change::Edit(Box::new(update)),
        model: after.model,
        lock,
        added: plan.added.into_keys().collect(),
        losses: BTreeSet::new(),
    })
}

fn selection(wanted: Wanted<'_>) -> ImportOptions {
    let mut whole = ImportOptions::default();
    whole.has_steady_types = true;
    wanted.into_iter().fold(whole, ImportOptions::only)
}

/// The actions of the spec that the vendor's file has.
fn followed(spec: &JsonSpec, document: &VendorDocument) -> BTreeSet<String> {
    let actions = document.apis().iter().map(|api| &api.key);
    let known = actions.filter(|action| spec.actions.contains_key(*action));
    known.cloned().collect()
}

fn lowered(texts: BTreeMap<String, String>, folder: &Path) -> Result<Merged, Error> {
    let sources = Vec::from_iter(texts.into_iter().map(|(path, text)| Source { path, text }));
    let model = lower(&sources, Report::default());
    let model = model.map_err(|errors| render(&errors, &sources, folder))?;
    Ok(Merged { sources, model })
}

/// Shares as many of the spec's types with the newcomers as it can without a break.
fn with_newcomers(
    stored: &Stored,
    spec: &JsonSpec,
    vendor: &Vendor<'_>,
    baseline: &Baseline,
) -> Result<(Plan, Option<Merged>), Error> {
    let differs = |path: &&String| {
        let [old, new] = [&vendor.old, &vendor.new].map(|it| it.plain.files.get(*path).map(bare));
        old.is_some() && new.is_some() && old != new
    };
    let changed = spec.files.keys().filter(differs).cloned().collect();
    let changed = files::with_holders(spec, changed);
    let changed_or_strict = &changed | &files::strict_types(&stored.model);
    let all = spec.files.keys().cloned().collect();

    let mut cause = String::new();
    for withheld in [changed, changed_or_strict, all] {
        let mut plan = addition::plan(spec, vendor, baseline, &withheld);
        let merged = settle(&stored.sources, spec, &plan.proposals, &mut plan.conflicts);
        let model = merged.as_ref().map_or(&stored.model, |it| &it.model);
        if let Some(conflict) = plan.conflicts.first() {
            let place = &conflict.difference.place;
            cause = format!("cannot take {place}: {}", conflict.reason);
        } else if crate::diff::diff(&stored.model, model, Comparison::Api).is_breaking() {
            cause = "cannot take these operations without a change that breaks its users".into();
        } else {
            return Ok((plan, merged));
        }
    }
    Err(Error::at(&stored.folder, cause))
}

/// Fixes the files that `before` lacks, and no other.
fn fix_newcomers(
    merged: Merged,
    before: &JsonSpec,
    baseline: &Baseline,
    folder: &Path,
) -> Result<Merged, Error> {
    let texts = merged.sources.into_iter().map(|it| (it.path, it.text));
    let scope = Scope::Operations(baseline.added.iter().cloned().collect());
    let mut texts = lint::fixed(&texts.collect(), &scope);
    if baseline.has_own_prose {
        for (path, mut json) in JsonSpec::parse(texts.iter()).files {
            if !before.files.contains_key(&path) {
                prose::remove(&mut json);
                texts.insert(path, rewrite(None, &json));
            }
        }
    }
    lowered(texts, folder)
}

/// Puts into the lock what the spec has gained. A file that the vendor has changed meanwhile keeps
/// its entry, so that the next update still sees the change.
fn note_newcomers(lock: &mut Lock, spec: &JsonSpec, without: &Imports, with: &Imports) {
    let without = lock::imported(without);
    for (path, file) in lock::imported(with) {
        let action = file.plain["action"].as_str();
        match lock.imported.get_mut(&path) {
            Some(known) if without.get(&path) == Some(known) => *known = file,
            Some(known) if path == SERVICE_FILE => {
                let codes = file.plain["errorCodes"].as_object().into_iter().flatten();
                let earlier = &without[SERVICE_FILE].plain["errorCodes"];
                for (code, entry) in codes.filter(|(code, _)| earlier.get(code).is_none()) {
                    let address = Address::root(SERVICE_FILE).join("errorCodes").join(code);
                    if spec.get(&address).is_some() && known.plain["errorCodes"].get(code).is_none()
                    {
                        known.plain["errorCodes"][code] = entry.clone();
                    }
                }
            }
            None if action.is_none_or(|it| spec.actions.contains_key(it)) => {
                lock.imported.insert(path, file);
            }
            _ => {}
        }
    }
}
