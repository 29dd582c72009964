//! Text to [`Json`]. jsonc-parser gives each value its place. serde_json judges the syntax first,
//! because jsonc-parser lets a string run on past the end of its line.

use std::collections::HashMap;

use jsonc_parser::common::{Range, Ranged};
use jsonc_parser::errors::ParseErrorKind;
use jsonc_parser::{ast, parse_to_ast};
use serde::de::IgnoredAny;

use super::{Json, Member, Node};
use crate::report::{Report, Span};

const MAX_DEPTH: usize = 100;

pub(crate) fn parse(file: usize, text: &str, report: &mut Report) -> Option<Json> {
    if report.is_unreadable(file) {
        return None;
    } else if let Err(error) = serde_json::from_str::<IgnoredAny>(text) {
        syntax_error(&error, file, text, report);
        return None;
    }
    let mut converter = Converter { file, report };
    match parse_to_ast(text, &Default::default(), &Default::default()) {
        Ok(parsed) => converter.value(parsed.value?, 1),
        Err(error) => match error.kind() {
            ParseErrorKind::NestingDepthExceeded => converter.too_deep(error.range()),
            cause => converter.invalid(error.range(), &cause.to_string()),
        },
    }
}

fn syntax_error(error: &serde_json::Error, file: usize, text: &str, report: &mut Report) {
    let lines_before = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let at = if error.is_eof() {
        text.trim_end().len()
    } else {
        lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1)
    };
    let start = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let found = text[start..].chars().next();
    let after_comma = text[..start].trim_end().ends_with(',');
    let hint = match found {
        _ if text.trim().is_empty() => "the file is empty; it must hold a JSON object",
        _ if text.contains('\0') => "save the file with the UTF-8 encoding",
        _ if error.is_eof() => "the file ends early; close each string, array and object",
        Some('}' | ']') if after_comma => "remove the comma before this",
        Some('/' | '#') => "JSON has no comments; use `description`",
        Some('\'' | '“' | '”') => "JSON strings take straight double quotes",
        _ => "mend the JSON syntax here",
    };
    let span = Span::new(file, start..start + found.map_or(0, char::len_utf8));
    let error = error.to_string();
    let cause = error.split(" at line ").next().unwrap_or_default();
    report.error(span, format!("invalid JSON: {cause}"), hint);
}

struct Converter<'a> {
    file: usize,
    report: &'a mut Report,
}

impl Converter<'_> {
    fn value(&mut self, value: ast::Value<'_>, depth: usize) -> Option<Json> {
        let range = value.range();
        let node = match value {
            ast::Value::Array(_) | ast::Value::Object(_) if depth > MAX_DEPTH => {
                return self.too_deep(range);
            }
            ast::Value::Array(array) => {
                let items = array.elements.into_iter();
                let items = items.map(|item| self.value(item, depth + 1));
                Node::Array(items.collect::<Option<_>>()?)
            }
            ast::Value::Object(object) => Node::Object(self.members(object, depth)?),
            ast::Value::StringLit(text) => Node::String(text.value.into_owned()),
            ast::Value::NumberLit(number) => match number.value.parse() {
                Ok(number) => Node::Number(number),
                Err(_) => return self.invalid(range, "number out of range"),
            },
            ast::Value::BooleanLit(flag) => Node::Bool(flag.value),
            ast::Value::NullKeyword(_) => Node::Null,
        };
        let span = self.span(range);
        Some(Json { span, node })
    }

    /// Of a key that repeats, the first is kept.
    fn members(&mut self, object: ast::Object<'_>, depth: usize) -> Option<Vec<Member>> {
        let mut members = Vec::with_capacity(object.properties.len());
        let mut seen = HashMap::with_capacity(object.properties.len());
        for property in object.properties {
            let member = Member {
                key_span: self.span(property.name.range()),
                key: property.name.into_string(),
                value: self.value(property.value, depth + 1)?,
            };
            match seen.insert(member.key.clone(), member.key_span) {
                Some(first) => {
                    let message = format!("duplicate key `{}`", member.key);
                    (self.report).clash(member.key_span, first, message, "keep one of them");
                }
                None => members.push(member),
            }
        }
        Some(members)
    }

    fn too_deep(&mut self, range: Range) -> Option<Json> {
        let message = format!("JSON nested deeper than the limit of {MAX_DEPTH} levels");
        let hint = "flatten it, or move the inner part to `types/`";
        self.report.error(self.span(range), message, hint);
        None
    }

    fn invalid(&mut self, range: Range, cause: &str) -> Option<Json> {
        let message = format!("invalid JSON: {cause}");
        (self.report).error(self.span(range), message, "mend this value");
        None
    }

    fn span(&self, range: Range) -> Span {
        Span::new(self.file, range.start..range.end)
    }
}
