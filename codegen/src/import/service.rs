//! The product's endpoints and error codes.

use std::collections::BTreeMap;

use super::draft::{ErrorCode, Service};
use super::error_codes::{self, Entry};
use super::product::Product;
use super::{ImportOptions, Losses, endpoints, meanings, names, text};
use crate::lower::FORMAT_VERSION;
use crate::model::DescriptionFormat;
use crate::read::{Json, Member};

pub(super) fn convert(
    vendor: &Json,
    product: &Product<'_>,
    apis: &[&Member],
    options: &ImportOptions,
    losses: &mut Losses,
) -> Service {
    let info = |key| {
        vendor
            .get("info")
            .and_then(|info| text(info, key))
            .unwrap_or_default()
            .to_owned()
    };
    let endpoints = if product.has_a_host_per_account() {
        let loss =
            "dropped the endpoints: the host holds your account id, so give it to the client";
        losses.detail("service", loss);
        BTreeMap::new()
    } else {
        endpoints::convert(vendor, losses)
    };
    Service {
        format_version: FORMAT_VERSION,
        product: info("product"),
        api_version: info("version"),
        description_format: DescriptionFormat::Markdown.name(),
        endpoints,
        error_codes: error_codes(vendor, apis, options, losses),
        error_meanings: meanings::convert(vendor, product, losses),
    }
}

/// The product's list and those of its operations, as one.
fn error_codes(
    vendor: &Json,
    apis: &[&Member],
    options: &ImportOptions,
    losses: &mut Losses,
) -> BTreeMap<String, ErrorCode> {
    let of_product = error_codes::of_product(vendor).filter(|_| options.keeps_all());
    let of_operations = apis
        .iter()
        .flat_map(|api| error_codes::of_operation(&api.value));

    let mut statuses = BTreeMap::new();
    let mut mentions = BTreeMap::<&str, usize>::new();
    for Entry { code, status, .. } in of_product.chain(of_operations) {
        if code.contains('%') {
            losses.detail(
                "service",
                format!("dropped the error code `{code}`: it is a template"),
            );
        } else {
            statuses.entry(code).or_insert(status);
            *mentions.entry(code).or_default() += 1;
        }
    }
    let mut renamed = if options.infer {
        names::variants_by_weight(&mentions)
    } else {
        names::variants(statuses.keys().copied())
    };
    let entry = |(code, status): (&str, Option<u16>)| match (status, renamed.remove(code)) {
        (Some(status), None) => (code.to_owned(), ErrorCode::Status(status)),
        (status, rust_name) => (code.to_owned(), ErrorCode::Detailed { status, rust_name }),
    };
    statuses.into_iter().map(entry).collect()
}
