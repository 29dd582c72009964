//! Types that nest deep, or hold each other in a circle.

use acs_codegen::Spec;
use serde_json::{Value, json};

use super::GENERATE;
use crate::sandbox::{Sandbox, object};

#[derive(Debug, PartialEq)]
enum Verdict {
    Fine,
    Warned,
    Refused,
}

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

fn verdict(files: Value) -> Verdict {
    let sandbox = Sandbox::new();
    sandbox.spec("spec", files);
    match Spec::read(sandbox.path("spec")) {
        Ok(spec) if spec.warnings().is_empty() => Verdict::Fine,
        Ok(_) => Verdict::Warned,
        Err(_) => Verdict::Refused,
    }
}

#[test]
fn only_a_ring_that_cannot_compile_is_refused() {
    // rustdoc manages 20 of these, and rustc at best 31.
    assert_eq!(verdict(used(ring(16, reference))), Verdict::Fine);
    assert_eq!(verdict(used(ring(21, reference))), Verdict::Warned);
    assert_eq!(verdict(used(ring(31, reference))), Verdict::Warned);
    assert_eq!(verdict(used(ring(32, reference))), Verdict::Refused);
    // Nothing asks whether an unused type is `Sync`.
    assert_eq!(verdict(ring(40, reference)), Verdict::Warned);
    assert_eq!(verdict(ring(41, reference)), Verdict::Refused);
    // rustdoc manages 9 of these, and rustc all that the limit of depth allows.
    assert_eq!(verdict(used(ring(8, map_of))), Verdict::Fine);
    assert_eq!(verdict(used(ring(10, map_of))), Verdict::Warned);
    assert_eq!(verdict(used(ring(19, map_of))), Verdict::Warned);
}

#[test]
fn one_map_in_a_long_ring_makes_rustdoc_go_round_twice() {
    let mut files = ring(31, reference);
    files["types/T021"] = object(json!({ "Next": map_of(22) }));
    assert_eq!(verdict(used(files)), Verdict::Warned);
}

#[test]
fn many_short_circles_through_one_type_are_fine() {
    let branches = (1..200).map(|number| (format!("Branch{number}"), reference(number)));
    let mut files = json!({ "types/T000": object(branches.collect()) });
    for number in 1..200 {
        files[format!("types/T{number:03}")] = object(json!({ "Root": reference(0) }));
    }
    assert_eq!(verdict(used(files)), Verdict::Fine);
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
        assert_eq!(verdict((0..LENGTH).map(link).collect()), Verdict::Warned);
    }
}

#[test]
fn wording() {
    let run = |status, files| Sandbox::new().spec("spec", files).expect(status, GENERATE);
    let mut chain = ring(43, reference);
    chain["types/T042"] = object(json!({ "End": {} }));
    let sandbox = Sandbox::new();
    sandbox.spec("spec", used(ring(10, map_of)));
    let spec = Spec::read(sandbox.path("spec")).unwrap();
    let warning = spec.warnings()[0].to_string();
    assert!(
        warning.starts_with("warning: `T000` nests so deep"),
        "{warning}"
    );
    assert!(
        warning.contains(r#"#![recursion_limit = "256"]"#),
        "{warning}"
    );

    let refusals = [
        run(2, used(ring(32, reference))),
        run(2, ring(200, reference)),
        run(2, chain),
    ];
    insta::assert_snapshot!(refusals.join("\n"));
}
