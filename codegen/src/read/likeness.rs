//! Guesses from a file's name and content whether someone meant it as a spec file.

use std::path::Path;

use encoding_rs::UTF_8;
use serde_json::Value;

use super::file::{MAX_SPEC_FILE_MIB, read_bytes};

const DATA_EXTENSIONS: [&str; 7] = ["hjson", "jsn", "json", "json5", "jsonc", "yaml", "yml"];

/// What editors, `patch` and merge tools put after a name, and what Windows leaves beside a download.
const BACKUP_ENDINGS: [&str; 17] = [
    "~",
    "#",
    ".autosave",
    ".backup",
    ".bak",
    ".bk",
    ".bkp",
    ".old",
    ".orig",
    ".rej",
    ".save",
    ".swo",
    ".swp",
    ".tmp",
    ":zone.identifier",
    "___jb_old___",
    "___jb_tmp___",
];

const JSON_TYPES: [&str; 6] = ["array", "boolean", "integer", "number", "object", "string"];

pub(super) fn is_hidden(name: &str) -> bool {
    name.starts_with('.')
}

pub(super) fn is_backup(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    // Further backups are numbered, as in `.save.1` and `.bak2`.
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    BACKUP_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// Whether any extension is one of JSON or its kin, as in `GetUser.json.txt`.
pub(super) fn has_data_extension(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let mut extensions = name.split('.').skip(1);
    extensions.any(|extension| DATA_EXTENSIONS.contains(&extension.trim()))
}

/// The kind of spec file that a file's content resembles.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Likeness {
    Service,
    Operation,
    Type,
}

impl Likeness {
    pub(super) fn of(path: &Path) -> Option<Self> {
        let bytes = read_bytes(path, MAX_SPEC_FILE_MIB).ok()?;
        let (text, ..) = UTF_8.decode(&bytes);
        match serde_json::from_str(&text) {
            Ok(json) => Self::of_json(&json),
            Err(_) => Self::of_broken_json(&text),
        }
    }

    fn of_json(json: &Value) -> Option<Self> {
        let has = |key: &str| json.get(key).is_some();
        let has_json_type = JSON_TYPES.into_iter().any(|name| json["type"] == name);
        // A schema that names its dialect and has a title is one for editors, such as our own.
        let stands_alone = has("$id") || has("$defs") || has("$schema") && has("title");
        if has("formatVersion") {
            Some(Self::Service)
        } else if has("action") && (has("request") || has("response")) {
            Some(Self::Operation)
        } else if (has_json_type || ["$ref", "enum", "properties"].into_iter().any(has))
            && !stands_alone
        {
            Some(Self::Type)
        } else {
            None
        }
    }

    /// For an object with comments or a slip in its syntax. Prose that quotes one does not count.
    fn of_broken_json(text: &str) -> Option<Self> {
        let is_comment = |line: &str| ["//", "/*", "*"].iter().any(|mark| line.starts_with(mark));
        let mut lines = text.lines().map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !is_comment(line))?;
        let quotes = |word: &str| text.contains(&format!("\"{word}\""));
        if !first.starts_with('{') {
            None
        } else if quotes("formatVersion") {
            Some(Self::Service)
        } else if quotes("action") && quotes("request") {
            Some(Self::Operation)
        } else {
            (quotes("type") && JSON_TYPES.into_iter().any(quotes)).then_some(Self::Type)
        }
    }
}
