//! `Serialize` for every generated type, through its view.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::ser::{Serialize, Serializer};
use serde_json::Value;

use super::{FieldView, Part, UnknownFields, View, merge_items};

impl Serialize for View<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Absent | Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(value),
            Self::Integer(value) => serializer.serialize_i64(value),
            Self::Huge(value) => serializer.serialize_u64(value),
            Self::Float(value) => serializer.serialize_f64(value),
            Self::Text(text) | Self::Secret(text) => serializer.serialize_str(text),
            Self::Bytes(bytes) => serializer.serialize_str(&BASE64_STANDARD.encode(bytes)),
            Self::List(_) => serializer.collect_seq(self.items().collect::<Vec<_>>()),
            Self::Map(_) | Self::Record(..) => serializer.collect_map(members(*self)),
        }
    }
}

/// A member of an object as it is written: with its misfits back in their places.
enum Written<'a> {
    Plain(View<'a>),
    List(Vec<View<'a>>),
    Map(Vec<(&'a str, View<'a>)>),
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Plain(value) => value.serialize(serializer),
            Self::List(items) => serializer.collect_seq(items),
            Self::Map(entries) => serializer.collect_map(entries.iter().copied()),
        }
    }
}

fn members(object: View<'_>) -> Vec<(&str, Written<'_>)> {
    let mut members = Vec::new();
    match object {
        View::Record(record, Some(unknown)) if unknown.has_misfits() => {
            record.for_each_field(&mut |field| {
                members.extend(with_misfits(field, unknown).map(|value| (field.name, value)));
            });
            for (name, value) in unknown.undescribed() {
                members.push((name, Written::Plain(View::of_json(value))));
            }
        }
        _ => object.for_each_member(&mut |name, value| members.push((name, Written::Plain(value)))),
    }
    members
}

fn with_misfits<'a>(field: FieldView<'a>, unknown: &'a UnknownFields) -> Option<Written<'a>> {
    let misfits = field.misfits(unknown);
    match misfits.first() {
        None => field
            .value
            .is_present()
            .then_some(Written::Plain(field.value)),
        Some((Part::Whole, value)) => Some(Written::Plain(View::of_json(value))),
        Some((Part::Item(_), _)) => Some(Written::List(merged_items(field.value, &misfits))),
        Some((Part::Entry(_), _)) => Some(Written::Map(merged_entries(field.value, &misfits))),
    }
}

fn merged_items<'a>(list: View<'a>, misfits: &[(&'a Part, &'a Value)]) -> Vec<View<'a>> {
    let odd_items = misfits.iter().filter_map(|(part, value)| match part {
        Part::Item(index) => Some((*index, View::of_json(value))),
        _ => None,
    });
    merge_items(list.items(), odd_items)
}

fn merged_entries<'a>(
    map: View<'a>,
    misfits: &[(&'a Part, &'a Value)],
) -> Vec<(&'a str, View<'a>)> {
    let mut entries = Vec::new();
    map.for_each_member(&mut |key, value| entries.push((key, value)));
    for (part, value) in misfits {
        if let Part::Entry(key) = part {
            entries.push((key.as_str(), View::of_json(value)));
        }
    }
    // The sort is stable, so an entry that was set since wins over the misfit.
    entries.sort_by_key(|(key, _)| *key);
    entries.dedup_by_key(|(key, _)| *key);
    entries
}
