//! Turns a file's bytes into text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The encoding that the first bytes prove, for a file that starts with a byte-order mark or ASCII.
pub(crate) fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}

/// The text without a byte-order mark, or `None` if the bytes are not in that encoding.
pub(crate) fn decode<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Option<Cow<'a, str>> {
    let (text, had_errors) = encoding.decode_with_bom_removal(bytes);
    (!had_errors).then_some(text)
}

/// The text of a file that should hold only ASCII, whichever editor saved it.
pub(crate) fn decode_lossy(bytes: &[u8]) -> Cow<'_, str> {
    let encoding = evident(bytes).unwrap_or(UTF_8);
    encoding.decode_with_bom_removal(bytes).0
}
