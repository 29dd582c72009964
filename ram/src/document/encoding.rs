//! Bytes to text. Windows PowerShell writes UTF-16 when output is redirected to a file.

use std::borrow::Cow;

use super::error::{ParseError, Problem};

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ParseError> {
    // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
    match bytes {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes).map(Cow::Owned),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes).map(Cow::Owned),
        _ => str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
            let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
            ParseError::after(&valid, Problem::Encoding("UTF-8"))
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ParseError> {
    let invalid_after = |text: &str| ParseError::after(text, Problem::Encoding("UTF-16"));
    let (pairs, left_over) = bytes.as_chunks();
    let mut text = String::new();
    for c in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(c.map_err(|_| invalid_after(&text))?);
    }
    if left_over.is_empty() {
        Ok(text)
    } else {
        Err(invalid_after(&text))
    }
}
