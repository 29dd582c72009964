//! The build of a large product's code, beside that of the release's generator and runtime.

use std::fs;
use std::path::Path;

use acs_codegen::Spec;
use bench::peer::Result;

use crate::release::{BUILD_SHARE, Release};
use crate::scratch_crate::{LIBRARY, Workspace};
use crate::{Row, in_turns};

pub fn measure(scratch: &Path, vendor_file: &Path, rounds: usize) -> Result<Vec<Row>> {
    let release = Release::check_out(scratch.join("checkout"))?;
    let spec = scratch.join("spec");
    release.import(vendor_file, &spec)?;
    let ours = Workspace::of_ours(scratch.join("ours"), &Spec::read(&spec)?.generate())?;
    let released = release.workspace(&spec, scratch.join("released"))?;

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
    let operations = fs::read_dir(spec.join("operations"))?.count();
    let measure = format!("CPU time of a large product's debug build ({operations} operations)");
    Ok(vec![Row::seconds(
        &measure,
        ours,
        "the release",
        released,
        BUILD_SHARE,
    )])
}
