//! A diff in words.

use serde::Serialize;

use super::log::{Change, Impact};
use super::{Diff, DiffFormat};
use crate::markdown::{code, inline};
use crate::report::printable;

const SECTIONS: [(Impact, &str); 3] = [
    (Impact::Breaking, "Breaking changes"),
    (Impact::Permissions, "Permission changes"),
    (Impact::Compatible, "Compatible changes"),
];

/// From `text`, `markdown` or `json`.
impl std::str::FromStr for DiffFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "text" => Ok(Self::Text),
            "markdown" => Ok(Self::Markdown),
            "json" => Ok(Self::Json),
            _ => Err("expected `text`, `markdown` or `json`".into()),
        }
    }
}

#[derive(Serialize)]
struct Document<'a> {
    breaking: bool,
    changes: &'a [Change],
}

impl Diff {
    /// The changes, operation by operation, ending in a newline.
    pub fn render(&self, format: DiffFormat) -> String {
        if format == DiffFormat::Json {
            let document = Document {
                breaking: self.is_breaking(),
                changes: &self.changes,
            };
            return serde_json::to_string_pretty(&document).expect("a diff holds only text") + "\n";
        } else if self.changes.is_empty() {
            return "No changes.\n".into();
        }
        let sections = SECTIONS.iter().filter_map(|&(impact, title)| {
            let changes: Vec<_> = self
                .changes
                .iter()
                .filter(|change| change.impact == impact)
                .collect();
            (!changes.is_empty())
                .then(|| section(&format!("{title} ({})", changes.len()), &changes, format))
        });
        sections.collect::<Vec<_>>().join("\n")
    }
}

fn section(title: &str, changes: &[&Change], format: DiffFormat) -> String {
    let is_markdown = format == DiffFormat::Markdown;
    let mut lines = if is_markdown {
        vec![format!("## {title}"), String::new()]
    } else {
        vec![title.to_owned()]
    };
    for group in changes.chunk_by(|a, b| a.subject == b.subject) {
        let subject = &group[0].subject;
        lines.push(if is_markdown {
            format!("- {}", code(subject))
        } else {
            format!("  {subject}")
        });
        lines.extend(group.iter().map(|Change { path, message, .. }| {
            match (is_markdown, path.is_empty()) {
                (true, true) => format!("  - {}", inline(message)),
                (true, false) => format!("  - {}: {}", code(path), inline(message)),
                (false, true) => format!("    {message}"),
                (false, false) => format!("    {path}: {message}"),
            }
        }));
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}
