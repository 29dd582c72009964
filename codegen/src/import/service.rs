//! The product's endpoints and error codes.

use std::collections::BTreeMap;

use super::draft::{ErrorCode, Service};
use super::{ImportOptions, Losses, endpoints, list, meanings, names, text};
use crate::lower::FORMAT_VERSION;
use crate::model::DescriptionFormat;
use crate::read::{Json, Member};

pub(super) fn convert(
    vendor: &Json,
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
    Service {
        format_version: FORMAT_VERSION,
        product: info("product"),
        api_version: info("version"),
        description_format: DescriptionFormat::Markdown.name(),
        endpoints: endpoints::convert(vendor, losses),
        error_codes: error_codes(vendor, apis, options, losses),
        error_meanings: meanings::convert(vendor, losses),
    }
}

/// The product's list and those of its operations, as one.
fn error_codes(
    vendor: &Json,
    apis: &[&Member],
    options: &ImportOptions,
    losses: &mut Losses,
) -> BTreeMap<String, ErrorCode> {
    let listed = list(vendor, "errorCodes")
        .iter()
        .filter(|_| options.keeps_all())
        .map(|entry| {
            let status = entry
                .get("http_code")
                .and_then(|status| status.as_i64().or_else(|| status.as_str()?.parse().ok()));
            (
                text(entry, "code"),
                status.and_then(|status| u16::try_from(status).ok()),
            )
        });
    let by_status = apis
        .iter()
        .filter_map(|api| api.value.get("errorCodes"))
        .flat_map(Json::members);
    let per_operation = by_status.flat_map(|group| {
        group
            .value
            .items()
            .iter()
            .map(|entry| (text(entry, "errorCode"), group.key.parse().ok()))
    });

    let mut statuses = BTreeMap::new();
    let mut mentions = BTreeMap::<&str, usize>::new();
    for (code, status) in listed.chain(per_operation) {
        match code {
            Some(code) if code.contains('%') => losses.detail(
                "service",
                format!("dropped the error code `{code}`: it is a template"),
            ),
            Some(code) => {
                statuses.entry(code).or_insert(status);
                *mentions.entry(code).or_default() += 1;
            }
            None => {}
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
