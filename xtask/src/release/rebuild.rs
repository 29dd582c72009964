//! Builds a release, to prove that its guard is a fair witness: the frozen files are what the
//! released command writes, and the tests pass on the released crates.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::list::{FILE, Release};
use crate::workspace::{Outcome, Result, cargo, root};

/// The test binaries of a guard that hold for the release too.
const TESTS: [&str; 4] = ["--test", "program", "--test", "frozen"];

/// With `freeze`, the frozen files are written anew before they are compared.
pub fn check_compat(release: &Release, freeze: bool) -> Outcome {
    let name = release.name();
    let guard = root().join(FILE).with_file_name(name);
    let checkout = root().join("target/released").join(name);
    remove_folder(&checkout)?;
    release.export("", &checkout)?;
    let copy = checkout.join("guard");
    copy_folder(&guard, &copy)?;
    add_member(&checkout.join("Cargo.toml"))?;

    write_frozen_files(&copy)?;
    if freeze {
        remove_folder(&guard)?;
        copy_folder(&copy, &guard)?;
    }
    if !are_identical(&copy, &guard)? {
        println!("The frozen files of {name} are not what it writes: undo the change to them.");
        return Ok(false);
    }

    let mut test = released_cargo(&copy);
    let passed = test
        .args(["test", "--quiet"])
        .args(TESTS)
        .status()?
        .success();
    if passed {
        println!("The guard of {name} holds its own output, and passes on it.");
    } else {
        println!("The guard of {name} fails on it, so it no longer shows what its users wrote.");
    }
    Ok(passed)
}

/// The releases share their dependencies' builds. A checkout is newer than the last build, so
/// cargo takes no crate of another release for its own.
fn released_cargo(folder: &Path) -> Command {
    let mut command = cargo();
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", root().join("target/released/build"));
    command
}

/// A tree for each spec, and two imports for each vendor file in `imports/`.
fn write_frozen_files(guard: &Path) -> Result<()> {
    let codegen = |arguments: &str| -> Result<()> {
        let mut command = released_cargo(guard);
        command.args(["run", "--quiet", "--package", "acs-codegen", "--"]);
        let output = command.args(arguments.split(' ')).output()?;
        if output.status.success() {
            return Ok(());
        }
        let cause = String::from_utf8_lossy(&output.stderr);
        Err(format!("the release cannot run `{arguments}`: {cause}").into())
    };
    remove_folder(&guard.join("src/frozen"))?;
    for spec in fs::read_dir(guard.join("specs"))? {
        let name = spec?.file_name().display().to_string();
        codegen(&format!(
            "generate --spec specs/{name} --out src/frozen/{name}"
        ))?;
    }
    for style in ["imports/rpc", "imports/rest"] {
        if guard.join(style).with_extension("json").exists() {
            remove_folder(&guard.join(style))?;
            codegen(&format!("import {style}.json --out {style}/plain"))?;
            codegen(&format!(
                "import {style}.json --out {style}/inferred --infer"
            ))?;
        }
    }
    Ok(())
}

fn add_member(manifest: &Path) -> Result<()> {
    let text = fs::read_to_string(manifest)?;
    let text = text.replacen("members = [", "members = [\"guard\", ", 1);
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
