//! Spec files from the disk, as JSON that knows where each value stands.

mod json;
mod layout;
mod likeness;
mod object;
mod parse;

use std::fs;
use std::path::Path;

pub(crate) use json::{Json, Member, Node};
pub(crate) use layout::{FOLDERS, SERVICE_FILE, is_spec, json_files};
pub(crate) use object::Object;
pub(crate) use parse::parse;

use crate::Error;
use crate::report::{Report, Span};

const MAX_SPEC_FILE_MIB: u64 = 8;

/// The text of one file.
pub(crate) struct Source {
    /// Relative to the spec's folder, with `/` between the parts.
    pub path: String,
    pub text: String,
}

/// Reads `service.json`, then the files of `types/` and `operations/` by name.
pub(crate) fn read_spec(root: &Path, report: &mut Report) -> Result<Vec<Source>, Error> {
    let paths = layout::spec_files(root)?;
    let read = |(file, path): (usize, String)| Source {
        text: read_text(&root.join(&path), file, MAX_SPEC_FILE_MIB, report),
        path,
    };
    Ok(paths.into_iter().enumerate().map(read).collect())
}

/// A UTF-8 file's text without its byte-order mark. After reporting a fault, the text up to it.
pub(crate) fn read_text(path: &Path, file: usize, max_mib: u64, report: &mut Report) -> String {
    let bytes = read_bytes(path, max_mib).unwrap_or_else(|(cause, hint)| {
        report.unreadable(Span::new(file, 0..0), cause, hint);
        Vec::new()
    });
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    if text.len() < bytes.len() {
        let at = Span::new(file, text.len()..text.len());
        report.unreadable(
            at,
            "the file is not UTF-8".into(),
            "save it with the UTF-8 encoding",
        );
    }
    text.to_owned()
}

/// The error is a cause and a hint.
fn read_bytes(path: &Path, max_mib: u64) -> Result<Vec<u8>, (String, &'static str)> {
    let failed =
        |error: std::io::Error| (error.to_string(), "check the file's path and permissions");
    let metadata = fs::metadata(path).map_err(failed)?;
    if !metadata.is_file() {
        Err(("this is not a regular file".into(), "give a JSON file"))
    } else if metadata.len() > max_mib << 20 {
        let cause = format!("the file is larger than the limit of {max_mib} MiB");
        Err((cause, "check that it is the right file, or split it"))
    } else {
        fs::read(path).map_err(failed)
    }
}
