//! What the command says of a spec that is wrong.

mod calling;
mod depth;
mod paging;
mod rest;
mod usage;

use serde_json::json;

use crate::sandbox::{SERVICE, Sandbox, object};

const GENERATE: &str = "generate --spec spec --out out";

fn errors(files: &[(&str, &str)]) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("spec/service.json", SERVICE);
    for (path, text) in files {
        sandbox.write(&format!("spec/{path}.json"), text);
    }
    let text = sandbox.expect(2, GENERATE);
    assert!(!sandbox.path("out").exists());
    text
}

#[test]
fn syntax() {
    insta::assert_snapshot!(errors(&[
        ("types/Comma", "{\n  \"type\": \"string\",\n}"),
        ("types/Comment", "{\n  // why\n}"),
        ("types/Cut", "{ \"type\": \"str"),
        ("types/Empty", ""),
        ("types/Huge", r#"{ "maximum": 1e999 }"#),
        (
            "types/Open",
            "{\n  \"type\": \"string,\n  \"minLength\": 1\n}"
        ),
        ("types/Surrogate", r#"{ "description": "张 \ud800" }"#),
        (
            "types/Twice",
            "{\n  \"type\": \"string\",\n  \"type\": \"integer\"\n}"
        ),
        ("types/User", r#"{ "$ref": "Comma.json" }"#),
    ]));
}

#[test]
fn keywords() {
    let properties = r#"{ "type": "object", "required": ["Nmae"], "properties": {
  "Name": { "type": "string", "maxLenght": 3 },
  "A": { "type": "int" },
  "B": { "type": "integer", "maxLength": 3 },
  "C": { "oneOf": [] },
  "D": { "type": "string", "format": "email" },
  "E": { "properties": {} },
  "F": { "type": "integer", "x-secret": true },
  "G": { "type": "string", "x-style": "json" },
  "H": { "type": "string", "then": {} },
  "I": { "type": "string", "not": { "format": "uri" } },
  "J": true
} }"#;
    insta::assert_snapshot!(errors(&[("types/Thing", properties)]));
}

#[test]
fn habits_from_other_dialects() {
    let properties = r##"{ "type": "object", "Stray": { "type": "string" }, "properties": {
  "A": { "type": ["string", "null"], "x-secret": true },
  "B": { "type": ["string", "integer"] },
  "C": { "type": "string", "required": true },
  "D": { "type": "object", "properties": {}, "required": false },
  "E": { "type": "string", "nullable": true },
  "F": { "type": "string", "enum": ["a", null] },
  "G": { "type": "long", "minimum": 0, "exclusiveMinimum": true },
  "H": { "type": "array", "items": [{}] },
  "I": { "$ref": "#/definitions/Part" },
  "J": { "$ref": "Thing" },
  "K": { "anyOf": [{ "type": "string" }, { "type": "null" }] },
  "L": { "type": "object", "properties": [] }
} }"##;
    insta::assert_snapshot!(errors(&[("types/Thing", properties)]));
}

#[test]
fn one_bad_shared_rule_is_said_once() {
    let operation = json!({
        "request": object(json!({ "Id": { "$ref": "../types/Id.json" } })),
        "examples": [{ "request": { "Id": "d-1" } }],
    });
    let mut files = json!({ "types/Id": { "type": "string", "pattern": "^e-" } });
    for number in 10..50 {
        files[format!("operations/Get{number}")] = operation.clone();
    }
    insta::assert_snapshot!(Sandbox::new().spec("spec", files).expect(2, GENERATE));
}

#[test]
fn only_the_first_of_very_many_wrong_names_are_searched_for() {
    let names = |stem: &'static str| (1000..3000).map(move |number| format!("{stem}{number}"));
    let mut thing = object(names("Name").map(|name| (name, json!({}))).collect());
    thing["required"] = names("Nmae").collect();
    let text = errors(&[("types/Thing", &format!("{thing:#}"))]);
    assert!(text.contains("did you mean `Name1000`?"));
    assert!(text.matches("did you mean").count() < 100);
    assert!(text.contains("found 2000 errors"));
}

#[test]
fn rules() {
    let properties = r#"{ "type": "object", "properties": {
  "A": { "type": "string", "pattern": "(?<=a)b" },
  "B": { "type": "integer", "maximum": 9223372036854775808 },
  "C": { "type": "integer", "minimum": 2, "maximum": 1 },
  "D": { "type": "integer", "maximum": 5, "default": 6 },
  "E": { "type": "string", "maxLength": -1 },
  "F": { "type": "string", "enum": ["long"], "maxLength": 1 },
  "G": { "type": "integer", "enum": ["1"] }
},
"if": { "properties": { "F": { "const": "lung" } } },
"then": { "required": ["Z"] },
"x-at-most": { "A": "B" } }"#;
    insta::assert_snapshot!(errors(&[("types/Thing", properties)]));
}

