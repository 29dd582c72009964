//! Builds the release, to prove that `compat/` is a fair witness: its frozen trees are what the
//! released command writes, and its tests pass on the released crates.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::Release;
use crate::{Outcome, Result, cargo, root};

/// The test binaries of `compat/` that hold for the release too.
const TESTS: [&str; 4] = ["--test", "program", "--test", "frozen"];

/// With `freeze`, the trees are written anew before they are compared.
pub fn check_compat(release: &Release, freeze: bool) -> Outcome {
    let compat = root().join("compat");
    let scratch = root().join("target/released");
    let checkout = scratch.join("checkout");
    remove_folder(&checkout)?;
    release.export("", &checkout)?;
    copy_folder(&compat, &checkout.join("compat"))?;
    add_member(&checkout.join("Cargo.toml"))?;
    // Cargo would mix up the two commits' crates in one target folder.
    let released_cargo = || {
        let mut command = cargo();
        command
            .current_dir(&checkout)
            .env("CARGO_TARGET_DIR", scratch.join("build"));
        command
    };

    let generated = scratch.join("generated");
    remove_folder(&generated)?;
    for spec in fs::read_dir(compat.join("specs"))? {
        let spec = spec?;
        let mut generate = released_cargo();
        generate.args(["run", "--quiet", "--package", "acs-codegen", "generate"]);
        generate.arg("--spec").arg(spec.path());
        generate.arg("--out").arg(generated.join(spec.file_name()));
        if !generate.status()?.success() {
            return Err(format!("the release cannot generate {}", spec.path().display()).into());
        }
    }
    let frozen = compat.join("src/frozen");
    if freeze {
        for folder in [&frozen, &checkout.join("compat/src/frozen")] {
            remove_folder(folder)?;
            copy_folder(&generated, folder)?;
        }
    }
    if !are_identical(&generated, &frozen)? {
        println!("compat/src/frozen/ is not what the release generates: undo the change to it.");
        return Ok(false);
    }

    let mut test = released_cargo();
    test.args(["test", "--quiet", "--package", "compat"])
        .args(TESTS);
    let passed = test.status()?.success();
    if passed {
        println!("compat/ holds the release's own output, and its tests pass on the release.");
    } else {
        println!(
            "compat/ fails on the release, so it no longer shows what the release's users wrote."
        );
    }
    Ok(passed)
}

/// The first release had no `compat/`. Cargo does not mind a member that is listed twice.
fn add_member(manifest: &Path) -> Result<()> {
    let text = fs::read_to_string(manifest)?;
    let text = text.replacen("members = [", "members = [\"compat\", ", 1);
    Ok(fs::write(manifest, text)?)
}

/// Prints what differs.
fn are_identical(left: &Path, right: &Path) -> Outcome {
    let mut diff = Command::new("git");
    diff.args(["--no-pager", "diff", "--no-index"]);
    Ok(diff.args([left, right]).status()?.success())
}

fn remove_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &copy)?;
        } else {
            fs::copy(entry.path(), copy)?;
        }
    }
    Ok(())
}
