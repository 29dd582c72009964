//! Reads text as editors and shells save it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{CredentialsError, Result};
use crate::Environment;

/// The most that is read from a file or a process.
const MAX_MEBIBYTES: u64 = 4;

/// The text of a file, or None if there is no such file.
pub(super) fn read_if_there(path: &Path) -> Result<Option<String>> {
    use io::ErrorKind::{NotADirectory, NotFound};
    match File::open(path).and_then(read_text) {
        Ok(text) => Ok(Some(text)),
        // A link to nowhere is a broken file, not a missing one.
        Err(error) if matches!(error.kind(), NotFound | NotADirectory) && !path.is_symlink() => {
            Ok(None)
        }
        Err(error) => Err(CredentialsError::new(format!(
            "cannot read {}: {error}",
            path.display()
        ))),
    }
}

pub(super) fn read(path: &Path) -> Result<String> {
    read_if_there(path)?
        .ok_or_else(|| CredentialsError::new(format!("{} does not exist", path.display())))
}

pub(super) fn read_text(reader: impl Read) -> io::Result<String> {
    let limit = MAX_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    if reader.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::Error::other(format!(
            "it is larger than {MAX_MEBIBYTES} MiB"
        )));
    }
    let text = decode(&bytes);
    if text.contains('\0') {
        return Err(io::Error::other(
            "it is neither UTF-8, nor UTF-16 with a byte-order mark",
        ));
    }
    Ok(text)
}

/// Bytes that are not text are replaced. They do no harm in a comment, and a field that holds one
/// is refused when it is needed.
pub(super) fn decode(bytes: &[u8]) -> String {
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    // Some tools add a byte-order mark to a file that has one.
    text.trim_start_matches('\u{feff}').to_owned()
}

/// No shell expands the `~` of a path in a file.
pub(super) fn expand(path: &str, environment: &Environment) -> PathBuf {
    match (Path::new(path).strip_prefix("~"), environment.home()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
