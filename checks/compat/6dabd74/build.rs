//! Runs the release's specs through today's generator, as a user's build script would.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut modules = String::new();
    for name in ["cloudsso", "empty", "features"] {
        let folder = out.join(name);
        let spec = acs_codegen::Spec::read(format!("specs/{name}"))?;
        spec.generate().write(&folder)?;
        modules += &format!("#[path = {:?}]\npub mod {name};\n", folder.join("mod.rs"));
    }
    Ok(fs::write(out.join("modules.rs"), modules)?)
}
