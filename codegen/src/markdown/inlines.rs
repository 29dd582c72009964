//! What is inside one block: text, code, links and stress.

use std::mem::take;
use std::ops::Range;

use super::vendor::{self, Markup, Piece, Tags};
use super::{code, escape, harmless_at_line_start, visible};

/// In [`Inlines::written`], a space at which a line may wrap. Inline code has plain spaces.
const SPACE: char = '\n';
/// In [`Inlines::written`], the end of a paragraph.
const BREAK: char = '\r';

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Setting {
    #[default]
    Paragraph,
    Heading,
    Cell,
}

#[derive(Default)]
pub(super) struct Inlines {
    pub setting: Setting,
    tags: Tags,
    /// Text that is not escaped yet. The parser hands one word over in several parts.
    pending: String,
    /// Markdown, but for the marks of stress, which depend on what comes after them.
    written: String,
    stressed: Vec<(Range<usize>, &'static str)>,
    /// Where each open stress starts, and its mark. Only the outermost counts, as with links.
    open_stress: Vec<(usize, &'static str)>,
    /// Where each open link starts, and its address if it has a usable one.
    open_links: Vec<(usize, Option<String>)>,
}

impl Inlines {
    pub(super) fn new(tags: Tags) -> Self {
        Self {
            tags,
            ..Self::default()
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.pending.is_empty() && self.written.is_empty()
    }

    pub(super) fn text(&mut self, text: &str) {
        self.pending += text;
    }

    pub(super) fn code(&mut self, text: &str) {
        self.flush();
        let text = text.trim();
        if text.is_empty() {
            return self.space();
        }
        // Code that touched a backtick would change the length of its fence.
        if self.written.ends_with('`') {
            self.space();
        }
        self.written += &match self.setting {
            Setting::Cell => code(text).replace('|', "\\|"),
            _ => code(text),
        };
    }

    pub(super) fn line_break(&mut self) {
        self.flush();
        let is_inside_markup = !self.open_links.is_empty() || !self.open_stress.is_empty();
        if self.setting == Setting::Paragraph && !is_inside_markup {
            self.written.push(BREAK);
        } else {
            self.space();
        }
    }

    pub(super) fn open_stress(&mut self, mark: &'static str) {
        self.flush();
        if self.open_links.is_empty() {
            self.open_stress.push((self.written.len(), mark));
        }
    }

    pub(super) fn close_stress(&mut self) {
        self.flush();
        if self.open_links.is_empty()
            && let Some((start, mark)) = self.open_stress.pop()
            && self.open_stress.is_empty()
            && let Some(range) = self.words_since(start)
        {
            match self.stressed.last_mut() {
                Some((last, _)) if last.end == range.start => last.end = range.end,
                _ => self.stressed.push((range, mark)),
            }
        }
    }

    pub(super) fn open_link(&mut self, target: &str) {
        self.flush();
        self.open_links
            .push((self.written.len(), vendor::address(target)));
    }

    pub(super) fn close_link(&mut self) {
        self.flush();
        if let Some((start, Some(address))) = self.open_links.pop()
            && self.open_links.is_empty()
            && let Some(label) = self.words_since(start)
        {
            self.written.insert_str(label.end, &format!("]({address})"));
            self.written.insert(label.start, '[');
        }
    }

    /// The block as one line.
    pub(super) fn take_line(&mut self) -> String {
        self.take_wrapped(usize::MAX).concat().join(" ")
    }

    /// The lines of each paragraph.
    pub(super) fn take_wrapped(&mut self, width: usize) -> Vec<Vec<String>> {
        self.flush();
        let block = std::mem::replace(self, Self::new(self.tags));
        let text = block.with_stress();
        text.split(BREAK).map(|text| wrap(text, width)).collect()
    }

    fn space(&mut self) {
        self.written.push(SPACE);
    }

    /// What was written from `start` on, without the spaces around it.
    fn words_since(&self, start: usize) -> Option<Range<usize>> {
        let words = self.written[start..].trim_start_matches(SPACE);
        let start = self.written.len() - words.len();
        let length = words.trim_end_matches(SPACE).len();
        (length > 0).then_some(start..start + length)
    }

    fn flush(&mut self) {
        if self.pending.is_empty() {
            return;
        }
        for piece in self.tags.pieces(&take(&mut self.pending)) {
            match piece {
                Piece::Text(text) => self.words(&text),
                Piece::Open(Markup::Stress(mark)) => self.open_stress(mark),
                Piece::Close(Markup::Stress(_)) => self.close_stress(),
                Piece::Link(target) => self.open_link(&target),
                Piece::Close(Markup::Link) => self.close_link(),
                Piece::Open(Markup::Label(label)) => {
                    self.space();
                    self.open_stress("**");
                    self.words(label);
                    self.close_stress();
                    self.space();
                }
                Piece::Open(Markup::Block) | Piece::Close(Markup::Block) => self.line_break(),
                Piece::Open(Markup::Cell) => self.space(),
                Piece::Open(_) | Piece::Close(_) => {}
            }
        }
    }

    fn words(&mut self, text: &str) {
        for (index, word) in visible(text).split(' ').enumerate() {
            if index > 0 {
                self.space();
            }
            self.word(word);
        }
        // Before a link, it would make an image.
        if self.written.ends_with('!') && text.ends_with('!') {
            self.written.insert(self.written.len() - 1, '\\');
        }
    }

    fn word(&mut self, word: &str) {
        // rustdoc warns of a bare URL. Most are examples, so they become code and not links.
        if let Some(url) = url_in(word) {
            self.written += &escape(&word[..url.start]);
            self.code(&word[url.clone()]);
            return self.written += &escape(&word[url.end..]);
        }
        let before = &self.written;
        let needs_escape = match word.chars().next() {
            // It could complete a URL whose parts had only a tag between them.
            Some('/') => before.ends_with(':') || before.ends_with(":/"),
            // As the start of a link, it would make a footnote.
            Some('^') => true,
            // It could close the heading.
            Some('#') => self.setting == Setting::Heading,
            _ => false,
        };
        if needs_escape {
            self.written.push('\\');
        }
        self.written += &escape(word);
    }

    /// Leaves out any marks that would show as asterisks, as in `**Note:**this`.
    fn with_stress(self) -> String {
        let text = &self.written;
        let mut marked = String::with_capacity(text.len());
        let mut copied = 0;
        for (range, mark) in self.stressed {
            let inside = &text[range.clone()];
            if can_mark(
                inside.chars().next(),
                text[..range.start].chars().next_back(),
            ) && can_mark(inside.chars().next_back(), text[range.end..].chars().next())
            {
                marked.extend([&text[copied..range.start], mark, inside, mark]);
                copied = range.end;
            }
        }
        marked + &text[copied..]
    }
}

/// Whether Markdown takes asterisks between these two characters as the edge of a stress.
fn can_mark(inside: Option<char>, outside: Option<char>) -> bool {
    let is_gap =
        |c: char| c.is_whitespace() || c.is_ascii_punctuation() || "，。：；、（）".contains(c);
    inside.is_some_and(char::is_alphanumeric) || outside.is_none_or(is_gap)
}

/// From the first scheme in `word` to its end, but for the punctuation of the sentence.
fn url_in(word: &str) -> Option<Range<usize>> {
    let scheme = word.find("://")?;
    let before = word[..scheme].trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    let end = word.trim_end_matches(['.', ',', ';', ')', '"', '。']).len();
    Some(before.len()..end)
}

fn wrap(paragraph: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split(SPACE).filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + word.len() <= width => line.extend([" ", word]),
            _ => lines.push(harmless_at_line_start(word.to_owned())),
        }
    }
    lines
}
