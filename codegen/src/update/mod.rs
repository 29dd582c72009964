//! A three-way merge: what the vendor changed between two of its files, applied to a curated spec.
//!
//! Both files are imported (`vendor`), and given the form of this spec (`baseline`). `merge` walks
//! the spec beside them by wire names, and proposes changes. `settle` keeps those that the generator
//! accepts, in the files' own layout. `locked` does the same for a spec that `add` made, where a lock
//! stands in for the older file.

mod baseline;
mod compare;
mod conflicts;
mod display;
mod fixes;
#[cfg(test)]
mod kill_tests;
#[cfg(feature = "cli")]
pub(crate) mod locked;
mod merge;
mod names;
mod proposal;
mod prose;
mod settle;
mod vendor;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{panic, thread};

use crate::disk::Transaction;
use crate::edit::json_spec::JsonSpec;
use crate::import::VendorDocument;
use crate::journal::Revisions;
use crate::lower::lower;
use crate::model::Model;
use crate::read::{self, Source};
use crate::report::{Report, render};
use crate::{Comparison, Diff, Error};
use baseline::Baseline;
use merge::Plan;
use proposal::{Note, Proposal};
use settle::{Merged, settle};
use vendor::{Imports, Vendor};

/// What an [`Update`] does beyond following the vendor.
#[derive(Clone, Debug, Default)]
pub struct UpdateOptions {
    add: BTreeSet<String>,
}

impl UpdateOptions {
    /// Also brings in these actions of the newer file, if the spec lacks them.
    #[must_use]
    pub fn add_operations(mut self, actions: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.add.extend(actions.into_iter().map(Into::into));
        self
    }
}

/// A spec with a vendor's changes merged in, in memory. It is free of errors.
///
/// It displays as a report: the conflicts, what was left out, the files, and then the [`Diff`].
///
/// ```no_run
/// use acs_codegen::{Update, UpdateOptions};
///
/// let options = UpdateOptions::default().add_operations(["CreateKey"]);
/// let update = Update::read("spec", "old/api-docs.json", "new/api-docs.json", &options)?;
/// update.write()?;
/// print!("{update}");
/// # Ok::<(), acs_codegen::Error>(())
/// ```
#[derive(Debug)]
pub struct Update {
    folder: PathBuf,
    /// What takes back an earlier update that did not finish. `files` start from there.
    undo: Revisions,
    files: Revisions,
    conflicts: Vec<conflicts::ShownConflict>,
    /// Changes of prose that the spec does not take, and that stop nobody.
    reworded: Vec<conflicts::ShownConflict>,
    notes: Vec<String>,
    /// Operations that are added without the vendor's prose.
    undescribed: Vec<String>,
    /// New operations that the spec does not get unasked.
    offered: Vec<String>,
    diff: Diff,
}

impl Update {
    /// Merges what changed from the OpenMeta file `old` to `new` into the spec in `folder`.
    pub fn read(
        folder: impl AsRef<Path>,
        old: impl AsRef<Path>,
        new: impl AsRef<Path>,
        options: &UpdateOptions,
    ) -> Result<Self, Error> {
        let stored = Stored::read(folder.as_ref())?;
        let spec = parsed(&stored.sources);
        let read = |path: &Path| {
            let document = VendorDocument::read(path)?;
            Ok::<_, Error>((Imports::whole(&document, &spec)?, document))
        };
        let (old, new) = (old.as_ref(), new.as_ref());
        let (old, new) = thread::scope(|scope| {
            let old = scope.spawn(|| read(old));
            let new = read(new);
            (
                old.join().unwrap_or_else(|it| panic::resume_unwind(it)),
                new,
            )
        });
        let (old, old_document) = old?;
        let (new, document) = new?;
        let document = &document;
        let vendor = Vendor { old, new, document };
        vendor.check_has(&options.add)?;
        let baseline = Baseline::guess(&spec, &vendor, &old_document, &options.add)?;
        let (plan, merged) = merged(&stored.sources, spec, &vendor, &baseline);
        Ok(Self::new(stored, &plan, merged, &vendor, &baseline).0)
    }

