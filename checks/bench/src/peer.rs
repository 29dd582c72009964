//! A spec in the form that the peers read, and typify's code for it.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value, json};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Every schema of a spec by name, with each `$ref` pointing into `#/definitions`.
pub fn definitions(spec: &Path) -> Result<Map<String, Value>> {
    let mut definitions = Map::new();
    for folder in ["types", "operations"]
        .map(|name| spec.join(name))
        .iter()
        .filter(|folder| folder.exists())
    {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let mut file: Value = serde_json::from_slice(&fs::read(&path)?)?;
            point_inwards(&mut file);
            if folder.ends_with("types") {
                definitions.insert(stem.into_owned(), file);
            } else {
                definitions.insert(format!("{stem}Request"), file["request"].take());
                definitions.insert(format!("{stem}Response"), file["response"].take());
            }
        }
    }
    Ok(definitions)
}

fn point_inwards(value: &mut Value) {
    if let Some(Value::String(path)) = value.get_mut("$ref") {
        *path = format!(
            "#/definitions/{}",
            path.trim_start_matches("../types/")
                .trim_end_matches(".json")
        );
    }
    value
        .as_object_mut()
        .into_iter()
        .flat_map(Map::values_mut)
        .for_each(point_inwards);
}

/// One document with the shapes and descriptions but no rules. Rules would make typify slower and
/// its output larger, since it writes a type for each and checks it while decoding.
pub fn shapes(definitions: &Map<String, Value>) -> Value {
    fn each(schemas: &Map<String, Value>) -> Value {
        schemas
            .iter()
            .map(|(name, schema)| (name.clone(), shape(schema)))
            .collect()
    }
    fn shape(schema: &Value) -> Value {
        let kept = schema
            .as_object()
            .into_iter()
            .flatten()
            .filter_map(|(key, value)| {
                let value = match key.as_str() {
                    "type" | "$ref" | "required" | "description" => value.clone(),
                    // typify cannot name the values that need `x-variants`.
                    "enum" if schema["type"] == "string" && schema.get("x-variants").is_none() => {
                        value.clone()
                    }
                    "items" | "additionalProperties" => shape(value),
                    "properties" => each(value.as_object()?),
                    _ => return None,
                };
                Some((key.clone(), value))
            });
        kept.collect()
    }
    json!({ "definitions": each(definitions) })
}

/// Formatted Rust, as ours is.
pub fn generate(document: &str) -> Result<String> {
    let mut types = typify::TypeSpace::default();
    types.add_root_schema(serde_json::from_str(document)?)?;
    Ok(prettyplease::unparse(&syn::parse2(types.to_stream())?))
}
