//! Prints diagnostics the way rustc does.

use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Snippet};

use super::{Diagnostic, Span, printable};
use crate::Error;
use crate::read::Source;

/// Past this many, the rest are only counted.
const MAX_SHOWN: usize = 1000;
/// How much of a line is shown on each side of a span's start. A minified file is one line.
const MAX_CONTEXT_CHARS: usize = 160;

pub(crate) fn render(diagnostics: &[Diagnostic], sources: &[Source], root: &Path) -> Error {
    let quote = |span: Span, label| quote(&sources[span.file as usize], root, span, label);
    let mut groups: Vec<_> = (diagnostics.iter().take(MAX_SHOWN))
        .map(|diagnostic| {
            Group::with_title(Level::ERROR.primary_title(&diagnostic.message))
                .elements(quote(diagnostic.span, None))
                .elements(
                    diagnostic
                        .other
                        .into_iter()
                        .flat_map(|span| quote(span, Some("the other one"))),
                )
                .element(Level::HELP.message(printable(&diagnostic.hint)))
        })
        .collect();
    if diagnostics.len() > 1 {
        let mut total = format!("found {} errors", diagnostics.len());
        if diagnostics.len() > MAX_SHOWN {
            total += &format!(", of which the first {MAX_SHOWN} are shown");
        }
        groups.push(Group::with_title(Level::ERROR.primary_title(total)));
    }
    Error::rendered(|renderer| {
        let blocks = groups
            .iter()
            .map(|group| renderer.render(std::slice::from_ref(group)));
        blocks.collect::<Vec<_>>().join("\n\n")
    })
}

/// The place of a span, and its first line: the rest of a large object would bury the cause.
fn quote<'a>(
    source: &'a Source,
    root: &Path,
    span: Span,
    label: Option<&'a str>,
) -> Vec<Element<'a>> {
    let (before, rest) = source.text.split_at(span.start as usize);
    let line = 1 + before.bytes().filter(|&byte| byte == b'\n').count();
    let before = before.rsplit('\n').next().unwrap_or_default();
    let shown_before: usize = before
        .chars()
        .rev()
        .take(MAX_CONTEXT_CHARS)
        .map(char::len_utf8)
        .sum();
    let shown_after: usize = rest
        .chars()
        .take(MAX_CONTEXT_CHARS)
        .take_while(|c| !matches!(c, '\r' | '\n'))
        .map(char::len_utf8)
        .sum();

    let start = span.start as usize;
    let underlined = shown_before..shown_before + shown_after.min((span.end - span.start) as usize);
    let snippet = Snippet::source(&source.text[start - shown_before..start + shown_after])
        .line_start(line)
        .fold(false)
        .annotation(AnnotationKind::Primary.span(underlined).label(label));
    let path = root.join(&source.path).display().to_string();
    if shown_before == before.len() {
        return vec![snippet.path(path).into()];
    }
    // The snippet would count its column from where the line was cut.
    let origin = Origin::path(path)
        .line(line)
        .char_column(1 + before.chars().count());
    vec![origin.into(), snippet.into()]
}
