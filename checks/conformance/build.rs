//! Generates every fixture, so that the compiler, clippy and rustdoc all see the result.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=fixtures");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut names = Vec::new();
    for entry in fs::read_dir("fixtures")? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| !name.starts_with('.'));
    names.sort();

    let mut modules = String::new();
    let mut arms = String::new();
    for name in &names {
        acs_codegen::build(format!("fixtures/{name}"), name)?;
        modules += &format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"));\n");
        arms += &format!("({name:?}, Probe::all({name}::visit_operations)),\n");
    }
    let list = format!(
        "/// The name and the operations of each fixture.\n\
         pub fn fixtures() -> Vec<(&'static str, Vec<Probe>)> {{ vec![{arms}] }}\n"
    );
    Ok(fs::write(out.join("fixtures.rs"), modules + &list)?)
}
