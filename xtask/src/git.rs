//! Reads other commits.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::workspace::{Result, root};

/// Writes the files of `tree`, such as `HEAD` or `HEAD:spec`, into `folder`.
pub fn export(tree: &str, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    // An index of its own leaves the checkout's untouched.
    let scratch = tempfile::tempdir()?;
    let git = |arguments: &[&str]| -> Result<()> {
        let output = Command::new("git")
            .args(arguments)
            .current_dir(root())
            .env("GIT_INDEX_FILE", scratch.path().join("index"))
            .output()
            .map_err(|error| format!("cannot run git: {error}"))?;
        if output.status.success() {
            return Ok(());
        }
        let cause = String::from_utf8_lossy(&output.stderr);
        Err(format!("cannot read `{tree}` from git: {}", cause.trim()).into())
    };
    git(&["read-tree", "--", tree])?;
    let prefix = format!("--prefix={}/", folder.display());
    git(&["checkout-index", "--all", "--force", &prefix])
}
