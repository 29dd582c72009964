//! Undoes the escapes of URLs, JSON and HTML, and remembers where each byte came from.

use std::ops::Range;

/// The bytes that an escape at the start of the text stands for, and its length.
pub(super) type Escape = fn(&[u8]) -> Option<(Vec<u8>, usize)>;

/// Text with some of its escapes undone.
pub(super) struct Unescaped {
    pub bytes: Vec<u8>,
    /// Where each byte stands in the original.
    sources: Vec<Range<usize>>,
}

impl Unescaped {
    /// The original itself.
    pub(super) fn new(text: &str) -> Self {
        Self {
            bytes: text.into(),
            sources: (0..text.len()).map(|at| at..at + 1).collect(),
        }
    }

    /// Undoes one kind of escape, once.
    pub(super) fn undo(&self, escape: Escape) -> Self {
        let mut bytes = Vec::with_capacity(self.bytes.len());
        let mut sources = Vec::with_capacity(self.bytes.len());
        for_each_piece(&self.bytes, escape, |plain, piece| {
            bytes.extend(plain);
            sources.resize(bytes.len(), self.source_of(piece));
        });
        Self { bytes, sources }
    }

    /// The part of the original that some of the bytes, at least one, came from.
    pub(super) fn source_of(&self, bytes: Range<usize>) -> Range<usize> {
        self.sources[bytes.start].start..self.sources[bytes.end - 1].end
    }
}

/// Undoes one kind of escape, where the origin of each byte does not matter.
pub(super) fn without_escapes(text: &str, escape: Escape) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for_each_piece(text.as_bytes(), escape, |plain, _| bytes.extend(plain));
    bytes
}

/// Visits each escape and each other byte, with what it stands for and its place.
fn for_each_piece(text: &[u8], escape: Escape, mut visit: impl FnMut(&[u8], Range<usize>)) {
    let mut at = 0;
    while at < text.len() {
        let escaped = escape(&text[at..]);
        let (plain, length) = match &escaped {
            Some((plain, length)) => (plain.as_slice(), *length),
            None => (&text[at..=at], 1),
        };
        visit(plain, at..at + length);
        at += length;
    }
}

pub(super) fn percent_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let digits = str::from_utf8(text.strip_prefix(b"%")?.get(..2)?).ok()?;
    Some((vec![u8::from_str_radix(digits, 16).ok()?], 3))
}

pub(super) fn json_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    text.strip_prefix(b"\\")?;
    // `\n`, `\u4e2d`, or a surrogate pair.
    [2, 6, 12].into_iter().find_map(|length| {
        let quoted = [b"\"", text.get(..length)?, b"\""].concat();
        Some((
            serde_json::from_slice::<String>(&quoted).ok()?.into_bytes(),
            length,
        ))
    })
}

pub(super) fn html_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let rest = text.strip_prefix(b"&")?;
    let name =
        str::from_utf8(&rest[..rest.iter().take(10).position(|&byte| byte == b';')?]).ok()?;
    let c = match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        _ => char::from_u32(match name.strip_prefix('#')?.strip_prefix(['x', 'X']) {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name[1..].parse().ok()?,
        })?,
    };
    Some((c.to_string().into_bytes(), name.len() + 2))
}
