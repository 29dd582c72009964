//! How long CloudSSO's code takes to build, and a program that uses it.

use std::fs;
use std::path::{Path, PathBuf};

use acs_codegen::Spec;
use bench::peer::{self, Result};

use crate::process::Seconds;
use crate::release::{BUILD_SHARE, Release};
use crate::scratch_crate::{LIBRARY, PROGRAM, SERDE_DERIVE, SERDE_JSON, Workspace};
use crate::{Row, in_turns};

type Build = fn(&Workspace) -> Result<Seconds>;

/// Each with its target, as a share of typify's time. It leaves built what the next depends on.
const BUILDS: [(&str, f64, Build); 3] = [
    (
        "Cold debug build with dependencies",
        0.9,
        Workspace::build_cold,
    ),
    (
        "Debug build of the generated crate alone",
        0.55,
        |workspace| workspace.build_alone(LIBRARY),
    ),
    (
        "Debug build of a program that decodes every response",
        1.0,
        |workspace| workspace.build_alone(PROGRAM),
    ),
];

pub fn measure(scratch: &Path, rounds: usize) -> Result<Vec<Row>> {
    // One spec serves all three, so that a new operation does not count as a slower build.
    let release = Release::check_out(scratch.join("checkout"))?;
    let spec = release.cloudsso_spec();
    let code = Spec::read(&spec)?.generate();
    let ours = Workspace::of_ours(scratch.join("ours"), &code)?;
    let released = release.workspace(&spec, scratch.join("released"))?;
    let text: String = code.files().map(|(_, text)| text).collect();
    let source = program(
        &text,
        "generated::tree::from_json",
        "generated::tree::operations",
    )?;
    ours.add_program(&[], &source)?;
    released.add_program(&[], &source)?;
    let typify = typify_workspace(&spec, scratch.join("typify"))?;

    let mut rows = Vec::new();
    for (measure, share, build) in BUILDS {
        let wall = |workspace| Ok(build(workspace)?.wall);
        let [ours, typify, released] = in_turns(
            rounds,
            [&|| wall(&ours), &|| wall(&typify), &|| wall(&released)],
        )?;
        rows.push(Row::seconds(measure, ours, "typify", typify, share));
        rows.push(Row::seconds(
            measure,
            ours,
            "the release",
            released,
            BUILD_SHARE,
        ));
    }
    Ok(rows)
}

fn typify_workspace(spec: &Path, folder: PathBuf) -> Result<Workspace> {
    let code = peer::generate(&peer::shapes(&peer::definitions(spec)?).to_string())?;
    let workspace = Workspace::new(folder, &[SERDE_DERIVE, SERDE_JSON])?;
    fs::write(workspace.tree().join("mod.rs"), &code)?;
    let source = program(&code, "serde_json::from_slice", "generated::tree")?;
    workspace.add_program(&[SERDE_JSON], &source)?;
    Ok(workspace)
}

/// A program that decodes its argument as each response type that `code` defines in `module`.
fn program(code: &str, decode: &str, module: &str) -> Result<String> {
    let responses: Vec<_> = code
        .lines()
        .filter_map(|line| line.strip_prefix("pub struct ")?.split([' ', '(']).next())
        .filter(|name| name.ends_with("Response"))
        .collect();
    if responses.is_empty() {
        return Err(format!("{module} has no response").into());
    }
    let mut source = String::from("fn main() {\n");
    source += "    let body = std::env::args().nth(1).unwrap_or_default().into_bytes();\n";
    for name in responses {
        source +=
            &format!("    println!(\"{{}}\", {decode}::<{module}::{name}>(&body).is_ok());\n");
    }
    Ok(source + "}\n")
}
