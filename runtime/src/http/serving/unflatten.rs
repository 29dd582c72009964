//! Turns pairs such as `Tags.1.Key=team` back into JSON, which is the inverse of `Params`.
//!
//! The keys alone do not say where a name ends: `Disk.Size` may be one field, and `Labels.1` an
//! entry of a map. So each step asks the type's description. Scalars become strings, which `from_json` converts.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use super::{Mistake, MistakeKind};
use crate::description::{Description, Field, Kind};
use crate::view::Style;

/// A parameter on its way down a type.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub key: &'a str,
    /// The end of the key that has not been matched yet.
    pub rest: Option<&'a str>,
    pub value: &'a str,
}

/// The pairs that lead to one value. Never empty.
type Group<'a> = Vec<Pair<'a>>;

impl<'a> Pair<'a> {
    /// A pair whose key has been matched to its end.
    pub(super) fn matched(key: &'a str, value: &'a str) -> Self {
        Self {
            key,
            rest: None,
            value,
        }
    }

    /// Each way to take a name off the rest of the key, the shortest name first.
    fn steps(self) -> impl DoubleEndedIterator<Item = (&'a str, Self)> {
        self.rest.into_iter().flat_map(move |key| {
            let ends = key.match_indices('.').map(|(dot, _)| dot);
            ends.chain([key.len()]).map(move |end| {
                let rest = key.get(end + 1..);
                (&key[..end], Self { rest, ..self })
            })
        })
    }

    /// Takes the number of a list's item, which counts from 1.
    fn step_into_list(self) -> Option<(u64, Self)> {
        let (digits, next) = self.steps().next()?;
        let number = digits.parse().ok();
        Some((number.filter(|_| !digits.starts_with(['0', '+']))?, next))
    }

    /// Takes the longest name of a field that can hold the rest. `style_of` can rule a field out.
    pub(super) fn step_into_record(
        self,
        fields: &'static [Field],
        style_of: impl Fn(&Field) -> Option<Style>,
    ) -> Option<(&'static Field, Self)> {
        self.steps().rev().find_map(|(name, next)| {
            let field = fields.iter().find(|field| field.name == name)?;
            let style = style_of(field)?;
            // A whole key goes to the field of that name even in the wrong style, to be explained.
            let fits = next.rest.is_none() || (style != Style::Json && next.fits(field.kind));
            fits.then_some((field, next))
        })
    }

    /// Takes the shortest key whose value can hold the rest, or else all of it.
    fn step_into_map(self, value: Kind) -> Option<(&'a str, Self)> {
        self.steps()
            .find(|(_, next)| next.rest.is_none() || next.fits(value))
    }

    /// Whether the rest of the key starts with something that a value of this kind holds.
    fn fits(self, kind: Kind) -> bool {
        match kind {
            Kind::AnyJson | Kind::Map(_) => true,
            Kind::List(_) => self.step_into_list().is_some(),
            Kind::Record(description) => self
                .steps()
                .any(|(name, _)| description().index_of(name).is_some()),
            _ => false,
        }
    }

    fn invalid(self, cause: &str) -> Mistake {
        Mistake::at(self.key, MistakeKind::Invalid, cause)
    }
}

