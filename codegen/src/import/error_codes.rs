//! The error codes that a vendor's file lists. It spells a product's list and an operation's apart.

use super::{list, text};
use crate::read::Json;

/// One mention of a code.
pub(crate) struct Entry<'a> {
    pub code: &'a str,
    pub status: Option<u16>,
    pub message: Option<&'a str>,
}

pub(super) fn of_product(vendor: &Json) -> impl Iterator<Item = Entry<'_>> {
    list(vendor, "errorCodes").iter().filter_map(|entry| {
        let status = entry
            .get("http_code")
            .and_then(|status| status.as_i64().or_else(|| status.as_str()?.parse().ok()));
        Some(Entry {
            code: text(entry, "code")?,
            status: status.and_then(|status| u16::try_from(status).ok()),
            message: text(entry, "message"),
        })
    })
}

pub(crate) fn of_operation(api: &Json) -> impl Iterator<Item = Entry<'_>> {
    let by_status = api.get("errorCodes").map_or(&[][..], Json::members);
    by_status.iter().flat_map(|group| {
        group.value.items().iter().filter_map(|entry| {
            Some(Entry {
                code: text(entry, "errorCode")?,
                status: group.key.parse().ok(),
                message: text(entry, "errorMessage"),
            })
        })
    })
}
