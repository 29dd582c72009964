//! Writes a changed value over a file's text. What did not change keeps its bytes, and what is new
//! takes the layout of its neighbours.
//!
//! jsonc-parser can edit text too, but it puts each new key on a line of its own, even inside an
//! object that stands on one line.

use std::ops::Range;

use serde_json::{Map, Value};

use crate::read::{self, Json, Member, Node};
use crate::report::{Report, Span};

/// The keys that a new object starts with, and those that it ends with. Others go between them.
const FIRST_KEYS: [&str; 5] = ["action", "$ref", "type", "description", "deprecated"];
const LAST_KEYS: [&str; 6] = [
    "required",
    "properties",
    "items",
    "additionalProperties",
    "request",
    "response",
];

/// The text of a file that held `before`, if it existed, and now holds `value`.
pub(crate) fn rewrite(before: Option<&str>, value: &Value) -> String {
    let text = before.unwrap_or_default();
    let mut writer = Rewriter {
        text,
        newline: if text.contains("\r\n") { "\r\n" } else { "\n" },
        unit: "  ",
    };
    let Some(json) = parse(text) else {
        return writer.fresh(value, Some(""), false) + "\n";
    };
    if let Some(first) = json.members().first() {
        let lead = &text[..first.key_span.start as usize];
        writer.unit = indent_after(&lead[json.span.start as usize..]).unwrap_or("  ");
    }
    let Range { start, end } = range(json.span);
    let value = writer.value(&json, value, Some(""), false);
    format!("{}{value}{}", &text[..start], &text[end..])
}

/// The keys that lead to the innermost value, or key, around `span`.
pub(crate) fn keys_at(text: &str, span: Span) -> Vec<String> {
    let root = parse(text);
    let mut json = root.as_ref();
    let mut keys = Vec::new();
    let holds =
        |outer: &Range<usize>| outer.start <= span.start as usize && span.end as usize <= outer.end;
    while let Some(entry) = json.and_then(|it| entries(it).into_iter().find(|it| holds(&it.range)))
    {
        keys.push(entry.key);
        json = Some(entry.value);
    }
    keys
}

/// Where the entry at `keys` starts, or else the innermost one on the way to it.
pub(crate) fn offset(text: &str, keys: &[String]) -> usize {
    let root = parse(text);
    let mut json = root.as_ref();
    let mut offset = 0;
    for key in keys {
        let entry = json.and_then(|it| entries(it).into_iter().find(|it| it.key == *key));
        offset = entry.as_ref().map_or(offset, |entry| entry.range.start);
        json = entry.map(|entry| entry.value);
    }
    offset
}

fn parse(text: &str) -> Option<Json> {
    read::parse(0, text, &mut Report::default())
}

fn range(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// A member with its key, or an item.
struct Entry<'a> {
    key: String,
    range: Range<usize>,
    value: &'a Json,
}

fn entries(json: &Json) -> Vec<Entry<'_>> {
    let members = json.members().iter().map(|member| Entry {
        key: member.key.clone(),
        range: member.key_span.start as usize..member.value.span.end as usize,
        value: &member.value,
    });
    let items = json.items().iter().enumerate().map(|(index, value)| Entry {
        key: index.to_string(),
        range: range(value.span),
        value,
    });
    members.chain(items).collect()
}

/// The indentation that `gap` ends with, if it starts a line.
fn indent_after(gap: &str) -> Option<&str> {
    let (_, line) = gap.rsplit_once('\n')?;
    Some(&line[..line.len() - line.trim_start().len()])
}

fn is_unchanged(json: &Json, value: &Value) -> bool {
    serde_json::to_value(json).is_ok_and(|before| before == *value)
}

/// An entry's text, and its index before the change.
type EntryText = (Option<usize>, String);

/// In its methods, `indent` is that of the value's line, or `None` to stay on the line.
/// `has_names` says that an object's keys are names, and not keywords.
struct Rewriter<'a> {
    text: &'a str,
    newline: &'a str,
    /// One level of indentation.
    unit: &'a str,
}

