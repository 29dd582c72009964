//! Runs vendor files through the whole pipeline, as one crate for each product.

mod samples;

use std::fs;
use std::path::{Path, PathBuf};

use acs_codegen::{Import, ImportOptions, Spec};

use crate::workspace::{Outcome, Result, cargo, root};

/// The share of operations that must be imported.
const TARGET: f64 = 0.995;
const LIB: &str = "//! One product of the corpus.\n\n#[rustfmt::skip]\npub mod product;\n";

pub fn run(paths: &[PathBuf], options: &ImportOptions, compile: bool) -> Outcome {
    let workspace = root().join("target/corpus");
    let mut imported = 0;
    let mut described = 0;
    let mut members = Vec::new();
    for file in vendor_files(paths)? {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem
            .to_lowercase()
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        let vendor = samples::Vendor::read(&file)?;
        let import = Import::read_with(&file, options)?;
        let report = import.to_string();
        println!("{name}: {}", report.lines().last().unwrap_or_default());
        imported += import.operations_imported();
        described += import.operations_described();

        let folder = workspace.join(&name);
        import.overwrite(folder.join("spec"))?;
        Spec::read(folder.join("spec"))?
            .generate()
            .write(folder.join("src/product"))?;
        write_if_changed(&folder.join("import.log"), &report)?;
        write_if_changed(&folder.join("Cargo.toml"), &manifest(&name))?;
        write_if_changed(&folder.join("src/lib.rs"), LIB)?;
        write_if_changed(
            &folder.join("src/main.rs"),
            &include_str!("decode_samples.rs.in").replace("PRODUCT", &name),
        )?;
        write_if_changed(
            &folder.join("samples.json"),
            &serde_json::to_string(&vendor.fitting_samples())?,
        )?;
        members.push(name);
    }
    let share = imported as f64 / f64::max(described as f64, 1.0);
    println!(
        "{} products, {imported} of {described} operations ({:.2}%)",
        members.len(),
        100.0 * share
    );
    Ok(share >= TARGET && (!compile || build(&workspace, &members)?))
}

fn vendor_files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            let entries = fs::read_dir(path)?
                .map(|entry| Ok(entry?.path()))
                .collect::<Result<Vec<_>>>()?;
            files.extend(entries.into_iter().filter(|file| {
                file.extension()
                    .is_some_and(|extension| extension == "json")
            }));
        } else {
            files.push(path.clone());
        }
    }
    files.sort();
    Ok(files)
}

/// The library has only the dependencies that a generated tree may assume.
fn manifest(name: &str) -> String {
    format!(
        r#"[package]
name = "{name}"
edition = "2024"

[lib]
name = "generated_{name}"

[[bin]]
name = "{name}"
path = "src/main.rs"
doc = false

[dependencies]
acs-runtime = {{ path = "../../../runtime" }}
serde_json = "1"

[lints.rust]
missing_docs = "deny"
warnings = "deny"
"#
    )
}

/// Runs clippy and rustdoc, then each product's samples. Says whether all passed.
fn build(workspace: &Path, members: &[String]) -> Outcome {
    let profile = "[profile.dev]\ndebug = false\nincremental = false";
    let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n\n{profile}\n");
    write_if_changed(&workspace.join("Cargo.toml"), &manifest)?;
    fs::copy(root().join("Cargo.lock"), workspace.join("Cargo.lock"))?;
    let passes = |args: &[&str]| -> Outcome {
        println!("cargo {}", args.join(" "));
        Ok(cargo()
            .args(args)
            .arg("--quiet")
            .current_dir(workspace)
            .status()?
            .success())
    };
    let mut passed = passes(&["clippy", "--lib", "--keep-going"])?
        & passes(&["doc", "--no-deps", "--keep-going"])?;
    passed &= passes(&["build", "--keep-going"])?;
    for name in members {
        passed &= cargo()
            .args(["run", "--quiet"])
            .current_dir(workspace.join(name))
            .status()?
            .success();
    }
    Ok(passed)
}

/// Spares cargo a rebuild.
fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if !fs::read_to_string(path).is_ok_and(|old| old == text) {
        fs::write(path, text)?;
    }
    Ok(())
}
