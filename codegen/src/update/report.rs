//! An update in words.

use std::collections::HashSet;
use std::fmt;
use std::path::Path;

use serde_json::Value;

use super::change::Conflict;
use super::vendor::VendorFile;
use super::{Update, text};
use crate::DiffFormat;
use crate::read::Source;
use crate::report::printable;

/// A list or an object is cut after this many characters. Prose is shown whole.
const MAX_SHOWN: usize = 300;

/// A conflict, with the file and line of each side.
#[derive(Debug)]
pub(super) struct Entry {
    title: String,
    ours: String,
    old: String,
    new: String,
}

/// The lines are those of `sources`, the spec as the update leaves it.
pub(super) fn entries(
    conflicts: &[Conflict],
    folder: &Path,
    sources: &[Source],
    vendor: &VendorFile,
) -> Vec<Entry> {
    let vendor_lines: Vec<_> = vendor.text.match_indices('\n').map(|(at, _)| at).collect();
    let mut seen = HashSet::new();
    let mut entries = Vec::new();
    for Conflict { difference, reason } in conflicts {
        let address = &difference.address;
        // Each operation that uses a shared type finds the same conflict in it.
        if !seen.insert((address, &difference.old, &difference.new)) {
            continue;
        }
        let source = sources.iter().find(|source| source.path == address.file);
        let text = source.map_or("", |source| &source.text);
        let line = 1 + text[..text::offset(text, &address.keys)]
            .matches('\n')
            .count();
        let file = folder.join(&address.file);
        let offset = vendor.offset(&difference.place);
        let vendor_line = 1 + vendor_lines.partition_point(|&end| end < offset);
        let vendor_file = vendor.path.display();
        entries.push(Entry {
            title: format!("{}: {reason}", difference.place),
            ours: format!(
                "{}:{line}: {}",
                file.display(),
                shown(difference.ours.as_ref())
            ),
            old: shown(difference.old.as_ref()),
            new: format!(
                "{vendor_file}:{vendor_line}: {}",
                shown(difference.new.as_ref())
            ),
        });
    }
    entries
}

fn shown(value: Option<&Value>) -> String {
    let Some(value) = value else {
        return "nothing".to_owned();
    };
    let text = value.to_string();
    match text.char_indices().nth(MAX_SHOWN) {
        Some((end, _)) if !value.is_string() => format!("{}...", &text[..end]),
        _ => text,
    }
}

impl fmt::Display for Update {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conflicts = self.conflicts.iter().map(|entry| {
            vec![
                entry.title.clone(),
                format!("  spec:       {}", entry.ours),
                format!("  vendor now: {}", entry.new),
                format!("  vendor was: {}", entry.old),
            ]
        });
        let files = self.files.iter().map(|(file, revision)| {
            let verb = match (&revision.before, &revision.after) {
                (None, _) => "add",
                (_, None) => "delete",
                _ => "edit",
            };
            vec![format!("{verb} {}", self.folder.join(file).display())]
        });
        let line = |text: &String| vec![text.clone()];
        section(f, "Conflicts, where the spec keeps its own", conflicts)?;
        section(f, "Notes", self.notes.iter().map(line))?;
        section(
            f,
            "New operations, which `--add` brings in",
            self.offered.iter().map(line),
        )?;
        section(f, "Files", files)?;
        f.write_str(&self.diff.render(DiffFormat::Text))
    }
}

/// Each entry is some lines.
fn section(
    f: &mut fmt::Formatter<'_>,
    title: &str,
    entries: impl ExactSizeIterator<Item = Vec<String>>,
) -> fmt::Result {
    if entries.len() == 0 {
        return Ok(());
    }
    writeln!(f, "{title} ({})", entries.len())?;
    for line in entries.flatten() {
        writeln!(f, "  {}", printable(&line))?;
    }
    writeln!(f)
}
