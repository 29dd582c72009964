//! The members of an object in a vendor's file, where any may be absent or of another type.

use crate::read::{Json, Member};

/// A string that says something. The vendor writes `""` for nothing.
pub(super) fn text<'a>(object: &'a Json, key: &str) -> Option<&'a str> {
    Some(object.get(key)?.as_str()?.trim()).filter(|text| !text.is_empty())
}

pub(super) fn flag(object: &Json, key: &str) -> bool {
    object.get(key).is_some_and(Json::is_true) || object.says(key, "true")
}

pub(super) fn list<'a>(object: &'a Json, key: &str) -> &'a [Json] {
    object.get(key).map_or(&[], Json::items)
}

pub(super) fn map<'a>(object: &'a Json, key: &str) -> &'a [Member] {
    object.get(key).map_or(&[], Json::members)
}
