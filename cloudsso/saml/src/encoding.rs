//! Turns a file's bytes into text.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

/// The encoding that the first bytes prove. XML's standard also knows UTF-16 without a byte-order
/// mark, by the zero in its first character.
pub(crate) fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=0x7f, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7f, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    }
}
