//! Gives a Rust name to whatever has none of its own, or shares one.
//!
//! Of those that clash, the wire name that sorts first keeps its name and the others are numbered.
//! The result is written into the spec, so the order of the vendor's file decides nothing.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::ImportOptions;
use super::draft::{Schema, Spec};
use crate::naming::{self, Namer, RESERVED_FIELDS, RESERVED_TYPES, RESERVED_VARIANTS};

/// A longer name for a type inside another starts again from the outermost one.
const MAX_INLINE_NAME: usize = 120;
/// With `--infer`, a longer name drops the outermost one too, if the field's says enough alone.
const MAX_SHORT_NAME: usize = 60;
const MIN_BARE_NAME: usize = 16;
/// Keeps names made from sentences, as some enum values are, within reason.
const MAX_SPELLED: usize = 60;

/// What a shared type or an operation is called.
pub(super) struct FileName {
    pub stem: String,
    rust: String,
    /// Whether the generator would not arrive at `rust` on its own.
    is_given: bool,
}

pub(super) struct TypeNames {
    /// The names in use, without case, so that their files differ on any system.
    taken: BTreeSet<String>,
    numbering: Numbering,
    /// Whether a type inside another is named after the outermost one where that name is free.
    prefers_short: bool,
    /// The names of the fields so far, for each request and response.
    fields: HashMap<String, BTreeSet<String>>,
}

impl TypeNames {
    pub(super) fn new(options: &ImportOptions) -> Self {
        Self {
            taken: RESERVED_TYPES.iter().map(|name| folded(name)).collect(),
            numbering: Numbering::default(),
            prefers_short: options.infer,
            fields: HashMap::new(),
        }
    }

    pub(super) fn operations<'a>(
        &mut self,
        actions: impl Iterator<Item = &'a str>,
    ) -> BTreeMap<&'a str, FileName> {
        file_names(actions, |name| {
            self.claim(&format!("{name}Request")) && self.claim(&format!("{name}Response"))
        })
    }

    pub(super) fn shared_types<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
    ) -> BTreeMap<&'a str, FileName> {
        file_names(names, |name| self.claim(name))
    }

    /// A free name for a type that the vendor's file does not have.
    pub(super) fn another_type(&mut self, wanted: &str) -> FileName {
        let mut names = self.shared_types([wanted].into_iter());
        names.remove(wanted).expect("each name asked for is given")
    }

    /// Writes the names of the files into the draft, and names all that is inside them and not late.
    pub(super) fn settle<'a>(
        &mut self,
        draft: &mut Spec,
        types: impl Iterator<Item = &'a FileName>,
        operations: impl Iterator<Item = &'a FileName>,
    ) {
        self.settle_types(draft, types);
        self.settle_operations(draft, operations, false);
    }

    /// Gives the late parts, and the types that were made for them, the names that are left.
    pub(super) fn settle_late<'a>(
        &mut self,
        draft: &mut Spec,
        types: &[FileName],
        operations: impl Iterator<Item = &'a FileName>,
    ) {
        self.settle_types(draft, types.iter());
        self.settle_operations(draft, operations, true);
    }

    fn settle_types<'a>(&mut self, draft: &mut Spec, types: impl Iterator<Item = &'a FileName>) {
        for FileName {
            stem,
            rust,
            is_given,
        } in types
        {
            let Some(schema) = draft.types.get_mut(stem) else {
                continue;
            };
            schema.rust_name = is_given.then(|| rust.clone());
            if schema.declares_type() {
                self.members(schema, rust, rust);
            } else {
                self.inline(schema, &format!("{rust}Item"), rust, "");
            }
        }
    }

    fn settle_operations<'a>(
        &mut self,
        draft: &mut Spec,
        operations: impl Iterator<Item = &'a FileName>,
        late: bool,
    ) {
        for FileName {
            stem,
            rust,
            is_given,
        } in operations
        {
            let Some(operation) = draft.operations.get_mut(stem) else {
                continue;
            };
            operation.rust_name = is_given.then(|| rust.clone());
            for (side, root) in [
                ("Request", &mut operation.request),
                ("Response", &mut operation.response),
            ] {
                let owner = format!("{rust}{side}");
                let mut taken = self.fields.remove(&owner).unwrap_or_else(reserved_fields);
                let properties = root.properties.iter_mut();
                let due = properties.filter(|(_, property)| property.hints.is_late == late);
                self.name_fields(due.collect(), &mut taken, &owner, rust);
                self.fields.insert(owner, taken);
            }
        }
    }

    fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(folded(name))
    }

    /// Names the variants or the fields of the type called `owner`.
    fn members(&mut self, schema: &mut Schema, owner: &str, outermost: &str) {
        schema.variants = variants(schema.values.iter().filter_map(|value| value.as_str()));
        let properties = schema.properties.iter_mut().collect();
        self.name_fields(properties, &mut reserved_fields(), owner, outermost);
    }

    /// `properties` are in the order of their wire names.
    fn name_fields(
        &mut self,
        properties: Vec<(&String, &mut Schema)>,
        taken: &mut BTreeSet<String>,
        owner: &str,
        outermost: &str,
    ) {
        let mut claim = |name: &str| {
            let setter = naming::setter(name);
            !taken.contains(&setter)
                && taken.insert(name.to_owned())
                && (setter == name || taken.insert(setter))
        };
        let namer = Namer::default();
        let names = settled(
            properties.iter().map(|(wire, _)| wire.as_str()),
            |wire| namer.field(wire),
            "_",
            &mut claim,
        );
        let names: Vec<_> = names.into_values().collect();
        for ((_, property), (mut name, is_given)) in properties.into_iter().zip(names) {
            // One `x-rust-name` cannot name both a field and its type, so this one must suit both.
            let suits_type = |name: &str| {
                !self
                    .taken
                    .contains(&folded(&naming::inline_type(owner, name)))
            };
            if is_given && property.declares_type() && !suits_type(&name) {
                name = Numbering::default()
                    .first_free(&name, "_", |name| suits_type(name) && claim(name));
            }
            property.rust_name = is_given.then(|| name.clone());
            self.inline(
                property,
                &naming::inline_type(owner, &name),
                outermost,
                &name,
            );
        }
    }

    /// Names the struct or enum that `schema` is or holds, if any.
    fn inline(&mut self, schema: &mut Schema, natural: &str, outermost: &str, field: &str) {
        if let Some(inner) = schema
            .items
            .as_mut()
            .or(schema.additional_properties.as_mut())
        {
            return self.inline(inner, natural, outermost, field);
        } else if !schema.declares_type() {
            return;
        }
        let mut short = naming::inline_type(outermost, field);
        let bare = naming::inline_type("", field);
        if self.prefers_short
            && short.len() > MAX_SHORT_NAME
            && bare.len() >= MIN_BARE_NAME
            && !self.taken.contains(&folded(&bare))
        {
            short = bare;
        }
        let is_too_long = natural.len() > MAX_INLINE_NAME && schema.rust_name.is_none();
        let is_shortened = self.prefers_short
            && schema.rust_name.is_none()
            && !field.is_empty()
            && !self.taken.contains(&folded(&short));
        let base = if is_too_long || is_shortened {
            &short
        } else {
            natural
        };
        let name = self
            .numbering
            .first_free(base, "", |name| self.taken.insert(folded(name)));
        if name != natural {
            schema.rust_name = Some(name.clone());
        }
        self.members(schema, &name, outermost);
    }
}

