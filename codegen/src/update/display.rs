//! An update in words.

use std::fmt;

use super::Update;
use super::conflicts::ShownConflict;
use crate::DiffFormat;
use crate::report::printable;

impl fmt::Display for Update {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let conflicts = self.conflicts.iter().map(ShownConflict::lines);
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
        section(
            f,
            "Reworded by the vendor, which may state a rule",
            self.reworded.iter().map(ShownConflict::lines),
        )?;
        section(f, "Notes", self.notes.iter().map(line))?;
        section(
            f,
            "New operations that need descriptions",
            self.undescribed.iter().map(line),
        )?;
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
