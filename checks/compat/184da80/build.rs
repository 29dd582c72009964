//! Runs the release's specs through today's generator, as a user's build script would.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut modules = String::new();
    for spec in fs::read_dir("specs")? {
        let name = spec?.file_name().display().to_string();
        acs_codegen::build(format!("specs/{name}"), &name)?;
        modules += &format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"));\n");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(out.join("modules.rs"), modules)?)
}
