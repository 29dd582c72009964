//! `import --infer` and `--only`, and the keys that `--infer` writes.

use serde_json::{Value, json};

use super::{Imported, list_of, parameter, replying, shared, string, vendor};
use crate::sandbox::{Sandbox, object};

fn vendor_file() -> Value {
    let text = |example: &str, description: &str| json!({ "type": "string", "example": example, "description": description });
    let query = |name, schema| parameter(name, "query", schema);
    let codes = |codes: &[&str]| json!({ "404": Vec::from_iter(codes.iter().map(|code| json!({ "errorCode": code }))) });
    let one_box = json!({ "Made": text("2020-01-02T03:04Z", "When."), "Lid": shared("Lid") });
    let boxes = object(json!({ "Box": list_of(object(one_box)) }));
    let schemas = json!({
        "Lid": object(json!({ "Hinge": shared("Hinge") })),
        "Hinge": object(json!({ "Side": { "type": "string", "enumValueTitles": { "left": "" } } })),
        "Label": object(json!({ "Text": string() })),
    });
    let apis = json!({
        "ListBoxes": {
            "parameters": [
                query("Password", text("x", "")),
                query("NextToken", text("x", "")),
                query("Size", text("big", "Valid values:\n\n* **big**: roomy\n* **small**")),
                query("Sizes", text("big,small", "Valid values: big and small.")),
                // Released imports spare a field that is called like a key of `pagination`.
                query("items", text("all", "Valid values: all and some.")),
            ],
            "responses": replying(object(json!({ "NextToken": text("x", ""), "Boxes": boxes }))),
            "errorCodes": codes(&["BoxID.NotFound", "BoxId.NotFound"]),
        },
        "GetLabel": {
            "responses": replying(object(json!({ "Label": shared("Label") }))),
            "errorCodes": codes(&["BoxId.NotFound", "Label.Faded"]),
        },
    });
    vendor("RPC", apis, schemas)
}

/// The sandbox, after importing with `options` and generating.
fn generated(options: &str) -> Sandbox {
    Imported::new(&vendor_file(), options).sandbox
}

fn source(sandbox: &Sandbox, file: &str) -> String {
    sandbox.tree("out")[&format!("{file}.rs")].clone()
}

#[test]
fn infer_reads_names_examples_and_prose() {
    let sandbox = generated("--infer");
    let code = ["operations/list_boxes", "types/hinge", "error_code"]
        .map(|file| source(&sandbox, file))
        .concat();
    for line in [
        "pub password: Option<rt::Secret>,",
        "pub next_token: Option<String>,",
        "pub size: Option<ListBoxesSize>,",
        "is_open: true,\n    \"big\" => Big,\n    \"small\" => Small,",
        "pub sizes: Option<String>,",
        "pub items: Option<String>,",
        "\"left\" => Left,",
        "pub made: Option<rt::Timestamp>,",
        "pub boxes: ListBoxesBoxes,",
        "reads_as: r#box as [ListBoxesBox],",
        "\"BoxId.NotFound\" => BoxIdNotFound,",
    ] {
        assert!(code.contains(line), "{line}\n{code}");
    }
}

#[test]
fn a_plain_import_infers_nothing() {
    let code = source(&generated(""), "operations/list_boxes");
    for line in [
        "password: Option<String>",
        "size: Option<String>",
        "made: Option<String>",
        "boxes: Option<ListBoxesResponseBoxes>",
    ] {
        assert!(code.contains(line), "{line}\n{code}");
    }
}

#[test]
fn only_keeps_what_the_named_operations_need() {
    let sandbox = generated("--only ListBoxes");
    let has = |file: &str| sandbox.path(&format!("spec/{file}.json")).exists();
    assert!(
        ["operations/ListBoxes", "types/Lid", "types/Hinge"]
            .into_iter()
            .all(has)
    );
    assert!(!["operations/GetLabel", "types/Label"].into_iter().any(has));
    let codes = source(&sandbox, "error_code");
    assert!(codes.contains("BoxId.NotFound") && !codes.contains("Label.Faded"));

    let typo = sandbox.run("import vendor.json --out other --only ListBoxs");
    assert_eq!(typo.status, 2);
    assert!(
        typo.text.contains("did you mean `ListBoxes`?"),
        "{}",
        typo.text
    );
    assert!(!sandbox.path("other").exists());
}

fn with_field(folder: &str, sandbox: &Sandbox, side: &str, field: Value) {
    let schema = json!({ "type": "object", "properties": { "Field": field } });
    sandbox.spec(folder, json!({ "operations/Call": { side: schema } }));
}

#[test]
fn a_key_that_would_have_no_effect_is_refused() {
    let wrapper =
        json!({ "type": "object", "x-list": true, "properties": { "Items": { "type": "array" } } });
    for (side, field, message) in [
        ("request", wrapper, "only an object in a reply"),
        (
            "response",
            json!({ "type": "object", "x-list": true, "properties": {} }),
            "only an object around one list",
        ),
        (
            "request",
            json!({ "type": "string", "x-open": true }),
            "beside an `enum`",
        ),
        (
            "request",
            json!({ "type": "string", "enum": ["a"], "x-open": true, "maxLength": 1 }),
            "takes any text",
        ),
        (
            "request",
            json!({ "type": "string", "x-optional-seconds": true }),
            "only a time has seconds",
        ),
    ] {
        let sandbox = Sandbox::new();
        with_field("spec", &sandbox, side, field);
        let run = sandbox.run("generate --spec spec --out tree");
        assert!(
            run.status == 2 && run.text.contains(message),
            "{}",
            run.text
        );
    }
}

#[test]
fn losing_a_key_that_loosens_is_breaking() {
    for (strict, key) in [
        (json!({ "type": "string", "enum": ["a"] }), "x-open"),
        (
            json!({ "type": "string", "format": "date-time" }),
            "x-optional-seconds",
        ),
    ] {
        let sandbox = Sandbox::new();
        let mut loose = strict.clone();
        loose[key] = true.into();
        with_field("strict", &sandbox, "request", strict);
        with_field("loose", &sandbox, "request", loose);
        assert_eq!(sandbox.run("diff strict loose").status, 0, "{key}");
        assert_eq!(sandbox.run("diff loose strict").status, 1, "{key}");
    }
}
