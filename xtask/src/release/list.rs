//! The file that lists the releases.

use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::git;
use crate::workspace::{Result, root};

pub const FILE: &str = "checks/compat/releases.json";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Release {
    commit: String,
    /// The changes to `spec/` since then that `diff` calls breaking, though they are looser.
    pub reviewed: Vec<Entry>,
}

/// A change that was read and found to refuse nothing that the release accepted.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub change: Change,
    /// Why it is looser.
    pub reason: String,
    pub test: Test,
}

/// As `diff --format json` writes it. The message quotes the rules, so a review covers no later
/// change at the same place.
#[derive(Deserialize, Serialize, PartialEq)]
pub struct Change {
    pub impact: Impact,
    pub subject: String,
    pub path: String,
    pub message: String,
}

#[derive(Deserialize, Serialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Impact {
    Breaking,
    Permissions,
    Compatible,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Test {
    /// A module of a test binary, from the repository's root.
    pub file: PathBuf,
    pub name: String,
}

impl Release {
    pub fn all() -> Result<Vec<Self>> {
        let read = || -> Result<_> { Ok(serde_json::from_slice(&fs::read(root().join(FILE))?)?) };
        read().map_err(|error| format!("{FILE}: {error}").into())
    }

    /// The start of its commit, which names its folder beside [`FILE`].
    pub fn name(&self) -> &str {
        self.commit.get(..7).unwrap_or(&self.commit)
    }

    /// Writes the release's `folder` to `destination`. An empty name stands for all of it.
    pub fn export(&self, folder: &str, destination: &Path) -> Result<()> {
        git::export(&format!("{}:{folder}", self.commit), destination).map_err(|error| {
            let hint = "A shallow clone lacks it: run `git fetch --unshallow`.";
            format!("{error}\n{FILE} names that commit as a release. {hint}").into()
        })
    }
}
