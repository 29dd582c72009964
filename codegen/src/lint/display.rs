//! The report of `lint`. A whole product has thousands of findings, so only the first of each lint
//! are quoted.

use std::collections::BTreeMap;
use std::path::Path;

use annotate_snippets::{Group, Level, Renderer};

use super::finding::Finding;
use super::fix::Mended;
use crate::model::Lint;
use crate::read::{self, Json, Source};
use crate::report::{Quoter, Report, Span, printable};

/// How many findings of one lint are quoted. The others get a line each.
const MAX_QUOTED: usize = 3;
/// How many get that line, of those that need no person. The others are only counted.
const MAX_FIXABLE_LISTED: usize = 10;

pub(super) fn render(
    findings: &[Finding],
    mended: &Mended,
    sources: &[Source],
    root: &Path,
) -> String {
    let mut places = Places {
        sources,
        quoter: Quoter::new(sources, root),
        parsed: BTreeMap::new(),
    };
    let mut text = String::new();
    let mut summary = String::new();
    for lint in Lint::ALL {
        let of_lint = Vec::from_iter(findings.iter().filter(|it| it.lint == *lint));
        text += &section(of_lint.clone(), &mut places);
        let fixable = of_lint.iter().filter(|it| !it.fix.is_empty()).count();
        let counts = [
            (mended.get(lint).copied().unwrap_or_default(), "fixed"),
            (fixable, "for `--fix`"),
            (of_lint.len() - fixable, "for you to decide"),
        ];
        let counts = counts.iter().filter(|(count, _)| *count > 0);
        let counts = Vec::from_iter(counts.map(|(count, what)| format!("{count} {what}")));
        if !counts.is_empty() {
            summary += &format!("{}: {}\n", lint.name, counts.join(", "));
        }
    }
    let total = match findings.len() {
        0 => "no findings".to_owned(),
        1 => "1 finding".to_owned(),
        count => format!("{count} findings"),
    };
    format!("{text}{summary}{}: {total}\n", root.display())
}

/// The findings of one lint, and first those that need a person.
fn section(mut findings: Vec<&Finding>, places: &mut Places<'_>) -> String {
    findings.sort_by_key(|finding| (!finding.fix.is_empty(), &finding.place));
    let (quoted, others) = findings.split_at(findings.len().min(MAX_QUOTED));
    let mut text = String::new();
    for (index, finding) in quoted.iter().enumerate() {
        text += &places.quote(finding, index == 0);
        text += "\n\n";
    }
    if let Some(first) = others.first() {
        text += &format!("more of `{}`:\n", first.lint.name);
        let unfixable = others.iter().filter(|it| it.fix.is_empty()).count();
        let listed = others.len().min(unfixable + MAX_FIXABLE_LISTED);
        for finding in &others[..listed] {
            let span = places.span(finding);
            let place = places.quoter.place(span);
            text += &format!("  {place}: {}\n", printable(&finding.message));
        }
        if listed < others.len() {
            text += &format!("  and {} more that `--fix` mends\n", others.len() - listed);
        }
        text += "\n";
    }
    text
}

struct Places<'a> {
    sources: &'a [Source],
    quoter: Quoter<'a>,
    parsed: BTreeMap<usize, Option<Json>>,
}

impl Places<'_> {
    fn quote(&mut self, finding: &Finding, explains: bool) -> String {
        let Lint { name, why } = finding.lint;
        let span = self.span(finding);
        let mut hint = printable(&finding.hint).to_string();
        if !finding.fix.is_empty() {
            hint += "; `--fix` does that";
        }
        let title = Level::WARNING.primary_title(&finding.message).id(name);
        let mut group = Group::with_title(title)
            .elements(self.quoter.quote(span, None))
            .element(Level::HELP.message(hint));
        if explains {
            let allow = format!("if it is right as it is, add `\"x-allow\": [\"{name}\"]`");
            group = group.elements([Level::NOTE.message(why), Level::NOTE.message(allow)]);
        }
        Renderer::plain().render(&[group])
    }

    /// The member at a finding's place, from its key to the end of its value.
    fn span(&mut self, finding: &Finding) -> Span {
        let is_its_file = |source: &Source| source.path == finding.place.file;
        let file = self.sources.iter().position(is_its_file).unwrap_or(0);
        let parse = || read::parse(file, &self.sources[file].text, &mut Report::default());
        let mut json = self.parsed.entry(file).or_insert_with(parse).as_ref();
        let mut span = json.map_or(Span::new(file, 0..0), |json| json.span);
        for key in &finding.place.keys {
            let member = json.and_then(|it| it.members().iter().find(|it| it.key == *key));
            json = member.map(|member| &member.value);
            span = member.map_or(span, |member| Span {
                end: member.value.span.end,
                ..member.key_span
            });
        }
        span
    }
}
