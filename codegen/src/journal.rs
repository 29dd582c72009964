//! Changes several files of a spec as one.
//!
//! While they are replaced, a hidden file beside `service.json` holds each one's text before and
//! after. If the run is killed, the next one learns from it what to take back.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path};

use encoding_rs::{Encoding, UTF_8};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::disk::{Transaction, is_temporary, refuse_link, remove_leftovers};
use crate::error::AtPath;
use crate::read::{FOLDERS, SERVICE_FILE, Source};

/// Named as a temporary file, so that `import --force` removes it with the spec that it replaces.
const JOURNAL_FILE: &str = ".acs-codegen-tmp-journal";
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A file's text; `None` where there is no file.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Revision {
    pub before: Option<String>,
    pub after: Option<String>,
}

/// Changes to files, by their paths in the spec.
#[derive(Debug, Default, Deserialize, Serialize)]
pub(crate) struct Revisions(pub BTreeMap<String, Revision>);

impl Revisions {
    pub(crate) fn between(before: &[Source], after: &[Source]) -> Self {
        let (before, after) = (texts(before), texts(after));
        let paths = before.keys().chain(after.keys());
        let changed = paths.filter(|path| before.get(*path) != after.get(*path));
        let revision = |path: &String| {
            let revision = Revision {
                before: before.get(path).cloned(),
                after: after.get(path).cloned(),
            };
            (path.clone(), revision)
        };
        Self(changed.map(revision).collect())
    }

    /// What leads from `found` back to the spec before an unfinished update. Empty if `found` has
    /// all of the last update or none of it. A file that was edited since stays as it is.
    pub(crate) fn undoing_unfinished(root: &Path, found: &[Source]) -> Result<Self, Error> {
        let Some(Self(journal)) = Self::read_journal(root)? else {
            return Ok(Self::default());
        };
        let found = texts(found);
        let (mut has_done, mut has_pending) = (false, false);
        let mut undo = BTreeMap::new();
        for (file, Revision { before, after }) in journal {
            let now = found.get(&file).cloned();
            has_done |= now == after;
            has_pending |= now == before;
            if now == after || now == before {
                let revision = Revision {
                    before: now,
                    after: before,
                };
                undo.insert(file, revision);
            }
        }
        Ok(if has_done && has_pending {
            Self(undo)
        } else {
            Self::default()
        })
    }

    fn read_journal(root: &Path) -> Result<Option<Self>, Error> {
        let path = root.join(JOURNAL_FILE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            bytes => bytes.at(&path)?,
        };
        match serde_json::from_slice::<Self>(&bytes) {
            Ok(journal) if journal.0.keys().all(|file| is_in_spec(file)) => Ok(Some(journal)),
            _ => Err(Error::at(&path, "is no journal of an update: delete it")),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn applied_to(&self, mut sources: Vec<Source>) -> Vec<Source> {
        sources.retain(|source| !self.0.contains_key(&source.path));
        for (path, revision) in &self.0 {
            let path = path.clone();
            sources.extend(revision.after.clone().map(|text| Source { path, text }));
        }
        sources.sort_by(|one, other| one.path.cmp(&other.path));
        sources
    }

    /// For revisions that undo an unfinished update. Its journal stays, and covers this step too.
    pub(crate) fn stage_undo(&self, root: &Path) -> Result<Transaction, Error> {
        let mut transaction = Transaction::begin(root)?;
        self.stage_files(root, &mut transaction)?;
        Ok(transaction)
    }

    /// For revisions of a spec that is whole.
    pub(crate) fn stage_with_journal(&self, root: &Path) -> Result<Transaction, Error> {
        let mut transaction = Transaction::begin(root)?;
        remove_leftovers(root, is_temporary)?;
        for folder in FOLDERS.map(|folder| root.join(folder)) {
            refuse_link(&folder)?;
            remove_leftovers(&folder, is_temporary)?;
        }
        if !self.is_empty() {
            let journal = serde_json::to_string(self).expect("revisions hold only text");
            transaction.stage(root.join(JOURNAL_FILE), &journal)?;
            self.stage_files(root, &mut transaction)?;
            transaction.delete(root.join(JOURNAL_FILE));
        }
        Ok(transaction)
    }

    fn stage_files(&self, root: &Path, transaction: &mut Transaction) -> Result<(), Error> {
        for (file, Revision { before, after }) in &self.0 {
            let path = root.join(file);
            refuse_link(path.parent().filter(|it| *it != root).unwrap_or(&path))?;
            refuse_link(&path)?;
            let bytes = path
                .exists()
                .then(|| fs::read(&path).at(&path))
                .transpose()?;
            let found = bytes.as_deref().map(|bytes| UTF_8.decode(bytes).0);
            if found.as_deref() != before.as_deref() {
                return Err(Error::at(&path, "changed during the update: run it again"));
            }
            // What is written is UTF-8, with a mark if the file had one of any encoding.
            let mark = bytes.as_deref().and_then(Encoding::for_bom);
            let mark = mark.map_or("", |_| BYTE_ORDER_MARK);
            match after {
                _ if after == before => {}
                Some(text) => transaction.stage(path, &format!("{mark}{text}"))?,
                None => transaction.delete(path),
            }
        }
        Ok(())
    }
}

/// The error for a spec that has only some files of a change.
pub(crate) fn unfinished(root: &Path) -> Error {
    let cause = "holds half of an update that was cut short: run `acs-codegen update` again, \
                 or `lint --fix` if it was that";
    Error::at(root, cause)
}

fn texts(sources: &[Source]) -> BTreeMap<String, String> {
    let entry = |source: &Source| (source.path.clone(), source.text.clone());
    sources.iter().map(entry).collect()
}

/// A journal is a file like any other, so its paths are not trusted to stay in the spec.
fn is_in_spec(file: &str) -> bool {
    match Vec::from_iter(Path::new(file).components())[..] {
        [Component::Normal(name)] => name == SERVICE_FILE,
        [Component::Normal(folder), Component::Normal(_)] => FOLDERS.iter().any(|it| folder == *it),
        _ => false,
    }
}
