//! Rust names for a set of wire names that may clash.
//!
//! Of those that clash, the wire name that sorts first keeps its name and the others are numbered.
//! The result is written into the spec, so the order of the vendor's file decides nothing.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::naming::{self, Namer, RESERVED_VARIANTS};

/// Keeps names made from sentences, as some enum values are, within reason.
const MAX_SPELLED: usize = 60;

#[derive(Clone)]
pub(super) struct RustName {
    pub text: String,
    /// Whether the generator would not arrive at it on its own.
    pub is_given: bool,
}

impl RustName {
    /// What the spec must say in `x-rust-name`.
    pub(super) fn given(&self) -> Option<String> {
        self.is_given.then(|| self.text.clone())
    }
}

/// The values that need an entry in `x-variants`.
pub(crate) fn variants<'a>(values: impl Iterator<Item = &'a str>) -> BTreeMap<String, String> {
    let mut taken = BTreeSet::from_iter(RESERVED_VARIANTS.iter().map(ToString::to_string));
    let claim = |name: &str| taken.insert(name.to_owned());
    let names = settled(values, Namer::variant, "", claim).into_iter();
    names
        .filter_map(|(value, name)| Some((value.to_owned(), name.given()?)))
        .collect()
}

/// Like [`variants`], but of values that clash, the one that is mentioned most keeps its name.
pub(super) fn variants_by_weight(mentions: &BTreeMap<String, usize>) -> BTreeMap<String, String> {
    let namer = Namer::default();
    let mut renamed = variants(mentions.keys().map(String::as_str));
    let mut spellings = BTreeMap::<String, Vec<&str>>::new();
    for value in mentions.keys() {
        if let Some(name) = namer.variant(value) {
            spellings.entry(name).or_default().push(value);
        }
    }
    for values in spellings.values() {
        // `variants` left the plain name to the first, and numbered the others.
        let commonest = values.iter().rev().max_by_key(|value| mentions[**value]);
        if !renamed.contains_key(values[0])
            && let Some(numbered) = commonest.and_then(|value| renamed.remove(*value))
        {
            renamed.insert(values[0].to_owned(), numbered);
        }
    }
    renamed
}

/// Natural names are claimed first, so a numbered one never takes another's.
pub(super) fn settled<'a>(
    wires: impl Iterator<Item = &'a str>,
    natural: impl Fn(&Namer, &str) -> Option<String>,
    separator: &str,
    mut claim: impl FnMut(&str) -> bool,
) -> BTreeMap<&'a str, RustName> {
    let namer = Namer::default();
    let natural = |wire: &str| natural(&namer, wire);
    let wires = BTreeSet::from_iter(wires);
    let kept = Vec::from_iter(wires.iter().map(|it| natural(it).filter(|it| claim(it))));
    let mut numbering = Numbering::default();
    let settle = |(wire, kept): (&'a str, Option<String>)| {
        let is_given = kept.is_none();
        let text = kept.unwrap_or_else(|| {
            let base = natural(&spelled(wire)).or_else(|| natural("Blank"));
            let base = base.as_deref().unwrap_or_default().trim_end_matches('_');
            numbering.first_free(base, separator, |name| is_usable(name) && claim(name))
        });
        (wire, RustName { text, is_given })
    };
    wires.into_iter().zip(kept).map(settle).collect()
}

fn is_usable(name: &str) -> bool {
    naming::is_snake_case(name) || naming::is_camel_case(name)
}

/// For each base name, the last number that was tried. A name that was taken stays taken, so the
/// next search goes on from there.
#[derive(Default)]
pub(super) struct Numbering(HashMap<String, u32>);

impl Numbering {
    /// `base`, or else the first of `base2`, `base3`, ... that can be claimed.
    pub(super) fn first_free(
        &mut self,
        base: &str,
        separator: &str,
        mut claim: impl FnMut(&str) -> bool,
    ) -> String {
        let ends_in_digit = base.ends_with(|c: char| c.is_ascii_digit());
        let separator = if ends_in_digit { "_" } else { separator };
        let number = self.0.entry(base.to_owned()).or_default();
        loop {
            *number += 1;
            let name = match number {
                1 => base.to_owned(),
                _ => format!("{base}{separator}{number}"),
            };
            if claim(&name) {
                return name;
            }
        }
    }
}

/// `text` with words for its symbols and numbers for its foreign letters.
fn spelled(text: &str) -> String {
    let has_words = text.contains(char::is_alphanumeric);
    let spell = |c: char| match c {
        '>' => " Greater ".into(),
        '<' => " Less ".into(),
        '=' => " Equal ".into(),
        '!' => " Not ".into(),
        '*' => " Star ".into(),
        '+' => " Plus ".into(),
        '/' => " Slash ".into(),
        '%' => " Percent ".into(),
        '&' => " And ".into(),
        '|' => " Or ".into(),
        '-' | '_' | '.' | ' ' if has_words => " ".into(),
        '-' => " Minus ".into(),
        '.' => " Dot ".into(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        _ => format!(" u{:x} ", u32::from(c)),
    };
    let spelled: String = text.chars().map(spell).collect();
    spelled.chars().take(MAX_SPELLED).collect()
}
