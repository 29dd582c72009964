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
    Ok(decode(&bytes))
}

/// UTF-8, or UTF-16 with its mark. Other bytes are replaced: they do no harm in a comment, and a
/// key that holds one is refused later.
pub(super) fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    text.trim_start_matches('\u{feff}').to_owned()
}

/// No shell expands the `~` of a path in a file.
pub(super) fn expand(path: &str, environment: &Environment) -> PathBuf {
    match (Path::new(path).strip_prefix("~"), environment.home()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
