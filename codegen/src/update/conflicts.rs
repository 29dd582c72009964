//! Conflicts and notes in words, with the place of each in the spec and in the vendor's file.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use serde_json::Value;

use super::proposal::{Conflict, Difference, Note};
use super::vendor::Vendor;
use crate::edit::json_spec::Address;
use crate::edit::text;
use crate::read::Source;

/// A list or an object is cut after this many characters. Prose is shown whole.
const MAX_SHOWN: usize = 300;

/// A change of the vendor's that was held back.
#[derive(Debug)]
pub(super) struct ShownConflict {
    title: String,
    /// Each place in the spec that it concerns.
    ours: Vec<String>,
    old: String,
    new: String,
}

impl ShownConflict {
    pub(super) fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.title.clone()];
        lines.extend(self.ours.iter().map(|it| format!("  spec:       {it}")));
        lines.push(format!("  vendor now: {}", self.new));
        lines.push(format!("  vendor was: {}", self.old));
        lines
    }
}

/// The lines are those of `sources`, the spec as the update leaves it.
///
/// Prose comes last. The vendor rewords a sentence wherever it stands, and that is one entry.
pub(super) fn show(
    conflicts: &[Conflict],
    folder: &Path,
    sources: &[Source],
    vendor: &Vendor<'_>,
) -> Vec<ShownConflict> {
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
        // The uses of a shared type may differ, and it is still one matter.
        let change = if place.is_prose() {
            (None, old.as_ref(), new.as_ref())
        } else {
            (Some(address), None, None)
        };
        let position = *positions.entry(change).or_insert_with(|| {
            let offset = vendor.offset(place);
            let line = 1 + vendor_lines.partition_point(|&end| end < offset);
            entries.push(ShownConflict {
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
        let (value, path) = (shown(ours.as_ref()), json_path(address));
        let ours = format!("{}:{line}: {value} (at {path})", file.display());
        // Each operation that uses a shared type finds the same conflict in it.
        if !entries[position].ours.contains(&ours) {
            entries[position].ours.push(ours);
        }
    }
    entries
}

/// Each note once, though every use of a shared type makes it.
pub(super) fn show_notes(notes: &[Note], folder: &Path) -> Vec<String> {
    let mut seen = HashSet::new();
    let distinct = notes
        .iter()
        .filter(|it| seen.insert((&it.address, &it.text)));
    let line = |note: &Note| {
        let file = folder.join(&note.address.file);
        let path = json_path(&note.address);
        format!(
            "{}: {} ({} at {path})",
            note.subject,
            note.text,
            file.display()
        )
    };
    distinct.map(line).collect()
}

fn json_path(address: &Address) -> String {
    if address.keys.is_empty() {
        "/".to_owned()
    } else {
        address.pointer()
    }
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
