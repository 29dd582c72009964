//! A `Cargo.toml` that can be edited without a change to its comments or layout.

use std::fs;
use std::path::{Path, PathBuf};

use toml_edit::{DocumentMut, Item};

use crate::Error;
use crate::error::AtPath;

pub(super) const MANIFEST_FILE: &str = "Cargo.toml";
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone)]
pub(super) struct Manifest {
    pub path: PathBuf,
    pub toml: DocumentMut,
    /// The text on the disk.
    found: String,
    /// What `toml` printed as before any edit.
    printed: String,
}

impl Manifest {
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let found = fs::read_to_string(path).at(path)?;
        let toml: DocumentMut = found.parse().map_err(|cause| Error::at(path, cause))?;
        Ok(Self {
            path: path.to_owned(),
            printed: toml.to_string(),
            toml,
            found,
        })
    }

    /// The manifest of the workspace that this one is a member of, unless it is that itself.
    pub(super) fn workspace(&self) -> Result<Option<Self>, Error> {
        if self.toml.contains_key("workspace") {
            return Ok(None);
        }
        let folder = self.path.parent().unwrap_or(Path::new(""));
        if let Some(named) = self.get(&["package", "workspace"]).and_then(Item::as_str) {
            return Self::read(&folder.join(named).join(MANIFEST_FILE)).map(Some);
        }
        let depth = Path::new(".")
            .join(folder)
            .canonicalize()
            .at(&self.path)?
            .ancestors()
            .count();
        let mut above = folder.to_owned();
        for _ in 1..depth {
            above.push("..");
            let path = above.join(MANIFEST_FILE);
            if path.is_file() {
                let manifest = Self::read(&path)?;
                if manifest.toml.contains_key("workspace") {
                    return Ok(Some(manifest));
                }
            }
        }
        Ok(None)
    }

    pub(super) fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter()
            .try_fold(self.toml.as_item(), |item, key| item.get(key))
    }

    /// The new text, if it was edited. It has the line ends and the byte-order mark of the old one.
    pub(super) fn edited_text(&self) -> Option<String> {
        let mut text = self.toml.to_string();
        if text == self.printed {
            return None;
        }
        if self.found.contains("\r\n") {
            text = text.replace("\r\n", "\n").replace('\n', "\r\n");
        }
        if self.found.starts_with(BYTE_ORDER_MARK) && !text.starts_with(BYTE_ORDER_MARK) {
            text.insert_str(0, BYTE_ORDER_MARK);
        }
        Some(text)
    }

    /// The file to replace: if the manifest is a link, the one that it leads to.
    pub(super) fn destination(&self) -> Result<PathBuf, Error> {
        if fs::read_to_string(&self.path).at(&self.path)? != self.found {
            return Err(Error::at(
                &self.path,
                "changed during this run: run it again",
            ));
        }
        self.path.canonicalize().at(&self.path)
    }
}
