//! How fast the generated code runs.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use bench::peer::{self, Result};
use cloudsso_types::operations::{ListUsersRequest, ListUsersResponse};
use cloudsso_types::{Paged, Validate, from_json};
use serde_json::{Map, Value, from_slice, json};

use crate::process::output_of;
use crate::{Row, in_turns, microseconds, repository};

#[allow(
    dead_code,
    clippy::derivable_impls,
    clippy::clone_on_copy,
    clippy::enum_variant_names,
    reason = "this is typify's output"
)]
mod typified {
    include!(concat!(env!("OUT_DIR"), "/typify.rs"));
}

pub fn measure(rounds: usize) -> Result<Vec<Row>> {
    let mut rows = decoding(rounds)?;
    rows.push(validating(rounds)?);
    rows.push(paging(rounds)?);
    Ok(rows)
}

fn decoding(rounds: usize) -> Result<Vec<Row>> {
    let clean = bench::page();
    let quoted = with_a_quoted_integer(&clean)?;
    if from_json::<ListUsersResponse>(&quoted)? != from_json(&clean)? {
        return Err("the quoted integer changed the page".into());
    }
    let [ours, ours_quoted, without_scanner, typify, untyped] = in_turns(
        rounds,
        [
            &|| microseconds(|| from_json::<ListUsersResponse>(black_box(&clean))),
            &|| microseconds(|| from_json::<ListUsersResponse>(black_box(&quoted))),
            &|| microseconds(|| from_slice::<ListUsersResponse>(black_box(&clean))),
            &|| microseconds(|| from_slice::<typified::ListUsersResponse>(black_box(&clean))),
            &|| microseconds(|| from_slice::<Value>(black_box(&clean))),
        ],
    )?;
    Ok(vec![
        Row {
            measure: format!("Decode a page of 100 users ({} KB)", clean.len() / 1000),
            ours: format!("{ours:.0} µs, {:.2} of typify's", ours / typify),
            peer: format!("typify {typify:.0} µs, `Value` {untyped:.0} µs"),
            target: "no slower than typify's".into(),
            is_met: ours <= typify,
        },
        Row {
            measure: "Decode that page, beside our types on serde_json's scanner".into(),
            ours: format!("{ours:.0} µs, {:.2} of the peer's", ours / without_scanner),
            peer: format!("{without_scanner:.0} µs"),
            target: "no slower than the peer".into(),
            is_met: ours <= without_scanner,
        },
        Row {
            measure: "Decode that page with one quoted integer".into(),
            ours: format!(
                "{ours_quoted:.0} µs, {:.2} times the clean page's",
                ours_quoted / ours
            ),
            peer: String::new(),
            target: "at most 2 times".into(),
            is_met: ours_quoted <= 2.0 * ours,
        },
    ])
}

/// The integer comes last, where it costs most to a decoder that starts again.
fn with_a_quoted_integer(page: &[u8]) -> Result<Vec<u8>> {
    let mut members: Map<String, Value> = from_slice(page)?;
    let count = members
        .remove("TotalCounts")
        .ok_or("the page has no count")?;
    let mut text = serde_json::to_string(&members)?;
    text.pop();
    Ok(format!(r#"{text},"TotalCounts":"{count}"}}"#).into_bytes())
}

fn validating(rounds: usize) -> Result<Row> {
    let page: ListUsersResponse = from_json(&bench::page())?;
    let value: Value = from_slice(&bench::page())?;
    let definitions = peer::definitions(&repository().join("spec"))?;
    let schema = json!({ "$ref": "#/definitions/ListUsersResponse", "definitions": definitions });
    let oracle = jsonschema::draft202012::options()
        .should_validate_formats(true)
        .build(&schema)?;
    let ask_oracle = || {
        oracle
            .is_valid(black_box(&value))
            .then_some(())
            .ok_or("the page is invalid")
    };
    let [ours, jsonschema] = in_turns(
        rounds,
        [&|| microseconds(|| black_box(&page).validate()), &|| {
            microseconds(ask_oracle)
        }],
    )?;

    let mut count = Command::new(env!("CARGO"));
    count.args(["run", "--release", "--quiet", "--bin", "count_allocations"]);
    let allocations = output_of(count.current_dir(env!("CARGO_MANIFEST_DIR")))?;
    let speedup = jsonschema / ours;
    Ok(Row {
        measure: "Validate that page".into(),
        ours: format!("{ours:.1} µs, {speedup:.1} times faster, {allocations} allocations"),
        peer: format!("jsonschema {jsonschema:.1} µs"),
        target: "5 times faster, with no allocation".into(),
        is_met: speedup >= 5.0 && allocations == "0",
    })
}

fn paging(rounds: usize) -> Result<Row> {
    let page = |number| {
        from_json(
            json!({ "NextToken": format!("token-{number}") })
                .to_string()
                .as_bytes(),
        )
    };
    let pages: Vec<ListUsersResponse> = (0..20_000)
        .map(page)
        .collect::<std::result::Result<_, _>>()?;
    let milliseconds = |pages: &[ListUsersResponse]| -> Result<f64> {
        let mut request = ListUsersRequest::new("d-1".parse()?);
        let start = Instant::now();
        for page in pages {
            request = request.next_page(page)?.ok_or("the listing ended early")?;
        }
        drop(black_box(request));
        Ok(start.elapsed().as_secs_f64() * 1e3)
    };
    let [tenth, all] = in_turns(
        rounds,
        [&|| milliseconds(&pages[..2_000]), &|| milliseconds(&pages)],
    )?;
    Ok(Row {
        measure: "`next_page` over 20,000 pages".into(),
        ours: format!("{all:.1} ms, {:.1} times that of 2,000", all / tenth),
        peer: String::new(),
        target: "at most 15 times".into(),
        is_met: all <= 15.0 * tenth,
    })
}
