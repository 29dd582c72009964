//! The tokens of JSON text.
//!
//! serde_json gives up on half a surrogate pair and on `1e999`, and hands out no number's digits, so
//! one such value would cost a whole reply. This accepts the same grammar.

use std::borrow::Cow;

use serde::de::Error;

use super::error::DecodeError;
use super::numbers;

const MAX_DEPTH: usize = 128;

type Decoded<T> = Result<T, DecodeError>;

/// The text of a JSON document, without a byte-order mark.
pub(super) fn json_text(bytes: &[u8]) -> Decoded<&str> {
    let text = str::from_utf8(bytes).map_err(DecodeError::not_utf8)?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(text))
}

/// A place in JSON text. Copy it to come back there.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(json: &'a str) -> Self {
        Self {
            rest: json,
            depth: 0,
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        self.rest
    }

    /// Makes sure that nothing follows.
    pub(super) fn end(&mut self) -> Decoded<()> {
        match self.peek() {
            Some(_) => Err(DecodeError::malformed()),
            None => Ok(()),
        }
    }

    /// The first byte of the next token.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match self.rest.as_bytes().first()? {
                b' ' | b'\n' | b'\r' | b'\t' => self.rest = &self.rest[1..],
                byte => return Some(*byte),
            }
        }
    }

    /// Passes `mark`, which is ASCII, if it comes next.
    #[inline]
    fn eat(&mut self, mark: u8) -> bool {
        let is_next = self.peek() == Some(mark);
        if is_next {
            self.rest = &self.rest[1..];
        }
        is_next
    }

    /// Passes a `null` if one comes next.
    #[inline]
    pub(super) fn eat_null(&mut self) -> bool {
        let is_next = self.peek() == Some(b'n') && self.rest.starts_with("null");
        if is_next {
            self.rest = &self.rest["null".len()..];
        }
        is_next
    }

    #[inline]
    pub(super) fn expect(&mut self, mark: u8) -> Decoded<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(DecodeError::malformed())
        }
    }

    /// Whether the list or object just opened has a first member. If not, passes its end.
    #[inline]
    pub(super) fn has_first(&mut self, end: u8) -> Decoded<bool> {
        if self.eat(end) {
            return Ok(false);
        }
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let cause = format_args!("nested more than {MAX_DEPTH} levels deep");
            return Err(Error::custom(cause));
        }
        Ok(true)
    }

    /// Whether another member follows. If not, passes the end.
    #[inline(always)]
    pub(super) fn has_next(&mut self, end: u8) -> Decoded<bool> {
        if self.eat(b',') {
            return Ok(true);
        }
        self.depth -= 1;
        self.expect(end).map(|()| false)
    }

    #[inline(always)]
    pub(super) fn string(&mut self) -> Decoded<Cow<'a, str>> {
        self.expect(b'"')?;
        let plain = self.plain_text();
        match self.rest.strip_prefix('"') {
            Some(rest) => {
                self.rest = rest;
                Ok(plain.into())
            }
            None => self.escaped_string(plain.to_owned()).map(Cow::Owned),
        }
    }

    /// The text up to the next quote, backslash or control character.
    #[inline]
    fn plain_text(&mut self) -> &'a str {
        let (plain, rest) = self.rest.split_at(plain_length(self.rest.as_bytes()));
        self.rest = rest;
        plain
    }

    #[cold]
    fn escaped_string(&mut self, mut text: String) -> Decoded<String> {
        loop {
            match self.next_char()? {
                '"' => return Ok(text),
                '\\' => text.push(self.escape()?),
                _ => return Err(DecodeError::malformed()),
            }
            text += self.plain_text();
        }
    }

    fn next_char(&mut self) -> Decoded<char> {
        let mut chars = self.rest.chars();
        let next = chars.next().ok_or_else(DecodeError::malformed)?;
        self.rest = chars.as_str();
        Ok(next)
    }

    fn escape(&mut self) -> Decoded<char> {
        Ok(match self.next_char()? {
            plain @ ('"' | '\\' | '/') => plain,
            'b' => '\u{8}',
            'f' => '\u{c}',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => {
                let unit = self.code_unit()?;
                let whole = char::from_u32(unit.into()).or_else(|| self.surrogate_pair(unit));
                // A service that cuts text by UTF-16 units leaves half a pair.
                whole.unwrap_or(char::REPLACEMENT_CHARACTER)
            }
            _ => return Err(DecodeError::malformed()),
        })
    }

    fn code_unit(&mut self) -> Decoded<u16> {
        (0..4).try_fold(0, |unit, _| {
            let digit = self
                .next_char()?
                .to_digit(16)
                .ok_or_else(DecodeError::malformed)?;
            Ok(unit << 4 | digit as u16)
        })
    }

    /// Passes the next escape only if it completes `first`.
    fn surrogate_pair(&mut self, first: u16) -> Option<char> {
        let mut ahead = Self {
            rest: self.rest.strip_prefix("\\u")?,
            ..*self
        };
        let second = ahead.code_unit().ok()?;
        let whole = char::decode_utf16([first, second]).next()?.ok()?;
        *self = ahead;
        Some(whole)
    }

    /// The text of a number, `true` or `false`, if one comes next.
    pub(super) fn unquoted(&mut self) -> Option<&'a str> {
        let length = match self.peek()? {
            b't' if self.rest.starts_with("true") => 4,
            b'f' if self.rest.starts_with("false") => 5,
            _ => numbers::length(self.rest.as_bytes())?,
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some(token)
    }

    /// Passes the next value if it is a scalar whose text, quoted or not, `convert` accepts.
    pub(super) fn converted<T>(&mut self, convert: fn(&str) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = match ahead.peek()? {
            b'"' => convert(&ahead.string().ok()?)?,
            _ => convert(ahead.unquoted()?)?,
        };
        *self = ahead;
        Some(value)
    }
}

