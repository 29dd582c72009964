//! The vendor's examples become `examples`.

use serde_json::{Value, json};

use super::{Imported, integer, list_of, parameter, replying, shared, string, vendor};
use crate::sandbox::object;

fn showing(mut schema: Value, example: impl Into<Value>) -> Value {
    schema["example"] = example.into();
    schema
}

/// The schema as it is imported, which is the same in a request and in a reply.
fn carried(name: &str, schema: Value, flags: &str) -> (Value, Imported) {
    let api = json!({
        "parameters": [parameter(name, "query", schema.clone())],
        "responses": replying(object(json!({ name: schema }))),
    });
    let schemas = json!({ "Count": integer(), "Nest": list_of(shared("Nest")) });
    let imported = Imported::new(&vendor("RPC", json!({ "Act": api }), schemas), flags);
    let mut operation = imported.file("operations/Act");
    let [sent, received] =
        ["request", "response"].map(|root| operation[root]["properties"][name].take());
    assert_eq!(sent["examples"], received["examples"]);
    assert!(sent.is_object(), "{}", imported.report);
    (received, imported)
}

#[test]
fn an_example_gets_the_type_of_its_schema() {
    let sized = object(json!({ "Size": integer() }));
    for (schema, written, expected) in [
        (string(), json!(" 007\n"), json!("007")),
        (string(), json!("[1, 2]"), json!("[1, 2]")),
        (string(), json!("\"quoted\""), json!("quoted")),
        (string(), json!(5), json!("5")),
        (integer(), json!("12"), json!(12)),
        (integer(), json!(12), json!(12)),
        (shared("Count"), json!("12"), json!(12)),
        (json!({ "type": "number" }), json!("0.5"), json!(0.5)),
        (json!({ "type": "boolean" }), json!("True"), json!(true)),
        (list_of(integer()), json!("[1, \"2\"]"), json!([1, 2])),
        (list_of(string()), json!("one"), json!(["one"])),
        (sized, json!(r#"{"Size": "3"}"#), json!({ "Size": 3 })),
    ] {
        let (field, _) = carried("Box", showing(schema, written.clone()), "");
        assert_eq!(field["examples"], json!([expected]), "{written}");
    }
    let (list, _) = carried("Box", list_of(showing(integer(), "[4, 5]")), "");
    assert_eq!(list["items"]["examples"], json!([4]));
}

#[test]
fn a_time_keeps_an_example_without_seconds() {
    let (field, _) = carried("Born", showing(string(), "2026-01-02T03:04Z"), "--infer");
    assert_eq!(field["format"], "date-time");
    assert_eq!(field["examples"], json!(["2026-01-02T03:04Z"]));
}

#[test]
fn an_example_that_does_not_fit_costs_nothing_else() {
    let deep = "[".repeat(110) + &"]".repeat(110);
    let strict = json!({ "type": "object", "required": ["A"], "properties": { "A": string() } });
    for (schema, example) in [
        (integer(), "123****"),
        (json!({ "type": "number" }), "1e999"),
        (
            json!({ "type": "string", "pattern": "^b-[0-9]+$" }),
            "b-1**",
        ),
        (json!({ "type": "string", "enum": ["a", "b"] }), "a,b"),
        (json!({ "type": "string", "format": "date-time" }), "noon"),
        (list_of(string()), "[\"unclosed\""),
        (list_of(json!({})), &deep),
        (shared("Nest"), "egg"),
        (strict, "[]"),
        (string(), &"long".repeat(600)),
    ] {
        let (without, _) = carried("Box", schema.clone(), "");
        let (field, imported) = carried("Box", showing(schema, example), "");
        assert_eq!(field, without, "{example}");
        imported.assert_reports("examples left out, since they do not fit: 2");
    }
}

#[test]
fn no_secret_is_carried() {
    for (name, schema) in [
        ("Password", showing(string(), "hunter2")),
        ("Passwords", list_of(showing(string(), "hunter2"))),
        ("Config", showing(string(), r#"{"dbPassword": "hunter2"}"#)),
        (
            "Link",
            showing(string(), "https://a.example/?Signature=hunter2"),
        ),
        (
            "Login",
            showing(
                object(json!({ "Password": string() })),
                r#"{"Password":"hunter2"}"#,
            ),
        ),
    ] {
        for flags in ["", "--infer"] {
            let (field, _) = carried(name, schema.clone(), flags);
            assert!(!field.to_string().contains("hunter2"), "{field}");
        }
    }
    let (field, _) = carried("LoginKind", showing(string(), "Password"), "");
    assert_eq!(field["examples"], json!(["Password"]));
}
