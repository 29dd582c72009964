//! A program that uses the release's crates and its command.

mod command;
mod generator;
mod http;
mod runtime;
mod traits;
mod types;

use std::path::{Path, PathBuf};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// A path inside this crate.
fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
