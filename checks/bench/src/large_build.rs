//! The build of a large product's code, beside that of the release's generator and runtime.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use acs_codegen::{Import, Spec};
use bench::peer::Result;
use serde::Deserialize;

use crate::process::output_of;
use crate::scratch_crate::{LIBRARY, SERDE_DERIVE, SERDE_JSON, Workspace, runtime_in};
use crate::{Row, in_turns, repository};

pub fn measure(scratch: &Path, vendor_file: &Path, rounds: usize) -> Result<Vec<Row>> {
    let import = Import::read(vendor_file)?;
    import.write(scratch.join("spec"))?;
    let code = Spec::read(scratch.join("spec"))?.generate();
    let ours = Workspace::of_ours(scratch.join("ours"), &code)?;
    let released = released_workspace(scratch, vendor_file)?;

    // Builds the dependencies, without a build of the large tree that no figure would use.
    for workspace in [&ours, &released] {
        let root = workspace.tree().join("mod.rs");
        let text = fs::read(&root)?;
        fs::write(&root, "")?;
        workspace.build(LIBRARY)?;
        fs::write(&root, text)?;
    }
    let cpu_seconds = |workspace: &Workspace| Ok(workspace.build_alone(LIBRARY)?.cpu);
    let [ours, released] = in_turns(rounds, [&|| cpu_seconds(&ours), &|| cpu_seconds(&released)])?;
    let operations = import.operations_imported();
    let measure = format!("CPU time of a large product's debug build ({operations} operations)");
    Ok(vec![Row::seconds(
        &measure,
        ours,
        "the release",
        released,
        0.7,
    )])
}

/// The product, as the released command imports and generates it.
fn released_workspace(scratch: &Path, vendor_file: &Path) -> Result<Workspace> {
    let checkout = check_out_release(scratch)?;
    let runtime = runtime_in(&checkout);
    let workspace = Workspace::new(
        scratch.join("released"),
        &[&runtime, SERDE_DERIVE, SERDE_JSON],
    )?;
    let codegen = |subcommand: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([
            "run",
            "--locked",
            "--package",
            "acs-codegen",
            "--manifest-path",
        ]);
        cargo.arg(checkout.join("Cargo.toml")).arg(subcommand);
        // Kept between runs, which spares building its dependencies again.
        cargo.env(
            "CARGO_TARGET_DIR",
            repository().join("target/released/build"),
        );
        cargo
    };
    let spec = scratch.join("released-spec");
    output_of(codegen("import").arg(vendor_file).arg("--out").arg(&spec))?;
    output_of(
        codegen("generate")
            .arg("--spec")
            .arg(&spec)
            .arg("--out")
            .arg(workspace.tree()),
    )?;
    Ok(workspace)
}

fn check_out_release(scratch: &Path) -> Result<PathBuf> {
    #[derive(Deserialize)]
    struct Release {
        commit: String,
    }

    let file = fs::read(repository().join("checks/compat/releases.json"))?;
    let mut releases: Vec<Release> = serde_json::from_slice(&file)?;
    let Release { commit } = releases.pop().ok_or("there is no release")?;
    let checkout = scratch.join("checkout");
    let mut clone = Command::new("git");
    output_of(
        clone
            .args(["clone", "--no-checkout"])
            .arg(repository())
            .arg(&checkout),
    )?;
    let mut switch = Command::new("git");
    output_of(
        switch
            .args(["checkout", "--detach", &commit])
            .current_dir(&checkout),
    )?;
    Ok(checkout)
}
