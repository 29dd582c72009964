//! The error codes that a vendor's file lists. It spells a product's list and an operation's apart.

use std::collections::BTreeMap;

use super::lenient::{list, map, text};
use super::product::{Product, Selection};
use crate::import::draft::DraftErrorCode;
use crate::import::report::Losses;
use crate::read::Json;

pub(crate) struct Mention<'a> {
    pub code: &'a str,
    status: Option<u16>,
    message: Option<&'a str>,
}

/// The codes of what is imported, and how often that lists each.
pub(super) fn kept(
    product: &Product<'_>,
    selection: &Selection<'_>,
    losses: &mut Losses,
) -> (BTreeMap<String, DraftErrorCode>, BTreeMap<String, usize>) {
    let of_product = of_product(product.json).filter(|_| selection.is_whole);
    let of_operations = (selection.apis.iter()).flat_map(|api| of_operation(&api.value));
    let mut codes = BTreeMap::new();
    let mut mentions = BTreeMap::new();
    for Mention { code, status, .. } in of_product.chain(of_operations) {
        if code.contains('%') {
            let loss = format!("dropped the error code `{code}`: it is a template");
            losses.detail("service", loss);
        } else {
            (codes.entry(code.to_owned())).or_insert(DraftErrorCode::new(status, None));
            *mentions.entry(code.to_owned()).or_default() += 1;
        }
    }
    (codes, mentions)
}

/// Every code of the file, with its messages.
pub(super) fn messages(product: &Product<'_>) -> BTreeMap<String, Vec<String>> {
    let of_operations = product.apis.iter().flat_map(|api| of_operation(&api.value));
    let mut messages = BTreeMap::<_, Vec<_>>::new();
    for mention in of_product(product.json).chain(of_operations) {
        let of_code = messages.entry(mention.code.to_owned()).or_default();
        of_code.extend(mention.message.map(str::to_owned));
    }
    messages
}

fn of_product(vendor: &Json) -> impl Iterator<Item = Mention<'_>> {
    list(vendor, "errorCodes").iter().filter_map(|entry| {
        let status = entry
            .get("http_code")
            .and_then(|status| status.as_i64().or_else(|| status.as_str()?.parse().ok()));
        Some(Mention {
            code: text(entry, "code")?,
            status: status.and_then(|status| u16::try_from(status).ok()),
            message: text(entry, "message"),
        })
    })
}

pub(crate) fn of_operation(api: &Json) -> impl Iterator<Item = Mention<'_>> {
    map(api, "errorCodes").iter().flat_map(|by_status| {
        by_status.value.items().iter().filter_map(|entry| {
            Some(Mention {
                code: text(entry, "errorCode")?,
                status: by_status.key.parse().ok(),
                message: text(entry, "errorMessage"),
            })
        })
    })
}
