//! What every chore needs: the checkout, cargo, and a way to fail.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Whether all is fine. An error is bad input or usage.
pub type Outcome = Result<bool>;
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Cargo names the checkout at run time, which stays right when checkouts share a target folder.
pub fn root() -> PathBuf {
    let manifest_dir =
        env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest_dir)
        .parent()
        .map(Path::to_owned)
        .unwrap_or_default()
}

pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}
