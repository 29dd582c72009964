//! Spans as lines and columns of their files.

use std::cell::OnceCell;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Origin, Snippet};

use super::{Source, Span, printable};

/// How much of a line is shown on each side of a span's start. A minified file is one line.
const MAX_CONTEXT_CHARS: usize = 160;

pub(crate) struct Quoter<'a> {
    sources: &'a [Source],
    root: &'a Path,
    /// For each file that has been quoted, the offset at which each line starts.
    line_starts: Vec<OnceCell<Vec<usize>>>,
}

/// Where a span starts.
struct Position<'a> {
    path: String,
    line: usize,
    /// The line up to there.
    before: &'a str,
}

impl Position<'_> {
    fn column(&self) -> usize {
        1 + self.before.chars().count()
    }
}

impl<'a> Quoter<'a> {
    pub(crate) fn new(sources: &'a [Source], root: &'a Path) -> Self {
        let line_starts = vec![OnceCell::new(); sources.len()];
        Self {
            sources,
            root,
            line_starts,
        }
    }

    /// As `path:line:column`.
    pub(crate) fn place(&self, span: Span) -> String {
        let position = self.position(span);
        format!(
            "{}:{}:{}",
            printable(&position.path),
            position.line,
            position.column()
        )
    }

    /// The place of a span, and its first line: the rest of a large object would bury the cause.
    pub(crate) fn quote(&self, span: Span, label: Option<&'a str>) -> Vec<Element<'a>> {
        let text = &self.sources[span.file as usize].text;
        let start = span.start as usize;
        let position = self.position(span);
        let shown_before = shown_bytes(position.before.chars().rev());
        let shown_after = shown_bytes(
            text[start..]
                .chars()
                .take_while(|c| !matches!(c, '\r' | '\n')),
        );

        let underlined =
            shown_before..shown_before + shown_after.min((span.end - span.start) as usize);
        let snippet = Snippet::source(&text[start - shown_before..start + shown_after])
            .line_start(position.line)
            .fold(false)
            .annotation(AnnotationKind::Primary.span(underlined).label(label));
        if shown_before == position.before.len() {
            return vec![snippet.path(position.path).into()];
        }
        // The snippet would count its column from where the line was cut.
        let column = position.column();
        let origin = Origin::path(position.path)
            .line(position.line)
            .char_column(column);
        vec![origin.into(), snippet.into()]
    }

    fn position(&self, span: Span) -> Position<'a> {
        let Source { path, text } = &self.sources[span.file as usize];
        let line_starts = self.line_starts[span.file as usize].get_or_init(|| {
            let after_line_ends = text.match_indices('\n').map(|(at, _)| at + 1);
            [0].into_iter().chain(after_line_ends).collect()
        });
        let start = span.start as usize;
        let line = line_starts.partition_point(|&line_start| line_start <= start);
        Position {
            path: self.root.join(path).display().to_string(),
            line,
            before: &text[line_starts[line - 1]..start],
        }
    }
}

fn shown_bytes(chars: impl Iterator<Item = char>) -> usize {
    chars.take(MAX_CONTEXT_CHARS).map(char::len_utf8).sum()
}
