//! `import`, on small made-up files.

mod command;
mod contradictions;
mod enums;
mod examples;
mod first_release;
mod meanings;
mod options;
mod outcomes;
mod paging;
mod paths;
mod readings;
mod reads;
mod refusals;
mod replies;
mod requests;

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

/// An import that `generate` has accepted.
struct Imported {
    sandbox: Sandbox,
    report: String,
}

impl Imported {
    #[track_caller]
    fn new(vendor: &Value, flags: &str) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("vendor.json", vendor.to_string());
        let report = sandbox.expect(0, &format!("import vendor.json --out spec {flags}"));
        sandbox.expect(0, "generate --spec spec --out out");
        Self { sandbox, report }
    }

    #[track_caller]
    fn file(&self, path: &str) -> Value {
        let files = self.sandbox.tree("spec");
        let text = files.get(&format!("{path}.json"));
        serde_json::from_str(text.unwrap_or_else(|| panic!("no {path}: {}", self.report))).unwrap()
    }

    #[track_caller]
    fn assert_reports(&self, part: &str) {
        assert!(
            self.report.contains(part),
            "no `{part}` in:\n{}",
            self.report
        );
    }
}

pub fn vendor(style: &str, apis: Value, schemas: Value) -> Value {
    json!({
        "info": { "style": style, "product": "Pets", "version": "1" },
        "components": { "schemas": schemas },
        "apis": apis,
    })
}

/// Imports a REST product whose one operation is `Act`. Returns that operation too.
#[track_caller]
fn import_one(api: Value) -> (Value, Imported) {
    import_as("ROA", "Act", api)
}

#[track_caller]
fn import_as(style: &str, action: &str, api: Value) -> (Value, Imported) {
    let imported = Imported::new(&vendor(style, json!({ action: api }), json!({})), "");
    (imported.file(&format!("operations/{action}")), imported)
}

/// An operation's `responseDemo`.
fn demo(sample: impl ToString) -> String {
    json!([{ "type": "json", "example": sample.to_string() }]).to_string()
}

pub fn parameter(name: &str, location: &str, schema: Value) -> Value {
    json!({ "name": name, "in": location, "schema": schema })
}

fn required(mut parameter: Value) -> Value {
    parameter["schema"]["required"] = true.into();
    parameter
}

pub fn string() -> Value {
    json!({ "type": "string" })
}

fn integer() -> Value {
    json!({ "type": "integer" })
}

pub fn list_of(item: Value) -> Value {
    json!({ "type": "array", "items": item })
}

pub fn shared(name: &str) -> Value {
    json!({ "$ref": format!("#/components/schemas/{name}") })
}

pub fn replying(schema: Value) -> Value {
    json!({ "200": { "schema": schema } })
}

/// Each property of a request or response as `name:location`.
fn places(root: &Value) -> Vec<String> {
    let properties = root["properties"].as_object().into_iter().flatten();
    properties
        .map(|(name, it)| format!("{name}:{}", it["x-in"].as_str().unwrap_or("-")))
        .collect()
}
