//! The scratch program that holds each recorded product, and builds its requests.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Stdio;

use acs_codegen::{Import, ImportOptions, Spec};
use serde_json::{Map, Value, json};

use super::call::{Built, Recorded};
use crate::workspace::{Result, cargo, root};

const MANIFEST: &str = r#"[workspace]

[package]
name = "recorded-calls"
edition = "2024"

[dependencies]
acs-runtime = { path = "../../runtime", features = ["http"] }
serde_json = "1"

[profile.dev]
debug = false
incremental = false
"#;

/// For each call, our request or why there is none.
pub(super) fn build_requests(
    calls: &[Recorded],
    vendor_folder: &Path,
) -> Result<Vec<std::result::Result<Built, String>>> {
    let folder = root().join("target/recorded-calls");
    let products = generate_products(calls, vendor_folder, &folder)?;
    let inputs: Vec<_> = calls.iter().map(input_for).collect();
    fs::write(folder.join("calls.json"), serde_json::to_string(&inputs)?)?;
    fs::write(folder.join("src/main.rs"), main_for(&products))?;
    fs::write(folder.join("Cargo.toml"), MANIFEST)?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;

    let output = cargo()
        .args(["run", "--quiet"])
        .current_dir(&folder)
        .stderr(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        return Err(format!("the program in {} failed", folder.display()).into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// Imports only the recorded actions, and gives the names of the products.
fn generate_products<'a>(
    calls: &'a [Recorded],
    vendor_folder: &Path,
    folder: &Path,
) -> Result<Vec<&'a str>> {
    let mut actions: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for call in calls {
        actions
            .entry(&call.product)
            .or_default()
            .insert(&call.action);
    }
    for (product, actions) in &actions {
        let options = ImportOptions::default().only(actions.iter().copied());
        let import = Import::read_with(vendor_folder.join(format!("{product}.json")), &options)?;
        let module = module_of(product);
        let spec = folder.join("specs").join(&module);
        import.overwrite(&spec)?;
        Spec::read(&spec)?
            .generate()
            .write(folder.join("src").join(module))?;
    }
    Ok(actions.into_keys().collect())
}

fn module_of(product: &str) -> String {
    let name = product.to_lowercase();
    format!(
        "product_{}",
        name.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
    )
}

fn input_for(call: &Recorded) -> Value {
    let with_plain_base64 = |(name, value): (&String, &Value)| {
        let is_bytes = value.as_object().is_some_and(|object| object.len() == 1);
        let bytes = value.get("base64").filter(|_| is_bytes);
        (name.clone(), bytes.unwrap_or(value).clone())
    };
    let request: Map<_, _> = call.request.iter().map(with_plain_base64).collect();
    json!({ "product": module_of(&call.product), "action": call.action, "request": request })
}

fn main_for(products: &[&str]) -> String {
    let modules = products.iter().map(|product| module_of(product));
    let list = modules.collect::<Vec<_>>().join(", ");
    format!("{}\nmain!({list});\n", include_str!("build_requests.rs.in"))
}
