//! An enum is inferred unless the field's example speaks against it.

use serde_json::{Value, json};

use super::{Imported, list_of, parameter, replying, vendor};
use crate::sandbox::object;

fn colour(example: Value) -> Value {
    json!({ "type": "string", "description": "Valid values: red, 1 and deep_blue.", "example": example })
}

fn inferred(api: Value, schemas: Value) -> Imported {
    Imported::new(&vendor("RPC", json!({ "Act": api }), schemas), "--infer")
}

#[test]
fn the_example_must_resemble_a_value() {
    let listing = |example: &str| {
        let mut list = list_of(colour(Value::Null));
        list["example"] = example.into();
        list
    };
    let titled =
        json!({ "type": "string", "enumValueTitles": { "north": "" }, "example": "south" });
    let cases = [
        (colour(json!("red")), true),
        (colour(json!("\"Deep-Blue\"")), true),
        (colour(json!(1)), true),
        (colour(Value::Null), true),
        (listing(r#"["RED", "deep_blue"]"#), true),
        (colour(json!("box-1234")), false),
        (colour(json!(7)), false),
        (list_of(colour(json!("green"))), false),
        (listing("green,grey"), false),
        (titled, false),
    ];
    let numbered = cases.iter().enumerate();
    let parameters =
        numbered.map(|(at, (it, _))| parameter(&format!("P{at}"), "query", it.clone()));
    let api = json!({ "parameters": Vec::from_iter(parameters) });
    let operation = inferred(api, json!({})).file("operations/Act");
    for (at, (schema, is_enum)) in cases.iter().enumerate() {
        let field = &operation["request"]["properties"][format!("P{at}")];
        let value = field.get("items").unwrap_or(field);
        assert_eq!(value["enum"].is_array(), *is_enum, "{schema}");
    }
}

#[test]
fn a_false_enum_leaves_the_names_of_other_types_as_they_were() {
    let import = |example: &str| {
        let fields = json!({
            "Box": object(json!({ "Colour": colour(json!(example)), "colour": colour(json!(example)) })),
            "Lid": object(json!({ "Colour": colour(json!("red")) })),
        });
        let api = json!({ "responses": replying(object(fields.clone())) });
        let imported = inferred(api, json!({ "Shelf": object(fields) }));
        let response = imported.file("operations/Act")["response"].take();
        [response, imported.file("types/Shelf")].map(|mut it| it["properties"].take())
    };
    for (with, without) in import("red").iter().zip(import("box-1234")) {
        assert_eq!(with["Lid"], without["Lid"]);
        let (with, without) = (&with["Box"]["properties"], &without["Box"]["properties"]);
        assert!(with["Colour"]["x-rust-name"].is_string());
        assert_eq!(without["Colour"].get("enum"), None);
        assert_eq!(without["Colour"].get("x-rust-name"), None);
        assert_eq!(with["colour"]["x-rust-name"], "colour_2");
        assert_eq!(without["colour"]["x-rust-name"], "colour_2");
    }
}
