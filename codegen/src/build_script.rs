//! Generating from a crate's `build.rs`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::error::AtPath;
use crate::output::HEADER;
use crate::{Error, Spec, naming};

/// Generates the spec in `folder` from a build script, as a module named `module`.
///
/// The code goes to Cargo's `OUT_DIR`, and Cargo runs the script again when the spec changes.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), acs_codegen::Error> {
///     acs_codegen::build("spec", "kms")
/// }
/// ```
///
/// In the crate, `include!(concat!(env!("OUT_DIR"), "/kms.rs"));` then declares `pub mod kms`.
pub fn build(folder: impl AsRef<Path>, module: &str) -> Result<(), Error> {
    let folder = folder.as_ref();
    if !naming::is_snake_case(module) {
        let cause = format!("`{module}` cannot be its module's name: write one in snake_case");
        return Err(Error::at(folder, cause));
    }
    let Some(out_dir) = env::var_os("OUT_DIR").map(PathBuf::from) else {
        let cause = "`OUT_DIR` is not set: call `acs_codegen::build` from a build script";
        return Err(Error::at(folder, cause));
    };
    println!("cargo::rerun-if-changed={}", folder.display());
    Spec::read(folder)?.generate().write(out_dir.join(module))?;

    // `include!` cannot take the tree's root, which opens with the module's docs. The `path` counts
    // from the included file, and `r#` lets a keyword be the name.
    let declaration = format!("// {HEADER}\n#[path = \"{module}/mod.rs\"]\npub mod r#{module};\n");
    let path = out_dir.join(format!("{module}.rs"));
    fs::write(&path, declaration).at(&path)
}
