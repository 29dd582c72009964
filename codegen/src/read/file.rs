//! One file's text.

use std::fs;
use std::path::Path;

use encoding_rs::UTF_8;

use crate::report::{Objection, Report, Span};

pub(super) const MAX_SPEC_FILE_MIB: u64 = 8;

/// A file's text without its byte-order mark. After reporting a fault, the text up to it.
pub(crate) fn read_text(path: &Path, file: usize, max_mib: u64, report: &mut Report) -> String {
    let bytes = read_bytes(path, max_mib).unwrap_or_else(|objection| {
        report.unreadable(Span::new(file, 0..0), objection);
        Vec::new()
    });
    let (text, encoding, is_malformed) = UTF_8.decode(&bytes);
    if !is_malformed {
        return text.into_owned();
    }
    let end = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
    let cause = format!("the file is not {}", encoding.name());
    let objection = Objection::new(cause, "save it with the UTF-8 encoding");
    report.unreadable(Span::new(file, end..end), objection);
    text[..end].to_owned()
}

pub(super) fn read_bytes(path: &Path, max_mib: u64) -> Result<Vec<u8>, Objection> {
    let failed = |error: std::io::Error| {
        Objection::new(error.to_string(), "check the file's path and permissions")
    };
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        Err(Objection::new(
            "this is not a regular file",
            "give a JSON file",
        ))
    } else if metadata.len() > max_mib << 20 {
        let cause = format!("the file is larger than the limit of {max_mib} MiB");
        Err(Objection::new(
            cause,
            "check that it is the right file, or split it",
        ))
    } else {
        fs::read(path).map_err(failed)
    }
}