fn reserved_fields() -> BTreeSet<String> {
    let names = RESERVED_FIELDS.iter();
    names.map(|&name| name.to_owned()).collect()
}

/// The values that need an entry in `x-variants`.
pub(super) fn variants<'a>(values: impl Iterator<Item = &'a str>) -> BTreeMap<String, String> {
    let mut taken: BTreeSet<_> = RESERVED_VARIANTS
        .iter()
        .map(|&name| name.to_owned())
        .collect();
    let namer = Namer::default();
    let names = settled(
        values,
        |value| namer.variant(value),
        "",
        |name| taken.insert(name.to_owned()),
    );
    names
        .into_iter()
        .filter(|(_, (_, is_given))| *is_given)
        .map(|(value, (name, _))| (value.to_owned(), name))
        .collect()
}

/// Like [`variants`], but of values that clash, the one that is mentioned most keeps its name.
pub(super) fn variants_by_weight(mentions: &BTreeMap<&str, usize>) -> BTreeMap<String, String> {
    let namer = Namer::default();
    let mut renamed = variants(mentions.keys().copied());
    let mut spellings = BTreeMap::<String, Vec<&str>>::new();
    for &value in mentions.keys() {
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

fn file_names<'a>(
    wires: impl Iterator<Item = &'a str>,
    claim: impl FnMut(&str) -> bool,
) -> BTreeMap<&'a str, FileName> {
    let namer = Namer::default();
    let names = settled(
        wires,
        |wire| {
            namer
                .type_name(wire)
                .filter(|name| name.len() <= MAX_INLINE_NAME)
        },
        "",
        claim,
    );
    let file_name = |(wire, (rust, is_given)): (&'a str, (String, bool))| {
        // A wire name becomes a path only if it cannot leave the folder or hide the file.
        let is_safe = wire.starts_with(|c: char| c.is_ascii_alphanumeric())
            && wire
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte));
        let is_given = is_given || !is_safe;
        (
            wire,
            FileName {
                stem: if is_given {
                    rust.clone()
                } else {
                    wire.to_owned()
                },
                rust,
                is_given,
            },
        )
    };
    names.into_iter().map(file_name).collect()
}

/// A name for each wire name, and whether it has to be stated. Natural names are claimed first, so
/// a numbered one never takes another's.
fn settled<'a>(
    wires: impl Iterator<Item = &'a str>,
    natural: impl Fn(&str) -> Option<String>,
    separator: &str,
    mut claim: impl FnMut(&str) -> bool,
) -> BTreeMap<&'a str, (String, bool)> {
    let wires: BTreeSet<_> = wires.collect();
    let kept: Vec<_> = wires
        .iter()
        .map(|wire| natural(wire).filter(|name| claim(name)))
        .collect();
    let mut numbering = Numbering::default();
    let settle = |(wire, kept): (&'a str, Option<String>)| match kept {
        Some(name) => (wire, (name, false)),
        None => {
            let base = natural(&spelled(wire))
                .or_else(|| natural("Blank"))
                .unwrap_or_default();
            let name = numbering.first_free(base.trim_end_matches('_'), separator, |name| {
                is_usable(name) && claim(name)
            });
            (wire, (name, true))
        }
    };
    wires.into_iter().zip(kept).map(settle).collect()
}

fn is_usable(name: &str) -> bool {
    naming::is_snake_case(name) || naming::is_camel_case(name)
}

/// For each base name, the last number that was tried. A name that was taken stays taken, so the
/// next search goes on from there.
#[derive(Default)]
struct Numbering(HashMap<String, u32>);

impl Numbering {
    /// `base`, or else the first of `base2`, `base3`, ... that can be claimed.
    fn first_free(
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
    text.chars()
        .map(spell)
        .collect::<String>()
        .chars()
        .take(MAX_SPELLED)
        .collect()
}

fn folded(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
}
