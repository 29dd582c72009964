//! Holds the checkout against the last release, which `compat/release.json` names.

mod rebuild;
mod reviewed;

use std::fs;
use std::path::Path;

use serde::Deserialize;

use crate::{Result, git, root};
pub use rebuild::check_compat;
pub use reviewed::check_spec;

const FILE: &str = "compat/release.json";

/// The content of [`FILE`].
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Release {
    commit: String,
    /// The changes to `spec/` since then that `diff` calls breaking, though they are looser.
    reviewed: Vec<reviewed::Entry>,
}

impl Release {
    pub fn read() -> Result<Self> {
        let read =
            || -> Result<Self> { Ok(serde_json::from_slice(&fs::read(root().join(FILE))?)?) };
        read().map_err(|error| format!("{FILE}: {error}").into())
    }

    /// Writes the release's `folder` to `destination`. An empty name stands for all of it.
    pub fn export(&self, folder: &str, destination: &Path) -> Result<()> {
        git::export(&format!("{}:{folder}", self.commit), destination).map_err(|error| {
            let hint = "A shallow clone lacks it: run `git fetch --unshallow`.";
            format!("{error}\n{FILE} names that commit as the release. {hint}").into()
        })
    }
}