impl Rewriter<'_> {
    fn value(&self, json: &Json, value: &Value, indent: Option<&str>, has_names: bool) -> String {
        let whole = range(json.span);
        if is_unchanged(json, value) {
            return self.text[whole].to_owned();
        }
        let entries = entries(json);
        let Some(last) = entries.last() else {
            return self.fresh(value, indent, has_names);
        };
        let opening = &self.text[whole.start..entries[0].range.start];
        let inner = indent_after(opening);
        let pieces = match (&json.node, value) {
            (Node::Object(old), Value::Object(new)) => self.members(old, new, inner, has_names),
            (Node::Array(old), Value::Array(new)) => self.items(old, new, inner),
            _ => Vec::new(),
        };
        if pieces.is_empty() {
            return self.fresh(value, indent, has_names);
        }
        let gap_before = |index: usize| {
            let previous = entries.get(index.checked_sub(1)?)?;
            Some(&self.text[previous.range.end..entries.get(index)?.range.start])
        };
        let usual_gap = inner.map_or(", ".to_owned(), |it| format!(",{}{it}", self.newline));
        let mut text = opening.to_owned();
        for (position, (index, piece)) in pieces.iter().enumerate() {
            if position > 0 {
                text += index.and_then(gap_before).unwrap_or(&usual_gap);
            }
            text += piece;
        }
        text + &self.text[last.range.end..whole.end]
    }

    /// A new key goes last, or in its place if the keys are sorted.
    fn members(
        &self,
        old: &[Member],
        new: &Map<String, Value>,
        indent: Option<&str>,
        has_names: bool,
    ) -> Vec<EntryText> {
        let mut pieces = Vec::new();
        for (index, member) in old.iter().enumerate() {
            if let Some(value) = new.get(&member.key) {
                let key =
                    &self.text[member.key_span.start as usize..member.value.span.start as usize];
                let holds_names = !has_names && member.key == "properties";
                let value = self.value(&member.value, value, indent, holds_names);
                pieces.push((&member.key, (Some(index), format!("{key}{value}"))));
            }
        }
        let is_sorted = old.is_sorted_by_key(|member| &member.key);
        for (key, value) in new {
            if old.iter().all(|member| member.key != *key) {
                let position = pieces.partition_point(|(other, _)| !is_sorted || *other < key);
                let text = self.member(key, value, indent, has_names);
                pieces.insert(position, (key, (None, text)));
            }
        }
        pieces.into_iter().map(|(_, piece)| piece).collect()
    }

    fn items(&self, old: &[Json], new: &[Value], indent: Option<&str>) -> Vec<EntryText> {
        let piece = |(position, value): (usize, &Value)| {
            let kept = old.iter().position(|json| is_unchanged(json, value));
            let is_replaced = |json: &Json| !new.iter().any(|value| is_unchanged(json, value));
            let index = kept.or_else(|| {
                old.get(position)
                    .is_some_and(is_replaced)
                    .then_some(position)
            });
            match index {
                Some(index) => (Some(index), self.value(&old[index], value, indent, false)),
                None => (None, self.fresh(value, indent, false)),
            }
        };
        new.iter().enumerate().map(piece).collect()
    }

    fn member(&self, key: &str, value: &Value, indent: Option<&str>, is_name: bool) -> String {
        let value = self.fresh(value, indent, !is_name && key == "properties");
        format!("{}: {value}", Value::from(key))
    }

    fn fresh(&self, value: &Value, indent: Option<&str>, has_names: bool) -> String {
        let inner = indent.map(|indent| format!("{indent}{}", self.unit));
        let inner = inner.as_deref();
        let (brackets, pieces): (_, Vec<_>) = match value {
            Value::Array(items) if !items.is_empty() => {
                let items = items.iter().map(|item| self.fresh(item, inner, false));
                (['[', ']'], items.collect())
            }
            Value::Object(members) if !members.is_empty() => {
                let mut members = Vec::from_iter(members);
                members.sort_by_key(|(key, _)| (!has_names).then(|| rank(key)));
                let members = members
                    .iter()
                    .map(|(key, it)| self.member(key, it, inner, has_names));
                (['{', '}'], members.collect())
            }
            _ => return value.to_string(),
        };
        let [open, close] = brackets;
        match indent.zip(inner) {
            Some((indent, inner)) => {
                let newline = self.newline;
                let body = pieces.join(&format!(",{newline}{inner}"));
                format!("{open}{newline}{inner}{body}{newline}{indent}{close}")
            }
            None if value.is_object() => format!("{open} {} {close}", pieces.join(", ")),
            None => format!("{open}{}{close}", pieces.join(", ")),
        }
    }
}

fn rank(key: &str) -> (Option<usize>, usize) {
    let position = |keys: &[&str]| keys.iter().position(|other| *other == key);
    (
        position(&LAST_KEYS),
        position(&FIRST_KEYS).unwrap_or(FIRST_KEYS.len()),
    )
}
