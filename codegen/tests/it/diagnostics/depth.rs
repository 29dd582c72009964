//! Types that nest deep, or hold each other in a circle.

use acs_codegen::Spec;
use serde_json::{Value, json};

use super::GENERATE;
use crate::sandbox::{Sandbox, object};

fn reference(number: usize) -> Value {
    json!({ "$ref": format!("../types/T{number:03}.json") })
}

fn map_of(number: usize) -> Value {
    json!({ "type": "object", "additionalProperties": reference(number) })
}

/// Structs that each hold the next, and the last the first.
fn ring(length: usize, hold: fn(usize) -> Value) -> Value {
    let link = |number| {
        (
            format!("types/T{number:03}"),
            object(json!({ "Next": hold((number + 1) % length) })),
        )
    };
    (0..length).map(link).collect()
}

/// `files`, and an operation whose response holds the first of their types.
fn used(mut files: Value) -> Value {
    files["operations/Get"] = json!({ "response": object(json!({ "First": reference(0) })) });
    files
}

fn opens(files: Value) -> bool {
    let sandbox = Sandbox::new();
    sandbox.spec("spec", files);
    Spec::read(sandbox.path("spec")).is_ok()
}

#[test]
fn a_circle_counts_once_against_the_limit() {
    assert!(opens(used(ring(40, reference))));
    assert!(!opens(ring(41, reference)));
    assert!(opens(used(ring(20, map_of))));
    assert!(!opens(ring(21, map_of)));
}

#[test]
fn many_short_circles_through_one_type_are_fine() {
    let branches = (1..200).map(|number| (format!("Branch{number}"), reference(number)));
    let mut files = json!({ "types/T000": object(branches.collect()) });
    for number in 1..200 {
        files[format!("types/T{number:03}")] = object(json!({ "Root": reference(0) }));
    }
    assert!(opens(used(files)));
}

#[test]
fn the_order_of_files_decides_nothing() {
    // Each holds both its neighbours, so the line is long from an end and short from the middle.
    const LENGTH: usize = 50;
    for shift in [0, LENGTH / 2] {
        let number = |place: usize| (place + shift) % LENGTH;
        let link = |place: usize| {
            let before = reference(number(place.saturating_sub(1)));
            let after = reference(number((place + 1).min(LENGTH - 1)));
            (
                format!("types/T{:03}", number(place)),
                object(json!({ "Before": before, "After": after })),
            )
        };
        assert!(opens((0..LENGTH).map(link).collect()));
    }
}

#[test]
fn wording() {
    let run = |files| Sandbox::new().spec("spec", files).expect(2, GENERATE);
    let mut chain = ring(43, reference);
    chain["types/T042"] = object(json!({ "End": {} }));
    let refusals = [run(ring(200, reference)), run(chain)];
    insta::assert_snapshot!(refusals.join("\n"));
}
