//! Values that only the prose or `enumValueTitles` lists. Such lists are often incomplete, so the
//! enum is open.

use std::collections::HashSet;

use super::resemblance::resembles;
use crate::import::draft::Schema;
use crate::import::spelling::contains_any;
use crate::naming::is_camel_case;

const OPENING: &str = "valid values";
const MAX_VALUE_BYTES: usize = 64;

/// Prose with one of these describes several values in one string.
const JOINED: &[&str] = &[
    "with commas",
    "by commas",
    "comma-separated",
    "with semicolons",
];

pub(super) fn mark(field: &mut Schema) {
    let outer_prose = field.prose().to_owned();
    let outer_titles = field.hints.titled_values.clone();
    let outer_example = field.hints.any_example.clone();
    let is_list = field.items.is_some();
    // On a list, the values are those of its items.
    let schema = match &mut field.items {
        Some(item) => item,
        None => field,
    };
    let prose = schema.prose();
    let example = schema.hints.example.as_deref().unwrap_or_default();
    let is_compound = example.contains([',', '[', '{']) || !is_list && contains_any(prose, JOINED);
    let has_rules = !schema.limits.is_empty() || schema.pattern.is_some();
    if !schema.is_plain_text() || is_compound || has_rules {
        return;
    }
    let mut values = in_prose(prose)
        .or_else(|| in_prose(&outer_prose))
        .unwrap_or_default();
    for titles in [&schema.hints.titled_values, &outer_titles] {
        if titles.iter().all(|title| is_value(title)) {
            values.extend_from_slice(titles);
        }
    }
    let mut seen = HashSet::new();
    values.retain(|value| seen.insert(value.clone()));
    schema.is_open = !values.is_empty();
    let examples = Vec::from_iter(schema.hints.any_example.iter().chain(&outer_example));
    schema.hints.is_false_enum = schema.is_open
        && !examples.is_empty()
        && !examples.iter().any(|example| resembles(example, &values));
    schema.values = values.into_iter().map(Into::into).collect();
}

/// Makes a false enum plain text again.
pub(super) fn withdraw(schema: &mut Schema) {
    if schema.hints.is_false_enum {
        schema.values.clear();
        schema.variants.clear();
        schema.is_open = false;
        schema.rust_name.take_if(|name| is_camel_case(name));
    }
}

/// The values after "Valid values:", if every one of them reads as a single value.
fn in_prose(prose: &str) -> Option<Vec<String>> {
    let start = prose.to_ascii_lowercase().find(OPENING)?;
    let line_start = prose[..start].rfind('\n').map_or(0, |end| end + 1);
    // Inside a list, the words are about a part of the value.
    if prose[line_start..].starts_with("  ") || bullet(&prose[line_start..]).is_some() {
        return None;
    }
    let rest = prose[start + OPENING.len()..]
        .trim_start_matches(['*', ' '])
        .strip_prefix([':', '：'])?;
    let (same_line, later_lines) = rest.split_once('\n').unwrap_or((rest, ""));
    let values = match same_line.trim_matches(['*', ' ', '\r']) {
        "" => in_bullets(later_lines),
        _ => in_sentence(same_line),
    };
    (!values.is_empty() && values.iter().all(|value| is_value(value))).then_some(values)
}

fn bullet(line: &str) -> Option<&str> {
    line.strip_prefix(['*', '-', '+'])?
        .strip_prefix(' ')
        .map(str::trim)
}

/// `* **Running**: it runs.`
fn in_bullets(lines: &str) -> Vec<String> {
    let outermost = lines
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with([' ', '\t']));
    let head = |item: &str| {
        let item = unmarked(item) + " ";
        let end = [": ", "：", " (", ". ", " - "]
            .iter()
            .filter_map(|mark| item.find(mark))
            .min();
        item[..end.unwrap_or(item.len())].trim().to_owned()
    };
    outermost.map_while(bullet).map(head).collect()
}

/// `HTTP, TCP, and UDP.`
fn in_sentence(line: &str) -> Vec<String> {
    let line = unmarked(line) + " ";
    let sentence = line
        .split(". ")
        .next()
        .unwrap_or_default()
        .replace(" (default)", "");
    let list = sentence.replace(" and ", ", ").replace(" or ", ", ");
    let values = list
        .split(", ")
        .map(|value| value.trim_matches([',', ' ']).to_owned());
    values.collect()
}

/// Without bold, code and escapes.
fn unmarked(markdown: &str) -> String {
    markdown.replace("**", "").replace(['`', '\\', '"'], "")
}

fn is_value(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_range = text
        .split_once('-')
        .is_some_and(|(low, high)| is_digits(low) && is_digits(high));
    text.len() <= MAX_VALUE_BYTES
        && text.contains(|c: char| c.is_ascii_alphanumeric())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"_-.:/+".contains(&byte))
        && !is_range
}

#[cfg(test)]
mod tests {
    use super::in_prose;

    #[test]
    fn reads_bullets_and_sentences() {
        for prose in [
            "The colour. Valid values:\n\n*   **deep\\_red:** warm.\n\n    More on it.\n*   `v1.5` (default): cool\n- ACS::Blue\n\nNotes:\n* other",
            "Valid Values: deep_red, **v1.5** (default), and ACS::Blue. Any other is refused.",
        ] {
            assert_eq!(
                in_prose(prose).unwrap(),
                ["deep_red", "v1.5", "ACS::Blue"],
                "{prose}"
            );
        }
    }

    #[test]
    fn takes_nothing_from_a_list_that_holds_more_than_values() {
        for prose in [
            "Valid values: 7 to 730.",
            "Valid values: 1-100.",
            "Valid values: on, off, and on,off.",
            "Valid values:\n* on\n* If the box is open, its id.",
            "An object:\n* Weight: how heavy. Valid values: light and heavy.",
            "The valid values of this field depend on the box.",
        ] {
            assert_eq!(in_prose(prose), None, "{prose}");
        }
    }
}