/// The JSON text of the value that `pairs` lead to.
pub(super) fn to_json(kind: Kind, pairs: &[Pair<'_>], style: Style) -> Result<String, Mistake> {
    match (pairs, style) {
        ([only @ Pair { rest: None, .. }], Style::Json) => checked_json(*only),
        ([only @ Pair { rest: None, .. }], _) => from_one_value(kind, *only, style),
        _ => from_flattened(kind, pairs, style),
    }
}

pub(super) fn checked_json(pair: Pair<'_>) -> Result<String, Mistake> {
    match serde_json::from_str::<&RawValue>(pair.value) {
        Ok(json) => Ok(json.get().to_owned()),
        Err(error) => Err(pair.invalid(&format!("must be JSON: {error}"))),
    }
}

fn from_one_value(kind: Kind, pair: Pair<'_>, style: Style) -> Result<String, Mistake> {
    match kind {
        // `from_json` would take `1e1` and `1.0`.
        Kind::Integer if pair.value.contains(['.', 'e', 'E']) => {
            Err(pair.invalid("expected a 64-bit integer, found a string"))
        }
        Kind::List(_) if style == Style::Simple && pair.value.is_empty() => Ok("[]".to_owned()),
        Kind::List(item) if style == Style::Simple => {
            let values = pair.value.split(',');
            list(values.map(|value| to_json(item(), &[Pair { value, ..pair }], Style::Flat)))
        }
        Kind::List(_) => Err(pair.invalid("is a list: send each item under `.1`, `.2` and so on")),
        Kind::Map(_) | Kind::Record(_) => {
            Err(pair.invalid("is an object: send each member under a dot and its name"))
        }
        _ => Ok(quoted(pair.value)),
    }
}

fn from_flattened(kind: Kind, pairs: &[Pair<'_>], style: Style) -> Result<String, Mistake> {
    if let Some(whole) = pairs.iter().find(|pair| pair.rest.is_none()) {
        return Err(whole.invalid("is given more than once"));
    }
    let items_of = |item: Kind| {
        let items = grouped(pairs, Pair::step_into_list)?;
        list(items.values().map(|pairs| to_json(item, pairs, style)))
    };
    let entries_of = |value: Kind| {
        let entries = grouped(pairs, |pair| pair.step_into_map(value))?.into_iter();
        object(entries.map(|(key, pairs)| Ok((key, to_json(value, &pairs, style)?))))
    };
    match kind {
        Kind::List(item) => items_of(item()),
        Kind::Map(value) => entries_of(value()),
        // With no type to go by, numbered keys make a list, and every dot ends a name.
        Kind::AnyJson if pairs.iter().all(|pair| pair.step_into_list().is_some()) => items_of(kind),
        Kind::AnyJson => entries_of(kind),
        Kind::Record(description) => from_members(description(), pairs, style),
        _ => Err(Mistake::unknown(pairs[0].key)),
    }
}

fn from_members(record: &Description, pairs: &[Pair<'_>], style: Style) -> Result<String, Mistake> {
    let groups = grouped(pairs, |pair| {
        let (field, next) = pair.step_into_record(record.fields, |_| Some(style))?;
        Some((field.name, next))
    })?;
    object(record.fields.iter().filter_map(|field| {
        let json = to_json(field.kind, groups.get(field.name)?, style);
        Some(json.map(|json| (field.name, json)))
    }))
}

/// Sorts pairs by the next step of their keys. A pair that has no such step is a mistake.
fn grouped<'a, K: Ord>(
    pairs: &[Pair<'a>],
    mut step: impl FnMut(Pair<'a>) -> Option<(K, Pair<'a>)>,
) -> Result<BTreeMap<K, Group<'a>>, Mistake> {
    let mut groups = BTreeMap::<K, Group<'a>>::new();
    for pair in pairs {
        let (key, next) = step(*pair).ok_or_else(|| Mistake::unknown(pair.key))?;
        groups.entry(key).or_default().push(next);
    }
    Ok(groups)
}

pub(super) fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

fn list(items: impl Iterator<Item = Result<String, Mistake>>) -> Result<String, Mistake> {
    let items: Vec<_> = items.collect::<Result<_, _>>()?;
    Ok(format!("[{}]", items.join(",")))
}

pub(super) fn object<'n>(
    members: impl Iterator<Item = Result<(&'n str, String), Mistake>>,
) -> Result<String, Mistake> {
    let written = |(name, json)| format!("{}:{json}", quoted(name));
    let members: Vec<_> = (members.map(|member| member.map(written))).collect::<Result<_, _>>()?;
    Ok(format!("{{{}}}", members.join(",")))
}
