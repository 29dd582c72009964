//! Descriptions in the vendor's Markdown, parsed and written again in a form that is safe in rustdoc.
//!
//! Nothing of the source passes through: every mark in the result is one that we wrote.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::inlines::{Inlines, Setting};
use super::vendor::{self, Tags};
use super::visible;

/// Lists and quotes inside more than this many others are not indented further.
const MAX_NESTING: usize = 8;
/// Markdown reads no longer number as that of an item.
const MAX_ITEM_NUMBER: u64 = 999_999_999;

/// The lines of `source`, which open no doctest and hold no HTML. Paragraphs wrap at `width`.
pub(crate) fn render(source: &str, width: usize) -> Vec<String> {
    let mut writer = Writer {
        width,
        lines: Vec::new(),
        containers: Vec::new(),
        too_deep: 0,
        lists: Vec::new(),
        inlines: Inlines::new(Tags::closed_in(source)),
        code: None,
        rows: Vec::new(),
    };
    for event in Parser::new_ext(&vendor::masked(source), Options::ENABLE_TABLES) {
        writer.event(event);
    }
    writer.lines
}

struct Writer {
    width: usize,
    lines: Vec<String>,
    /// The quotes and items around the current block, outermost first.
    containers: Vec<Container>,
    /// How many more of them there are, past [`MAX_NESTING`].
    too_deep: usize,
    lists: Vec<List>,
    inlines: Inlines,
    /// The text of the code block that is open.
    code: Option<String>,
    /// The cells of the table that is open.
    rows: Vec<Vec<String>>,
}

struct List {
    /// The number of the next item, if the list has numbers.
    number: Option<u64>,
    /// How many lines there were before it.
    start: usize,
}

/// A quote or an item. Its marker is written with its first line, so an empty one leaves no trace.
struct Container {
    marker: Option<String>,
    /// What opens each later line.
    indent: String,
    /// Whether it can follow the line before it with no blank line between.
    is_tight: bool,
}

impl Writer {
    fn event(&mut self, event: Event<'_>) {
        match event {
            Event::Start(tag) => self.start(tag),
            Event::End(tag) => self.end(tag),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                match &mut self.code {
                    Some(code) => code.push_str(&text),
                    None => self.inlines.text(&text),
                }
            }
            Event::Code(code) => self.inlines.code(&vendor::unmasked(&code)),
            Event::SoftBreak => self.inlines.text(" "),
            Event::HardBreak => self.inlines.line_break(),
            _ => self.paragraphs(),
        }
    }

    fn start(&mut self, tag: Tag<'_>) {
        match tag {
            Tag::Strong => return self.inlines.open_stress("**"),
            Tag::Emphasis => return self.inlines.open_stress("*"),
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                return self.inlines.open_link(&dest_url);
            }
            // The text of an item in a tight list is in no paragraph, so any block may end it.
            _ => self.paragraphs(),
        }
        match tag {
            Tag::BlockQuote(_) => self.enter(Container {
                marker: Some("> ".into()),
                indent: "> ".into(),
                is_tight: false,
            }),
            Tag::List(number) => self.lists.push(List {
                number,
                start: self.lines.len(),
            }),
            Tag::Item => self.item(),
            Tag::CodeBlock(_) => self.code = Some(String::new()),
            Tag::Heading { .. } => self.inlines.setting = Setting::Heading,
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            Tag::TableCell => self.inlines.setting = Setting::Cell,
            _ => {}
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis => self.inlines.close_stress(),
            TagEnd::Link | TagEnd::Image => self.inlines.close_link(),
            TagEnd::BlockQuote(_) | TagEnd::Item => self.leave(),
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::CodeBlock => self.code_block(),
            TagEnd::Heading(level) => {
                let title = self.inlines.take_line();
                let marks = "#".repeat(level as usize);
                self.block((!title.is_empty()).then(|| format!("{marks} {title}")));
            }
            TagEnd::TableCell => {
                let cell = self.inlines.take_line();
                if let Some(row) = self.rows.last_mut() {
                    row.push(cell);
                }
            }
            TagEnd::Table => self.table(),
            _ => self.paragraphs(),
        }
    }

    fn item(&mut self) {
        let is_in_item = self
            .containers
            .last()
            .is_some_and(|outer| outer.marker.is_none() && outer.indent.starts_with(' '));
        let Some(list) = self.lists.last_mut() else {
            return;
        };
        let marker = match list.number {
            Some(number) => format!("{number}. "),
            None => "- ".to_owned(),
        };
        // Only a bullet or a 1 can interrupt a paragraph.
        let interrupts = list.number.is_none_or(|number| number == 1);
        let is_tight = self.lines.len() > list.start || is_in_item && interrupts;
        list.number = list.number.map(|number| MAX_ITEM_NUMBER.min(number + 1));
        self.enter(Container {
            indent: " ".repeat(marker.len()),
            marker: Some(marker),
            is_tight,
        });
    }

    fn enter(&mut self, container: Container) {
        if self.containers.len() < MAX_NESTING {
            self.containers.push(container);
        } else {
            self.too_deep += 1;
        }
    }

    fn leave(&mut self) {
        self.paragraphs();
        if self.too_deep > 0 {
            self.too_deep -= 1;
        } else {
            self.containers.pop();
        }
    }

    fn paragraphs(&mut self) {
        if self.inlines.is_empty() {
            return;
        }
        let indent: usize = self.containers.iter().map(|outer| outer.indent.len()).sum();
        for lines in self.inlines.take_wrapped(self.width.saturating_sub(indent)) {
            self.block(lines);
        }
    }

    /// Whatever its language, code is fenced as `text`, which rustdoc does not run.
    fn code_block(&mut self) {
        let code = vendor::unmasked(&self.code.take().unwrap_or_default());
        if code.trim().is_empty() {
            return;
        }
        let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(3.max(longest_run + 1));
        let mut lines = vec![format!("{fence}text")];
        lines.extend(
            code.lines()
                .map(|line| visible(&line.replace('\t', "    "))),
        );
        lines.push(fence);
        self.block(lines);
    }

    fn table(&mut self) {
        let mut rows = std::mem::take(&mut self.rows);
        if let Some(head) = rows.first() {
            rows.insert(1, vec!["---".to_owned(); head.len()]);
        }
        self.block(rows.iter().map(|row| format!("| {} |", row.join(" | "))));
    }

    fn block(&mut self, lines: impl IntoIterator<Item = String>) {
        for (index, line) in lines.into_iter().enumerate() {
            if index == 0 && !self.lines.is_empty() {
                self.separate();
            }
            let mut prefixed = String::new();
            for Container { marker, indent, .. } in &mut self.containers {
                prefixed += marker.take().as_ref().unwrap_or(indent);
            }
            prefixed += &line;
            prefixed.truncate(prefixed.trim_end().len());
            self.lines.push(prefixed);
        }
    }

    /// Writes the blank line before a block, inside the containers that have begun.
    fn separate(&mut self) {
        let begun = self
            .containers
            .partition_point(|outer| outer.marker.is_none());
        if !self.containers.get(begun).is_some_and(|new| new.is_tight) {
            let indents = self.containers[..begun].iter().map(|outer| &*outer.indent);
            self.lines
                .push(String::from_iter(indents).trim_end().to_owned());
        }
    }
}
