//! Conflicts in words, with the file and line of each side.

use std::collections::HashMap;
use std::path::Path;

use serde_json::Value;

use super::proposal::{Conflict, Difference};
use super::vendor::VendorFile;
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
    vendor: &VendorFile,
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
        let change = ((!place.is_prose()).then_some(address), old, new);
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
