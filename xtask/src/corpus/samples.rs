//! The vendor's sample responses, judged by the vendor's schemas and not by our import of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::Result;

/// An OpenMeta file, as untidy as it comes.
pub struct Vendor(Value);

#[derive(Deserialize)]
struct Demo {
    #[serde(rename = "type")]
    format: String,
    example: String,
}

impl Vendor {
    pub fn read(file: &Path) -> Result<Self> {
        let read = || -> Result<Value> { Ok(serde_json::from_slice(&fs::read(file)?)?) };
        read()
            .map(Self)
            .map_err(|error| format!("{}: {error}", file.display()).into())
    }

    pub fn is_rpc(&self) -> bool {
        self.0["info"]["style"] == "RPC"
    }

    /// By action, each JSON sample that has the types of its own schema.
    pub fn fitting_samples(&self) -> BTreeMap<&str, String> {
        let samples =
            self.0["apis"]
                .as_object()
                .into_iter()
                .flatten()
                .filter_map(|(action, api)| {
                    let demos: Vec<Demo> =
                        serde_json::from_str(api["responseDemo"].as_str()?).ok()?;
                    let text = demos
                        .into_iter()
                        .find(|demo| demo.format == "json")?
                        .example;
                    let sample: Value = serde_json::from_str(&text).ok()?;
                    (sample.is_object() && self.fits(&sample, &api["responses"]["200"]["schema"]))
                        .then_some((action.as_str(), text))
                });
        samples.collect()
    }

    fn fits(&self, value: &Value, schema: &Value) -> bool {
        let schema = schema["$ref"]
            .as_str()
            .and_then(|path| self.0.pointer(path.strip_prefix('#')?))
            .unwrap_or(schema);
        match (schema["type"].as_str(), value) {
            (Some("object"), Value::Object(members)) => members.iter().all(|(name, member)| {
                self.fits(
                    member,
                    schema["properties"]
                        .get(name)
                        .unwrap_or(&schema["additionalProperties"]),
                )
            }),
            (Some("array"), Value::Array(items)) => {
                items.iter().all(|item| self.fits(item, &schema["items"]))
            }
            (Some("object" | "array"), _) => false,
            (Some("string"), _) => value.is_string(),
            (Some("integer"), _) => value.is_i64(),
            (Some("number"), _) => value.is_number(),
            (Some("boolean"), _) => value.is_boolean(),
            _ => true,
        }
    }
}
