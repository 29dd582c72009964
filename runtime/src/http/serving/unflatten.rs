//! Turns pairs such as `Tags.1.Key=team` back into JSON, which is the inverse of `Params`.
//!
//! The keys alone do not say where a name ends: `Disk.Size` may be one field, and `Labels.1` an
//! entry of a map. So each step asks the type. Scalars become strings, which `from_json` converts.

use std::collections::BTreeMap;

use serde_json::Value;
use serde_json::value::RawValue;

use super::shape::{MemberTypes, Shape, Type, with_shape};
use super::{Mistake, MistakeKind};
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

    /// Takes the longest name of a field that can hold the rest. `style_of` can rule a name out.
    pub(super) fn step_into_record(
        self,
        members: MemberTypes<'_>,
        style_of: impl Fn(&str) -> Option<Style>,
    ) -> Option<(&'a str, Self)> {
        self.steps().rev().find(|(name, next)| {
            let Some(style) = style_of(name) else {
                return false;
            };
            // A whole key goes to the field of that name even in the wrong style, to be explained.
            let fits = |shape: Shape<'_>| {
                next.rest.is_none() || (style != Style::Json && next.fits(shape))
            };
            with_shape(&mut |source| members(name, source), fits) == Some(true)
        })
    }

    /// Takes the shortest key whose value can hold the rest, or else all of it.
    fn step_into_map(self, entries: MemberTypes<'_>) -> Option<(&'a str, Self)> {
        self.steps().find(|(key, next)| {
            let fits = |shape: Shape<'_>| next.rest.is_none() || next.fits(shape);
            with_shape(&mut |source| entries(key, source), fits) == Some(true)
        })
    }

    /// Whether the rest of the key starts with something that a value of this shape holds.
    fn fits(self, shape: Shape<'_>) -> bool {
        match shape {
            Shape::Boolean | Shape::Number | Shape::Text | Shape::Bytes => false,
            Shape::AnyJson | Shape::Map(_) => true,
            Shape::List(_) => self.step_into_list().is_some(),
            Shape::Record(members, _) => self
                .steps()
                .any(|(name, _)| with_shape(&mut |source| members(name, source), |_| ()).is_some()),
        }
    }

    fn invalid(self, cause: &str) -> Mistake {
        Mistake::at(self.key, MistakeKind::Invalid, cause)
    }
}

/// The JSON text of the value that `pairs` lead to.
pub(super) fn to_json(of: Type<'_>, pairs: &[Pair<'_>], style: Style) -> Result<String, Mistake> {
    let json = with_shape(of, |shape| match (pairs, style) {
        ([only @ Pair { rest: None, .. }], Style::Json) => checked_json(*only),
        ([only @ Pair { rest: None, .. }], _) => from_one_value(shape, *only, style),
        _ => from_flattened(shape, pairs, style),
    });
    json.unwrap_or_else(|| Err(Mistake::unknown(pairs[0].key)))
}

pub(super) fn checked_json(pair: Pair<'_>) -> Result<String, Mistake> {
    match serde_json::from_str::<&RawValue>(pair.value) {
        Ok(json) => Ok(json.get().to_owned()),
        Err(error) => Err(pair.invalid(&format!("must be JSON: {error}"))),
    }
}

fn from_one_value(shape: Shape<'_>, pair: Pair<'_>, style: Style) -> Result<String, Mistake> {
    match shape {
        // Python writes `True` and `False`.
        Shape::Boolean => Ok(quoted(&pair.value.to_ascii_lowercase())),
        Shape::Number | Shape::Text | Shape::Bytes | Shape::AnyJson => Ok(quoted(pair.value)),
        Shape::List(_) if style == Style::Simple && pair.value.is_empty() => Ok("[]".to_owned()),
        Shape::List(item) if style == Style::Simple => {
            let values = pair.value.split(',');
            list(values.map(|value| to_json(item, &[Pair { value, ..pair }], Style::Flat)))
        }
        Shape::List(_) => Err(pair.invalid("is a list: send each item under `.1`, `.2` and so on")),
        Shape::Map(_) | Shape::Record(..) => {
            Err(pair.invalid("is an object: send each member under a dot and its name"))
        }
    }
}

fn from_flattened(shape: Shape<'_>, pairs: &[Pair<'_>], style: Style) -> Result<String, Mistake> {
    if let Some(whole) = pairs.iter().find(|pair| pair.rest.is_none()) {
        return Err(whole.invalid("is given more than once"));
    }
    match shape {
        Shape::Boolean | Shape::Number | Shape::Text | Shape::Bytes => {
            Err(Mistake::unknown(pairs[0].key))
        }
        Shape::AnyJson => from_untyped(pairs),
        Shape::List(item) => {
            let items = grouped(pairs, Pair::step_into_list)?;
            list(items.values().map(|pairs| to_json(item, pairs, style)))
        }
        Shape::Map(entries) => {
            let groups = grouped(pairs, |pair| pair.step_into_map(entries))?;
            from_members(entries, groups, style)
        }
        Shape::Record(members, _) => {
            let groups = grouped(pairs, |pair| {
                pair.step_into_record(members, |_| Some(style))
            })?;
            from_members(members, groups, style)
        }
    }
}

fn from_members(
    types: MemberTypes<'_>,
    groups: BTreeMap<&str, Group<'_>>,
    style: Style,
) -> Result<String, Mistake> {
    object(groups.into_iter().map(|(name, pairs)| {
        let json = to_json(&mut |source| types(name, source), &pairs, style)?;
        Ok((name, json))
    }))
}

/// With no type to ask, numbered keys make a list, and every dot ends a name.
pub(super) fn from_untyped(pairs: &[Pair<'_>]) -> Result<String, Mistake> {
    let value = |pairs: &Group<'_>| {
        let any_json: Type<'_> = &mut |source| source.json().map(drop);
        to_json(any_json, pairs, Style::Flat)
    };
    match grouped(pairs, Pair::step_into_list) {
        Ok(items) if !items.is_empty() => list(items.values().map(value)),
        _ => {
            let members = grouped(pairs, |pair| pair.steps().next())?;
            object(
                members
                    .iter()
                    .map(|(name, pairs)| Ok((*name, value(pairs)?))),
            )
        }
    }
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
