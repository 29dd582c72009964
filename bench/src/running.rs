//! How fast the generated code runs.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use bench::peer::{self, Result};
use cloudsso_types::operations::ListUsersResponse;
use cloudsso_types::{Validate, from_json};
use serde_json::{Value, json};

use crate::{Row, median, output_of, repository};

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

pub fn measure() -> Result<Vec<Row>> {
    let bytes = bench::page();
    let page: ListUsersResponse = from_json(&bytes)?;
    let value: Value = serde_json::from_slice(&bytes)?;
    let schema = json!({ "$ref": "#/definitions/ListUsersResponse", "definitions": peer::definitions(&repository().join("spec"))? });
    let oracle = jsonschema::draft202012::options()
        .should_validate_formats(true)
        .build(&schema)?;

    let [decode, typify, untyped, validate, jsonschema] = microseconds([
        &|| {
            from_json::<ListUsersResponse>(black_box(&bytes))
                .map(black_box)
                .is_ok()
        },
        &|| {
            serde_json::from_slice::<typified::ListUsersResponse>(black_box(&bytes))
                .map(black_box)
                .is_ok()
        },
        &|| {
            serde_json::from_slice::<Value>(black_box(&bytes))
                .map(black_box)
                .is_ok()
        },
        &|| black_box(&page).validate().is_ok(),
        &|| oracle.is_valid(black_box(&value)),
    ]);
    let arguments = ["run", "--release", "--quiet", "--bin", "count_allocations"];
    let allocations = output_of(
        Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(env!("CARGO_MANIFEST_DIR")),
    )?;
    Ok(vec![
        Row {
            measure: format!("Decode a page of 100 users ({} KB)", bytes.len() / 1000),
            ours: format!("{decode:.0} µs, {:.2} of typify's", decode / typify),
            peer: format!("typify {typify:.0} µs, `Value` {untyped:.0} µs"),
            target: "at most 0.9 of typify's",
            is_met: decode <= 0.9 * typify,
        },
        Row {
            measure: "Validate that page".into(),
            ours: format!(
                "{validate:.1} µs, {:.1} times faster, {allocations} allocations",
                jsonschema / validate
            ),
            peer: format!("jsonschema {jsonschema:.1} µs"),
            target: "5 times faster, no allocation",
            is_met: 5.0 * validate <= jsonschema && allocations == "0",
        },
    ])
}

/// The median time of each job. They take turns, so that a busy moment hits all alike.
fn microseconds<const N: usize>(jobs: [&dyn Fn() -> bool; N]) -> [f64; N] {
    const CALLS: u32 = 50;
    let mut times = jobs.map(|_| Vec::new());
    for _ in 0..201 {
        for (job, times) in jobs.iter().zip(&mut times) {
            let start = Instant::now();
            assert!((0..CALLS).all(|_| job()), "the page is valid");
            times.push(start.elapsed().as_secs_f64() * 1e6 / f64::from(CALLS));
        }
    }
    times.map(median)
}
