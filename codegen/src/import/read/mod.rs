//! The first stage: what the vendor's file states, as a draft.
//!
//! Where the file contradicts itself or a spec cannot say the same, this stage settles the matter
//! and reports it. It guesses nothing from names or prose.

mod api;
mod authorization;
mod contradictions;
mod document;
mod endpoints;
pub(crate) mod error_codes;
mod headers;
mod lenient;
mod method;
mod operation;
mod product;
mod request;
mod response;
mod samples;
mod schema;
mod unserved;

use std::collections::{BTreeMap, BTreeSet};

use self::api::Api;
pub(crate) use self::document::VendorDocument;
use self::product::Product;
use self::schema::SchemaReader;
use super::draft::{Draft, DraftMeanings, DraftService, ProductHints, Types};
use super::options::ImportOptions;
use super::report::Losses;
use crate::lower::FORMAT_VERSION;
use crate::model::DescriptionFormat;
use crate::read::Member;

/// The error is why the file, or what `--only` asks of it, is refused.
pub(super) fn draft(
    document: &VendorDocument,
    options: &ImportOptions,
    losses: &mut Losses,
) -> Result<Draft, String> {
    document.report_repeated_keys(losses);
    let product = Product::of(&document.json)?;
    let kept = product.select(options.only.as_ref())?;
    let type_names = keys(product.types);

    let mut types = Types::new();
    for shared in &kept.types {
        let mut reader = SchemaReader::new(&type_names, losses);
        let schema = reader.schema(&shared.value, &shared.key, 0);
        types.insert(shared.key.clone(), schema);
    }

    let ram_table = authorization::table(product.json);
    losses.lacks_ram_rows =
        ram_table.is_empty() && !product.apis.iter().any(authorization::has_row);
    let mut operations = BTreeMap::new();
    for Member { key, value, .. } in &kept.apis {
        let api = Api {
            action: key,
            json: value,
            dialect: product.dialect_of(value),
            types: &types,
        };
        match operation::read(&api, &ram_table, SchemaReader::new(&type_names, losses)) {
            Ok(mut operation) => {
                let samples = samples::all(value);
                contradictions::loosen_response(&mut operation, &samples, &mut types, losses);
                operations.insert(key.clone(), operation);
            }
            Err(reason) => losses.skip(key, reason),
        }
    }

    let (error_codes, mentions) = error_codes::kept(&product, &kept, losses);
    let service = DraftService {
        format_version: FORMAT_VERSION,
        product: product.name.to_owned(),
        api_version: product.version.to_owned(),
        description_format: DescriptionFormat::Markdown.name(),
        endpoints: endpoints::read(&product, losses),
        error_codes,
        error_meanings: DraftMeanings::default(),
    };
    let hints = ProductHints {
        is_rpc: product.is_rpc(),
        actions: keys(product.apis),
        type_names,
        messages: error_codes::messages(&product),
        mentions,
    };
    Ok(Draft {
        service,
        types,
        operations,
        hints,
    })
}

fn keys(members: &[Member]) -> BTreeSet<String> {
    members.iter().map(|member| member.key.clone()).collect()
}
