//! A three-way merge: what the vendor changed between two of its files, applied to a curated spec.
//!
//! Both files are imported (`vendor`). `merge` walks the spec beside them by wire names, and
//! proposes changes. `settle` keeps those that the generator accepts, and `text` writes them into
//! the files' own layout.

mod change;
mod merge;
mod names;
mod report;
mod settle;
mod text;
mod tree;
mod vendor;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::disk::{Transaction, is_temporary, refuse_link, remove_leftovers};
use crate::error::AtPath;
use crate::lower::lower;
use crate::read::{self, FOLDERS, Source};
use crate::report::{Report, render};
use crate::{Comparison, Diff, Error};
use tree::Tree;
use vendor::Vendor;

const BYTE_ORDER_MARK: &str = "\u{feff}";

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
    /// The files that change, by their paths in the spec.
    files: BTreeMap<String, Revision>,
    conflicts: Vec<report::Entry>,
    notes: Vec<String>,
    /// New operations that the spec does not get unasked.
    offered: Vec<String>,
    diff: Diff,
}

/// A file's text; `None` where there is no file.
#[derive(Debug)]
struct Revision {
    before: Option<String>,
    after: Option<String>,
}

impl Update {
    /// Merges what changed from the OpenMeta file `old` to `new` into the spec in `folder`.
    pub fn read(
        folder: impl AsRef<Path>,
        old: impl AsRef<Path>,
        new: impl AsRef<Path>,
        options: &UpdateOptions,
    ) -> Result<Self, Error> {
        let folder = folder.as_ref();
        let mut report = Report::default();
        let sources = read::read_spec(folder, &mut report)?;
        let before = lower(&sources, report).map_err(|errors| render(&errors, &sources, folder))?;
        let spec = Tree::parse(sources.iter().map(|source| (&source.path, &source.text)));
        let vendor = Vendor::read(old.as_ref(), new.as_ref(), &spec)?;
        vendor.new.check_has(&options.add)?;

        let mut plan = merge::plan(&spec, &vendor, &options.add);
        let merged = settle::settle(&sources, &spec, &plan.changes, &mut plan.conflicts);
        let after = merged.as_ref().map_or(&sources, |merged| &merged.sources);
        let model = merged.as_ref().map_or(&before.model, |it| &it.model);
        Ok(Self {
            folder: folder.to_owned(),
            files: revisions(&sources, after),
            conflicts: report::entries(&plan.conflicts, folder, after, &vendor.new),
            notes: plan.notes,
            offered: plan.offered,
            diff: crate::diff::diff(&before.model, model, Comparison::Api),
        })
    }

    /// Whether any file of the spec changes.
    pub fn changes_files(&self) -> bool {
        !self.files.is_empty()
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
    pub fn write(&self) -> Result<(), Error> {
        let mut transaction = Transaction::begin(&self.folder)?;
        remove_leftovers(&self.folder, is_temporary)?;
        for folder in FOLDERS.map(|folder| self.folder.join(folder)) {
            refuse_link(&folder)?;
            remove_leftovers(&folder, is_temporary)?;
        }
        let mut obsolete = Vec::new();
        for (file, Revision { before, after }) in &self.files {
            let path = self.folder.join(file);
            refuse_link(&path)?;
            let found = path.exists().then(|| fs::read_to_string(&path).at(&path));
            let found = found.transpose()?;
            let unmarked = found.as_ref().map(|it| it.strip_prefix(BYTE_ORDER_MARK));
            if unmarked.flatten().or(found.as_deref()) != before.as_deref() {
                return Err(Error::at(&path, "changed during the update: run it again"));
            }
            let mark = unmarked.flatten().map_or("", |_| BYTE_ORDER_MARK);
            match after {
                Some(text) => transaction.stage(path, &format!("{mark}{text}"))?,
                None => obsolete.push(path),
            }
        }
        transaction.commit(&obsolete)
    }
}

fn revisions(before: &[Source], after: &[Source]) -> BTreeMap<String, Revision> {
    fn texts(sources: &[Source]) -> BTreeMap<&String, &String> {
        sources.iter().map(|it| (&it.path, &it.text)).collect()
    }
    let before = texts(before);
    let after = texts(after);
    let paths = before.keys().chain(after.keys());
    let changed = paths.filter(|path| before.get(*path) != after.get(*path));
    let revision = |&path: &&String| {
        let revision = Revision {
            before: before.get(path).map(ToString::to_string),
            after: after.get(path).map(ToString::to_string),
        };
        (path.clone(), revision)
    };
    changed.map(revision).collect()
}
