//! An update in words.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;

use serde_json::Value;

use super::change::{Conflict, Difference};
use super::vendor::VendorFile;
use super::{Update, text};
use crate::DiffFormat;
use crate::read::Source;
use crate::report::printable;

/// A list or an object is cut after this many characters. Prose is shown whole.
const MAX_SHOWN: usize = 300;

/// A change of the vendor's that was held back, with the file and line of each side.
#[derive(Debug)]
pub(super) struct Entry {
    title: String,
    /// Each place in the spec that it concerns.
    ours: Vec<String>,
    old: String,
    new: String,
}

/// The lines are those of `sources`, the spec as the update leaves it.
///
/// Prose comes last. The vendor rewords a sentence wherever it stands, and that is one entry.
pub(super) fn entries(
    conflicts: &[Conflict],
    folder: &Path,
    sources: &[Source],
    vendor: &VendorFile,
) -> Vec<Entry> {
    let mut conflicts = Vec::from_iter(conflicts);
    conflicts.sort_by_key(|conflict| conflict.difference.place.is_prose());
    let vendor_lines: Vec<_> = vendor
        .document
        .text
        .match_indices('\n')
        .map(|(at, _)| at)
        .collect();
    let mut positions = HashMap::new();
    let mut entries = Vec::new();
    for Conflict { difference, reason } in conflicts {
        let Difference {
            place,
            address,
            ours,
            old,
            new,
        } = difference;
        let change = ((!place.is_prose()).then_some(address), old, new);
        let position = *positions.entry(change).or_insert_with(|| {
            let offset = vendor.offset(place);
            let line = 1 + vendor_lines.partition_point(|&end| end < offset);
            entries.push(Entry {
                title: format!("{place}: {reason}"),
                ours: Vec::new(),
                old: shown(old.as_ref()),
                new: format!(
                    "{}:{line}: {}",
                    vendor.document.path.display(),
                    shown(new.as_ref())
                ),
            });
            entries.len() - 1
        });
        let source = sources.iter().find(|source| source.path == address.file);
        let text = source.map_or("", |source| &source.text);
        let before = &text[..text::offset(text, &address.keys)];
        let line = 1 + before.matches('\n').count();
        let file = folder.join(&address.file);
        let ours = format!("{}:{line}: {}", file.display(), shown(ours.as_ref()));
        // Each operation that uses a shared type finds the same conflict in it.
        if !entries[position].ours.contains(&ours) {
            entries[position].ours.push(ours);
        }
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
            let mut lines = vec![entry.title.clone()];
            lines.extend(entry.ours.iter().map(|it| format!("  spec:       {it}")));
            lines.push(format!("  vendor now: {}", entry.new));
            lines.push(format!("  vendor was: {}", entry.old));
            lines
        });
        let files = self.files.0.iter().map(|(file, revision)| {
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
