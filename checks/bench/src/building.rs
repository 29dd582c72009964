//! How long CloudSSO's code takes to build, and a program that uses it.

use std::fs;
use std::path::{Path, PathBuf};

use acs_codegen::Spec;
use bench::peer::{self, Result};

use crate::scratch_crate::{LIBRARY, PROGRAM, SERDE_DERIVE, SERDE_JSON, Workspace};
use crate::{Row, in_turns, repository};

pub fn measure(scratch: &Path, rounds: usize) -> Result<Vec<Row>> {
    let spec = repository().join("spec");
    let ours = our_workspace(&spec, scratch.join("ours"))?;
    let typify = typify_workspace(&spec, scratch.join("typify"))?;
    let row = |measure, share, build: &dyn Fn(&Workspace) -> Result<f64>| -> Result<Row> {
        let [ours, typify] = in_turns(rounds, [&|| build(&ours), &|| build(&typify)])?;
        Ok(Row::seconds(measure, ours, "typify", typify, share))
    };
    // Each measure leaves built what the next depends on.
    Ok(vec![
        row("Cold debug build with dependencies", 0.9, &|workspace| {
            Ok(workspace.build_cold()?.wall)
        })?,
        row(
            "Debug build of the generated crate alone",
            0.55,
            &|workspace| Ok(workspace.build_alone(LIBRARY)?.wall),
        )?,
        row(
            "Debug build of a program that decodes every response",
            1.0,
            &|workspace| Ok(workspace.build_alone(PROGRAM)?.wall),
        )?,
    ])
}

fn our_workspace(spec: &Path, folder: PathBuf) -> Result<Workspace> {
    let code = Spec::read(spec)?.generate();
    let workspace = Workspace::of_ours(folder, &code)?;
    let text: String = code.files().map(|(_, text)| text).collect();
    let source = program(
        &text,
        "generated::tree::from_json",
        "generated::tree::operations",
    )?;
    workspace.add_program(&[], &source)?;
    Ok(workspace)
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
    let expected = cloudsso_types::OPERATIONS.len();
    if responses.len() != expected {
        let found = responses.len();
        return Err(format!("{module} has {found} responses, not {expected}").into());
    }
    let mut source = String::from("fn main() {\n");
    source += "    let body = std::env::args().nth(1).unwrap_or_default().into_bytes();\n";
    for name in responses {
        source +=
            &format!("    println!(\"{{}}\", {decode}::<{module}::{name}>(&body).is_ok());\n");
    }
    Ok(source + "}\n")
}
