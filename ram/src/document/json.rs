//! Bytes to text, and text to JSON values that know their place.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use jsonc_parser::ast::Value;
use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, parse_to_ast};
use serde::de::IgnoredAny;

use super::error::{ParseError, Problem};

pub(super) const MAX_DEPTH: usize = 16;

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ParseError> {
    // `from_bytes` promises UTF-16 without a mark too. JSON starts with ASCII, so that is no guess.
    let unless_marked = match bytes {
        [_, 0, ..] => UTF_16LE,
        [0, _, ..] => UTF_16BE,
        _ => UTF_8,
    };
    let (text, encoding, is_malformed) = unless_marked.decode(bytes);
    if !is_malformed {
        return Ok(text);
    }
    let valid = text.split(char::REPLACEMENT_CHARACTER).next();
    let name = if encoding == UTF_8 { "UTF-8" } else { "UTF-16" };
    Err(ParseError::after(
        valid.unwrap_or(""),
        Problem::Encoding(name),
    ))
}

pub(super) fn parse(text: &str) -> Result<Value<'_>, ParseError> {
    let invalid = |at, cause: &str| ParseError::after(&text[..at], Problem::Json(cause.to_owned()));
    check_depth(text)?;
    // Even at its strictest, jsonc-parser takes any white space, and line ends within a string.
    if let Err(error) = serde_json::from_str::<IgnoredAny>(text)
        && !text.trim_ascii().is_empty()
    {
        let at = offset_of(&error, text);
        let message = error.to_string();
        let general = message.split(" at line ").next().unwrap_or(&message);
        let slip = common_slip(&text[..at], &text[at..]).filter(|_| !error.is_eof());
        return Err(invalid(at, slip.unwrap_or(general)));
    }
    let parsed = parse_to_ast(text, &Default::default(), &Default::default())
        .map_err(|error| invalid(error.range().start, &error.kind().to_string()))?;
    parsed.value.ok_or_else(|| invalid(0, "the text is empty"))
}

/// serde_json counts a column in bytes.
fn offset_of(error: &serde_json::Error, text: &str) -> usize {
    let lines = text.split_inclusive('\n');
    let before = lines.take(error.line().saturating_sub(1));
    let at = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// What people often leave in a policy, if the error between the two texts is at one such thing.
fn common_slip(before: &str, after: &str) -> Option<&'static str> {
    Some(
        if before.trim_end().ends_with(',') && after.starts_with([']', '}']) {
            "trailing comma"
        } else if after.starts_with("//") || after.starts_with("/*") {
            "a comment, which JSON does not allow"
        } else if after.starts_with("```") {
            "a Markdown fence, which is no part of the policy"
        } else if after.starts_with(['“', '”', '，', '：', '\u{A0}', '\u{3000}']) {
            "a typographic quote, comma, colon or space, where JSON needs the ASCII one"
        } else {
            return None;
        },
    )
}

fn check_depth(text: &str) -> Result<(), ParseError> {
    let mut scanner = Scanner::new(text, &Default::default());
    let mut depth = 0_usize;
    while let Ok(Some(token)) = scanner.scan() {
        match token {
            Token::OpenBrace | Token::OpenBracket => depth += 1,
            Token::CloseBrace | Token::CloseBracket => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_DEPTH {
            let before = &text[..scanner.token_start()];
            return Err(ParseError::after(before, Problem::TooDeep(MAX_DEPTH)));
        }
    }
    Ok(())
}
