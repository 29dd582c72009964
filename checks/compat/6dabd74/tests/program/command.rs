//! The `acs-codegen` command: its flags and its exit statuses.

use std::path::Path;
use std::process::Command;
use std::{fs, io};

use crate::{Outcome, here};

/// Runs the command in `folder`. Only cargo knows where another package's binary is, and whether
/// it is fresh.
fn run(folder: &Path, arguments: &str, expected_status: i32) -> io::Result<String> {
    let output = Command::new(env!("CARGO"))
        .args([
            "run",
            "--quiet",
            "--package",
            "acs-codegen",
            "--manifest-path",
        ])
        .arg(here("Cargo.toml"))
        .arg("--")
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()?;
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        output.status.code(),
        Some(expected_status),
        "{arguments}: {errors}"
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

#[test]
fn each_released_flag_does_its_job() -> Outcome {
    // Inside the checkout, so that cargo reads the same configuration and builds nothing twice.
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR"))?;
    let folder = scratch.path();
    fs::copy(here("vendor_file.json"), folder.join("vendor.json"))?;
    fs::create_dir(folder.join("empty"))?;
    fs::copy(
        here("specs/empty/service.json"),
        folder.join("empty/service.json"),
    )?;

    for (arguments, status, printed) in [
        ("--version", 0, "acs-codegen"),
        ("--help", 0, "generate"),
        ("import vendor.json --out spec", 0, ""),
        ("import vendor.json --out spec", 2, ""),
        ("import vendor.json --out spec --force", 0, ""),
        (
            "generate --spec spec --out tree --check",
            1,
            "stop_trail.rs",
        ),
        ("generate --spec spec --out tree", 0, ""),
        ("generate --spec spec --out tree --check", 0, ""),
        ("generate --spec missing --out tree", 2, ""),
        ("diff empty spec --format text", 0, "StopTrail"),
        ("diff spec empty --format markdown", 1, "`StopTrail`"),
        (
            "diff spec empty --wire --format json",
            1,
            r#""breaking": true"#,
        ),
        ("diff spec", 2, ""),
    ] {
        let output = run(folder, arguments, status)?;
        assert!(output.contains(printed), "{arguments}: {output}");
    }
    let source = fs::read_to_string(folder.join("tree/operations/stop_trail.rs"))?;
    assert!(source.contains("pub struct StopTrailRequest"));
    Ok(())
}