/// How many bytes come before a quote, a backslash or a control character. Most of a reply is such
/// text, so this looks at eight bytes at a time.
#[inline]
fn plain_length(bytes: &[u8]) -> usize {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    // Sets the top bit of the first byte that is below `limit`, and of none before it.
    let below =
        |word: u64, limit: u64| word.wrapping_sub(EACH_BYTE * limit) & !word & (EACH_BYTE << 7);
    let equal = |word: u64, byte: u8| below(word ^ (EACH_BYTE * u64::from(byte)), 1);

    let (words, tail) = bytes.as_chunks::<8>();
    for (index, word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(*word);
        let found = below(word, 0x20) | equal(word, b'"') | equal(word, b'\\');
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    let is_plain = |byte: &&u8| !matches!(byte, ..0x20 | b'"' | b'\\');
    words.len() * 8 + tail.iter().take_while(is_plain).count()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::{collection::vec, sample::select};
    use serde::de::IgnoredAny;
    use serde_json::Value;

    fn scan(json: &str) -> Option<Value> {
        crate::from_json(json.as_bytes()).ok()
    }

    #[test]
    fn half_a_surrogate_pair_costs_one_character() {
        let text = scan(r#""\ud83d \ude42 \ud83d\u0041 \ud83d\ud83d\ude42""#).unwrap();
        assert_eq!(text, "\u{fffd} \u{fffd} \u{fffd}A \u{fffd}🙂");
    }

    const PIECES: &[&str] = &[
        "[", "]", "{", "}", ",", ":", " ", "\n", "\"", "\"a\"", "\"a\":", "\\", "\\n", "\\u00e9",
        "\\ud83d", "\\ude42", "\\u+123", "é", "abcdefg", "\u{1}", "1", "0", "-", ".5", "e2",
        "true", "false", "null", "[]", "{}",
    ];

    proptest! {
        #![proptest_config(crate::seeded(20_000))]

        #[test]
        fn agrees_with_serde_json(
            around in select(&[("", ""), ("[", "]"), ("\"", "\""), ("{\"k\":", "}")][..]),
            pieces in vec(select(PIECES), 0..5),
        ) {
            let json = [around.0, &pieces.concat(), around.1].concat();
            let scanned = scan(&json);
            prop_assert_eq!(scanned.is_some(), serde_json::from_str::<IgnoredAny>(&json).is_ok(), "{}", json);
            if let Ok(expected) = serde_json::from_str::<Value>(&json) && !json.contains("-0") && !json.contains("e2") {
                prop_assert_eq!(scanned, Some(expected), "{}", json);
            }
        }

        #[test]
        fn reads_any_text_back(text: String) {
            let text = Value::from(text);
            prop_assert_eq!(scan(&text.to_string()), Some(text));
        }
    }
}
