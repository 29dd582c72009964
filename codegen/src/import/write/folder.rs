//! Puts an import into a folder, and replaces nothing there but a spec.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::disk::{Transaction, entries, file_name, is_temporary, refuse_link, remove_leftovers};
use crate::read::{self, FOLDERS, SERVICE_FILE};

#[derive(Debug)]
pub(crate) struct SpecFiles {
    /// By path in the spec.
    pub texts: BTreeMap<String, String>,
}

impl SpecFiles {
    pub(crate) fn operations(&self) -> usize {
        let paths = self.texts.keys();
        paths.filter(|path| path.starts_with("operations/")).count()
    }

    pub(crate) fn write(&self, root: &Path) -> Result<(), Error> {
        let transaction = Transaction::begin(root)?;
        if !self.is_vacant(root)? {
            let remedy = if read::is_spec(root) {
                ", or replace its spec with `--force`"
            } else if self.file_in_the_way(root)?.is_none() {
                ", or write beside its files with `--force`"
            } else {
                ""
            };
            let cause = format!("is not empty: choose another folder{remedy}");
            return Err(Error::at(root, cause));
        }
        self.stage(root, transaction)?.commit()
    }

    pub(crate) fn overwrite(&self, root: &Path) -> Result<(), Error> {
        let transaction = Transaction::begin(root)?;
        if !read::is_spec(root)
            && let Some(file) = self.file_in_the_way(root)?
        {
            let cause = format!(
                "not a spec folder, as it has no {SERVICE_FILE} with a `formatVersion`, \
                 and `{file}` would be lost: move that, or choose another folder"
            );
            return Err(Error::at(root, cause));
        }
        self.stage(root, transaction)?.commit()
    }

    pub(crate) fn obsolete_in(&self, root: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut files = schema_files(root)?;
        files.retain(|file| !self.texts.contains_key(file));
        Ok(files.iter().map(|file| root.join(file)).collect())
    }

    pub(crate) fn stage(
        &self,
        root: &Path,
        mut transaction: Transaction,
    ) -> Result<Transaction, Error> {
        for folder in FOLDERS.map(|folder| root.join(folder)) {
            refuse_link(&folder)?;
            remove_leftovers(&folder, is_temporary)?;
        }
        remove_leftovers(root, is_temporary)?;
        for path in self.obsolete_in(root)? {
            transaction.delete(path);
        }

        // `service.json` comes last, so that half an import never passes for a spec.
        let mut files = Vec::from_iter(&self.texts);
        files.sort_by_key(|(file, _)| *file == SERVICE_FILE);
        for (file, text) in files {
            transaction.stage(root.join(file), text)?;
        }
        Ok(transaction)
    }

    /// Whether `root` holds nothing but what an unfinished run of this import may have left.
    pub(crate) fn is_vacant(&self, root: &Path) -> Result<bool, Error> {
        for path in entries(root)?.iter().filter(|path| !is_temporary(path)) {
            let folder = file_name(path);
            if !(FOLDERS.contains(&&*folder) && path.is_dir()) {
                return Ok(false);
            }
            let is_ours = |path: &PathBuf| {
                is_temporary(path)
                    || self.is_written(root, &format!("{folder}/{}", file_name(path)))
            };
            if !entries(path)?.iter().all(is_ours) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The first file whose content an import into `root` would destroy.
    fn file_in_the_way(&self, root: &Path) -> Result<Option<String>, Error> {
        let mut files = schema_files(root)?;
        if root.join(SERVICE_FILE).symlink_metadata().is_ok() {
            files.push(SERVICE_FILE.to_owned());
        }
        Ok(files.into_iter().find(|file| !self.is_written(root, file)))
    }

    /// Whether `file` is already what this import makes it.
    fn is_written(&self, root: &Path, file: &str) -> bool {
        let path = root.join(file);
        self.texts.get(file).is_some_and(|text| {
            path.is_file() && fs::read(&path).is_ok_and(|found| found == text.as_bytes())
        })
    }
}

/// The files in `types/` and `operations/`, by their paths from `root`.
fn schema_files(root: &Path) -> Result<Vec<String>, Error> {
    let mut files = Vec::new();
    for folder in FOLDERS {
        files.extend(read::json_files(root, folder)?);
    }
    Ok(files)
}
