//! Listing folders, and changing several files so that a failure or an interruption loses none.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::mem;
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::Error;
use crate::error::AtPath;

/// Starts the name of every temporary file, so that a later run knows what a killed one left.
const TEMPORARY_PREFIX: &str = ".acs-codegen-tmp-";

/// A change to the files under one folder.
///
/// Every new text goes to a temporary file before any file is replaced, so a full disk or a
/// read-only folder leaves the old files whole. Dropped before [`commit`](Self::commit), it takes
/// back all that it made.
pub(crate) struct Transaction {
    staged: Vec<Staged>,
    /// Outermost first.
    new_folders: Vec<PathBuf>,
    lock: Option<File>,
}

enum Staged {
    /// A temporary file, and the path that it is to have.
    Rename(TempPath, PathBuf),
    Delete(PathBuf),
}

impl Transaction {
    /// Makes `root` if need be, and waits for any other run that is writing there.
    pub(crate) fn begin(root: &Path) -> Result<Self, Error> {
        let mut transaction = Self {
            staged: Vec::new(),
            new_folders: Vec::new(),
            lock: None,
        };
        transaction.create_folder(root)?;
        // Not every system can lock a folder. There, runs at the same time may fail each other.
        transaction.lock = File::open(root).ok().filter(|root| root.lock().is_ok());
        Ok(transaction)
    }

    /// A file that is replaced keeps its mode.
    pub(crate) fn stage(&mut self, path: PathBuf, text: &str) -> Result<(), Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        self.create_folder(folder)?;
        // tempfile's own files are private to their owner, and a new one of ours follows the umask.
        let mut file = tempfile::Builder::new()
            .prefix(TEMPORARY_PREFIX)
            .make_in(folder, |temporary| File::create_new(temporary))
            .at(&path)?;
        if let Ok(replaced) = fs::metadata(&path) {
            let mode = replaced.permissions();
            file.as_file().set_permissions(mode).at(&path)?;
        }
        file.as_file_mut().write_all(text.as_bytes()).at(&path)?;
        self.staged
            .push(Staged::Rename(file.into_temp_path(), path));
        Ok(())
    }

    /// Where the file system ignores case, `path` may also be a new file's: stage that later.
    pub(crate) fn delete(&mut self, path: PathBuf) {
        self.staged.push(Staged::Delete(path));
    }

    /// Replaces and deletes the files, in the order of the calls.
    pub(crate) fn commit(mut self) -> Result<(), Error> {
        for staged in mem::take(&mut self.staged) {
            match staged {
                Staged::Rename(file, path) => {
                    file.persist(&path).map_err(|it| it.error).at(&path)?
                }
                Staged::Delete(path) => fs::remove_file(&path).at(&path)?,
            }
        }
        self.new_folders.clear();
        Ok(())
    }

    /// Commits as many steps as are `left`, tidies nothing, and says whether those were all.
    #[cfg(test)]
    pub(crate) fn kill_after(mut self, left: &mut usize) -> bool {
        let missed = self.staged.split_off(self.staged.len().min(*left));
        *left -= self.staged.len();
        self.commit().unwrap();
        mem::ManuallyDrop::new(missed).is_empty()
    }

    fn create_folder(&mut self, folder: &Path) -> Result<(), Error> {
        let missing = folder.ancestors().take_while(|folder| !folder.exists());
        let missing: Vec<_> = missing.map(Path::to_owned).collect();
        self.new_folders.extend(missing.into_iter().rev());
        fs::create_dir_all(folder).at(folder)
    }
}

impl Drop for Transaction {
    fn drop(&mut self) {
        // The error that led here is the one to report, and the next run removes what stays.
        self.staged.clear();
        for folder in self.new_folders.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}

pub(crate) fn is_temporary(path: &Path) -> bool {
    file_name(path).starts_with(TEMPORARY_PREFIX)
}

/// Deletes the files in `folder` that a killed run left.
pub(crate) fn remove_leftovers(
    folder: &Path,
    is_leftover: impl Fn(&Path) -> bool,
) -> Result<(), Error> {
    let paths = entries(folder)?;
    let mut leftovers = paths.iter().filter(|path| is_leftover(path));
    leftovers.try_for_each(|path| fs::remove_file(path).at(path))
}

pub(crate) fn refuse_link(folder: &Path) -> Result<(), Error> {
    if folder.is_symlink() {
        return Err(Error::at(
            folder,
            "is a link, and writing there could leave the output folder",
        ));
    }
    Ok(())
}

/// The paths in a folder, sorted; none if it does not exist.
pub(crate) fn entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries.at(folder)?,
    };
    let mut paths = entries
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<Result<Vec<_>, _>>()
        .at(folder)?;
    paths.sort();
    Ok(paths)
}

pub(crate) fn file_name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
