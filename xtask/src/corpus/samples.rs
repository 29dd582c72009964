//! The vendor's sample responses, judged by the vendor's schemas and not by our import of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::workspace::Result;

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

    /// By action, each sample of a success that has the types of its own schema.
    pub fn fitting_samples(&self) -> BTreeMap<&str, String> {
        let apis = self.0["apis"].as_object().into_iter().flatten();
        apis.filter_map(|(action, api)| Some((action.as_str(), self.fitting_sample(api)?)))
            .collect()
    }

    fn fitting_sample(&self, api: &Value) -> Option<String> {
        let demos: Vec<Demo> = serde_json::from_str(api["responseDemo"].as_str()?).ok()?;
        let demo = demos.into_iter().find(|demo| demo.format == "json")?;
        let sample: Value = serde_json::from_str(&demo.example).ok()?;
        let mut responses = api["responses"].as_object()?.iter();
        let success = responses.find(|(status, _)| status.starts_with('2'))?.1;
        let schema = self.resolved(&success["schema"]);
        if !self.fits(&sample, schema) {
            return None;
        }
        let has_members = schema["properties"]
            .as_object()
            .is_some_and(|it| !it.is_empty());
        let is_rpc_object = self.0["info"]["style"] == "RPC" && sample.is_object();
        if has_members || is_rpc_object {
            return Some(demo.example);
        }
        // Any other reply is the field `body`. Text and bytes have nothing to decode.
        let is_json = !schema.is_null() && schema["type"] != "string";
        is_json.then(|| format!(r#"{{"body":{}}}"#, demo.example))
    }

    fn resolved<'a>(&'a self, schema: &'a Value) -> &'a Value {
        schema["$ref"]
            .as_str()
            .and_then(|path| self.0.pointer(path.strip_prefix('#')?))
            .unwrap_or(schema)
    }

    fn fits(&self, value: &Value, schema: &Value) -> bool {
        let schema = self.resolved(schema);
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
