//! Prints diagnostics the way rustc does.

use std::collections::HashMap;
use std::path::Path;

use annotate_snippets::{Group, Level};

use super::quote::Quoter;
use super::{Diagnostic, Source, Span, printable};
use crate::Error;

/// Past this many, the rest are only counted.
const MAX_SHOWN: usize = 1000;
/// How many further places of one diagnostic are listed.
const MAX_PLACES: usize = 10;

/// A diagnostic, and the later places of which exactly the same is said.
struct Folded<'a> {
    first: &'a Diagnostic,
    repeats: Vec<Span>,
}

pub(crate) fn render(diagnostics: &[Diagnostic], sources: &[Source], root: &Path) -> Error {
    let quoter = Quoter::new(sources, root);
    let folded = fold(diagnostics);
    let shown = folded.iter().take(MAX_SHOWN);
    let mut groups = Vec::from_iter(shown.map(|folded| group(folded, &quoter)));
    if diagnostics.len() > 1 {
        let mut total = match folded.len() {
            1 => "found 1 error".to_owned(),
            count => format!("found {count} errors"),
        };
        if folded.len() < diagnostics.len() {
            total += &format!(" in {} places", diagnostics.len());
        }
        if folded.len() > MAX_SHOWN {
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

/// One fault in a shared type shows wherever the type is used, and is still only one.
fn fold(diagnostics: &[Diagnostic]) -> Vec<Folded<'_>> {
    let mut folded = Vec::new();
    let mut positions = HashMap::new();
    for diagnostic in diagnostics {
        let words = (&diagnostic.message, &diagnostic.hint, diagnostic.other);
        let position = *positions.entry(words).or_insert(folded.len());
        match folded.get_mut(position) {
            Some(Folded { repeats, .. }) => repeats.push(diagnostic.span),
            None => folded.push(Folded {
                first: diagnostic,
                repeats: Vec::new(),
            }),
        }
    }
    folded
}

fn group<'a>(folded: &Folded<'a>, quoter: &Quoter<'a>) -> Group<'a> {
    let Folded { first, repeats } = folded;
    let mut group = Group::with_title(Level::ERROR.primary_title(&first.message))
        .elements(quoter.quote(first.span, None));
    if let Some(other) = first.other {
        group = group.elements(quoter.quote(other, Some("the other one")));
    }
    if !repeats.is_empty() {
        let listed = repeats.iter().take(MAX_PLACES);
        let mut lines =
            Vec::from_iter(listed.map(|&span| format!("also at {}", quoter.place(span))));
        if repeats.len() > MAX_PLACES {
            lines.push(format!("and at {} more", repeats.len() - MAX_PLACES));
        }
        group = group.element(Level::NOTE.message(lines.join("\n")));
    }
    group.element(Level::HELP.message(printable(&first.hint)))
}