#[test]
fn names() {
    let fields = r#"{ "type": "object", "properties": {
  "m": {},
  "M": {},
  "名字": {},
  "UnknownFields": {},
  "Bad": { "x-rust-name": "no way" }
} }"#;
    let empty = r#""request": { "type": "object" }, "response": { "type": "object" } }"#;
    insta::assert_snapshot!(errors(&[
        ("types/Fields", fields),
        (
            "types/Values",
            "{ \"enum\": [\n  \"count\",\n  \"__count__\",\n  \">=\"\n] }"
        ),
        ("types/Result", r#"{ "type": "string" }"#),
        (
            "operations/GetUserName",
            &format!("{{ \"action\": \"GetUserName\",\n{empty}")
        ),
        (
            "operations/Other",
            &format!("{{ \"action\": \"GetUsername\",\n{empty}")
        ),
    ]));
}

#[test]
fn references() {
    insta::assert_snapshot!(errors(&[
        ("types/Egg", r#"{ "$ref": "Hen.json" }"#),
        ("types/Hen", r#"{ "$ref": "./Egg.json" }"#),
        ("types/Typo", r#"{ "$ref": "Hem.json" }"#),
        ("types/Outside", r#"{ "$ref": "../../Hen.json" }"#),
    ]));
}

#[test]
fn operations() {
    let operation = r#"{ "action": "Get",
"method": "GET",
"authorization": {
  "action": "demo:*",
  "accessLevel": "Read",
  "resources": [
    { "type": "Box", "arn": "acs:demo:{#regionId}:box/{#BoxID}" },
    { "type": "Box", "arn": "acs:demo:box/{#Pin}", "when": { "BoxId": 1 } }
  ] },
"pagination": { "token": "BoxId", "items": "Boxs" },
"request": { "type": "object", "required": ["BoxId"], "properties": {
  "BoxId": { "type": "string", "maxLength": 2 },
  "Pin": { "type": "string", "x-secret": true, "x-in": "form" } } },
"response": { "type": "object", "properties": { "Boxes": { "type": "array" } } },
"examples": [
  { "request": { "BoxId": "long", "Pun": "1" } },
  { "request": {}, "response": { "Boxes": 1 } }
] }"#;
    insta::assert_snapshot!(errors(&[
        ("operations/Get", operation),
        (
            "operations/Put",
            r#"{ "action": "Put", "request": { "type": "string" } }"#
        ),
    ]));
}

#[test]
fn service() {
    let newer = errors(&[("service", r#"{ "formatVersion": 2, "novelty": true }"#)]);
    let faulty = "{ \"formatVersion\": 1, \"product\": \"demo\",\n\"apiVersion\": \"1\\r\\nx: y\",\n\"endpoints\": { \"r\": { \"public\": \"https://h\" } } }";
    insta::assert_snapshot!(newer + "\n" + &errors(&[("service", faulty)]));
}

#[test]
fn input_past_a_limit_is_refused() {
    let nested = |depth| {
        (0..depth)
            .fold(
                json!({}),
                |inner, _| json!({ "type": "array", "items": inner }),
            )
            .to_string()
    };
    Sandbox::new()
        .write("spec/service.json", SERVICE)
        .write("spec/types/A.json", nested(39))
        .expect(0, GENERATE);
    let negated = (0..99).fold(json!({ "const": 1 }), |inner, _| json!({ "not": inner }));
    Sandbox::new()
        .spec("spec", json!({ "types/A": negated }))
        .expect(0, GENERATE);
    assert!(errors(&[("types/A", &nested(40))]).contains("limit of 40 objects"));
    assert!(
        errors(&[("types/A", &("[".repeat(100_000) + &"]".repeat(100_000)))])
            .contains("limit of 100 levels")
    );
    assert!(errors(&[("types/A", &" ".repeat((8 << 20) + 1))]).contains("limit of 8 MiB"));
}

#[test]
fn a_very_long_line_is_cut_and_its_column_kept() {
    let text = errors(&[(
        "types/A",
        &format!(r#"{{"description":"{}","typo":1}}"#, "张".repeat(100_000)),
    )]);
    assert!(
        text.contains("A.json:1:100019") && text.contains("^^^^^^") && text.len() < 1000,
        "{text}"
    );
}

#[test]
fn a_file_that_is_not_utf8_is_named_with_the_place() {
    let text = Sandbox::new()
        .write("spec/service.json", b"{\n\"product\": \"\xe9\" }")
        .expect(2, GENERATE);
    assert!(
        text.contains("not UTF-8") && text.contains("service.json:2:13"),
        "{text}"
    );
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let is_coloured = |variables: &[&str]| {
        let sandbox = Sandbox::new();
        let output = sandbox
            .command(GENERATE)
            .envs(variables.iter().map(|name| (name, "1")))
            .output();
        output.unwrap().stderr.contains(&0x1b)
    };
    assert_eq!(
        [
            &[][..],
            &["CLICOLOR_FORCE"],
            &["CLICOLOR_FORCE", "NO_COLOR"]
        ]
        .map(is_coloured),
        [false, true, false]
    );
}