    /// Also gives the spec as the update leaves it.
    fn new(
        stored: Stored,
        plan: &Plan,
        merged: Option<Merged>,
        vendor: &Vendor<'_>,
        baseline: &Baseline,
    ) -> (Self, Merged) {
        let Stored {
            folder,
            undo,
            sources,
            model,
        } = stored;
        let after = merged.as_ref().map_or(&sources, |merged| &merged.sources);
        let model_after = merged.as_ref().map_or(&model, |it| &it.model);
        let mut notes = conflicts::show_notes(&plan.notes, &folder);
        if !undo.is_empty() {
            let note = "an earlier update did not finish, so this one starts by taking it back";
            notes.insert(0, note.to_owned());
        }
        let undescribed = (plan.added.iter())
            .filter(|(_, file)| baseline.has_own_prose && after.iter().any(|it| it.path == **file))
            .map(|(action, file)| format!("{action} ({})", folder.join(file).display()));
        let update = Self {
            undo,
            files: Revisions::between(&sources, after),
            conflicts: conflicts::show(&plan.conflicts, &folder, after, vendor),
            reworded: conflicts::show(&plan.reworded, &folder, after, vendor),
            notes,
            undescribed: undescribed.collect(),
            offered: baseline.offered.clone(),
            diff: crate::diff::diff(&model, model_after, Comparison::Api),
            folder,
        };
        (update, merged.unwrap_or(Merged { sources, model }))
    }

    /// Whether any file of the spec changes.
    pub fn changes_files(&self) -> bool {
        !self.files.is_empty() || !self.undo.is_empty()
    }

    /// Whether a change of the vendor's was held back, for a person to decide.
    pub fn has_conflicts(&self) -> bool {
        !self.conflicts.is_empty()
    }

    /// What the update changes for the spec's users.
    pub fn diff(&self) -> &Diff {
        &self.diff
    }

    /// Writes the files that change. It is refused if one was edited since it was read.
    ///
    /// If the process dies half way, [`Spec::read`](crate::Spec::read) refuses the spec until the
    /// next update has mended it.
    pub fn write(&self) -> Result<(), Error> {
        self.stage()?.commit()
    }

    pub(crate) fn stage(&self) -> Result<Transaction, Error> {
        self.undo.stage_undo(&self.folder)?.commit()?;
        self.files.stage_with_journal(&self.folder)
    }
}

/// The spec before an update.
struct Stored {
    folder: PathBuf,
    /// What takes back an earlier update that did not finish. `sources` are as that leaves them.
    undo: Revisions,
    sources: Vec<Source>,
    model: Model,
}

impl Stored {
    fn read(folder: &Path) -> Result<Self, Error> {
        let mut report = Report::default();
        let found = read::read_spec(folder, &mut report)?;
        let readable = report.finish(());
        readable.map_err(|errors| render(&errors, &found, folder))?;
        let undo = Revisions::undoing_unfinished(folder, &found)?;
        let sources = undo.applied_to(found);
        let model = lower(&sources, Report::default())
            .map_err(|errors| render(&errors, &sources, folder))?;
        Ok(Self {
            folder: folder.to_owned(),
            undo,
            sources,
            model,
        })
    }
}

fn parsed(sources: &[Source]) -> JsonSpec {
    JsonSpec::parse(sources.iter().map(|source| (&source.path, &source.text)))
}

/// Gives a copy to each use that must leave a shared type, and then merges. The second part is
/// `None` if nothing is applied.
fn merged(
    sources: &[Source],
    mut spec: JsonSpec,
    vendor: &Vendor,
    baseline: &Baseline,
) -> (Plan, Option<Merged>) {
    let mut split: Option<Merged> = None;
    let mut notes = Vec::new();
    loop {
        let sources = split.as_ref().map_or(sources, |it| &it.sources);
        let mut plan = merge::plan(&spec, vendor, baseline);
        let mut refused = Vec::new();
        match settle(sources, &spec, &plan.splits, &mut refused) {
            Some(result) => {
                let is_made = |it: &&Proposal| {
                    (refused.iter()).all(|other| other.difference.address != it.difference.address)
                };
                notes.extend(plan.splits.iter().filter(is_made).map(|split| Note {
                    address: split.edits[0].0.clone(),
                    subject: split.difference.place.to_string(),
                    text: "only some uses of a shared type changed, so this one gets a copy".into(),
                }));
                spec = parsed(&result.sources);
                split = Some(result);
            }
            None => {
                plan.conflicts.extend(refused);
                plan.notes.extend(notes);
                let merged = settle(sources, &spec, &plan.proposals, &mut plan.conflicts);
                return (plan, merged.or(split));
            }
        }
    }
}
