//! Strikes secrets from text that the service sends back.
//!
//! An error may echo the request, with each character of a secret as it was typed, or escaped for
//! a URL, JSON or HTML, and some of those twice. So the text is unescaped step by step, and after
//! each step the places that spell a secret are struck from the original.

use std::ops::Range;

use crate::Secret;

/// A secret sent as JSON in a query and echoed in a string to sign is escaped three times.
const MAX_ESCAPES: usize = 4;
/// A value cut off by the end of the text is struck if this much of a secret shows in it.
const MIN_PREFIX: usize = 4;

pub(super) struct Redactor<'a>(Vec<&'a str>);

/// A byte of unescaped text, and where it stands in the original.
#[derive(Clone)]
struct Unit {
    byte: u8,
    source: Range<usize>,
}

impl<'a> Redactor<'a> {
    pub(super) fn new(secrets: impl Iterator<Item = &'a Secret>) -> Self {
        Self(
            secrets
                .map(Secret::expose)
                .filter(|secret| !secret.is_empty())
                .collect(),
        )
    }

    pub(super) fn clean(&self, text: &str) -> String {
        let units = text.bytes().enumerate().map(|(at, byte)| Unit {
            byte,
            source: at..at + 1,
        });
        let mut struck = vec![false; text.len()];
        self.strike(&units.collect::<Vec<_>>(), MAX_ESCAPES, &mut struck);

        let mut clean = String::new();
        for (at, c) in text.char_indices() {
            if !struck[at] {
                clean.push(c);
            } else if !clean.ends_with(Secret::MASK) {
                clean += Secret::MASK;
            }
        }
        clean
    }

    /// Tries each kind of escape apart: a secret may itself hold what looks like another kind.
    fn strike(&self, units: &[Unit], escapes_left: usize, struck: &mut [bool]) {
        let bytes: Vec<_> = units.iter().map(|unit| unit.byte).collect();
        for secret in &self.0 {
            for start in 0..bytes.len() {
                if let Some(length) = spelled_at(&bytes, start, secret.as_bytes()) {
                    struck[units[start].source.start..units[start + length - 1].source.end]
                        .fill(true);
                }
            }
        }
        if escapes_left == 0 {
            return;
        }
        for unescape in [percent_escape, json_escape, html_escape] {
            let plainer = unescaped(units, &bytes, unescape);
            if plainer.len() < units.len() {
                self.strike(&plainer, escapes_left - 1, struck);
            }
        }
    }
}

/// How many bytes of `text` from `start` on spell `secret`.
fn spelled_at(text: &[u8], start: usize, secret: &[u8]) -> Option<usize> {
    let (before, text) = text.split_at(start);
    let same = |(seen, wanted): &(&u8, &u8)| seen == wanted || (**seen, **wanted) == (b'+', b' ');
    let length = text.iter().zip(secret).take_while(same).count();
    let is_cut_off = matches!(before, [.., b'=' | b'"'])
        && length >= MIN_PREFIX
        && matches!(&text[length..], b"" | b"...");
    (length == secret.len() || is_cut_off).then_some(length)
}

/// The bytes that an escape at the start of the text stands for, and its length.
type Unescape = fn(&[u8]) -> Option<(Vec<u8>, usize)>;

fn unescaped(units: &[Unit], bytes: &[u8], unescape: Unescape) -> Vec<Unit> {
    let mut plainer = Vec::with_capacity(units.len());
    let mut at = 0;
    while at < units.len() {
        if let Some((plain, length)) = unescape(&bytes[at..]) {
            let source = units[at].source.start..units[at + length - 1].source.end;
            plainer.extend(plain.into_iter().map(|byte| Unit {
                byte,
                source: source.clone(),
            }));
            at += length;
        } else {
            plainer.push(units[at].clone());
            at += 1;
        }
    }
    plainer
}

fn percent_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
    let digits = str::from_utf8(text.strip_prefix(b"%")?.get(..2)?).ok()?;
    Some((vec![u8::from_str_radix(digits, 16).ok()?], 3))
}

fn json_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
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

fn html_escape(text: &[u8]) -> Option<(Vec<u8>, usize)> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strikes_every_spelling() {
        let secret = Secret::from("Aa1 &\"%41中🙂");
        let redactor = Redactor::new([&secret].into_iter());
        for echo in [
            "Aa1 &\"%41中🙂",
            "Aa1%20%26%22%2541%E4%B8%AD%F0%9F%99%82",
            "Aa1+%26%22%2541%e4%b8%ad%f0%9f%99%82",
            "Aa1%2520%2526%2522%252541%25E4%25B8%25AD%25F0%259F%2599%2582",
            r#"Aa1 \u0026\"%41\u4e2d\ud83d\ude42"#,
            "Aa1%20%26%5C%22%2541%E4%B8%AD%F0%9F%99%82",
            "Aa1&#32;&amp;&quot;%41&#x4e2d;🙂",
        ] {
            assert_eq!(
                redactor.clean(&format!("é=%20{echo}&b")),
                "é=%20<secret>&b",
                "{echo}"
            );
        }
        assert_eq!(
            redactor.clean("Password=Aa1%20%26..."),
            "Password=<secret>..."
        );
        assert_eq!(redactor.clean("Aa1 is too short"), "Aa1 is too short");
    }

    #[test]
    fn leaves_a_word_that_only_starts_like_a_secret() {
        let secret = Secret::from("User1234!");
        let code = "EntityNotExists.User";
        assert_eq!(Redactor::new([&secret].into_iter()).clean(code), code);
    }
}
