//! How long the generated code takes to build.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use bench::peer::Result;

use crate::{Row, median, output_of, repository};

const RUNS: usize = 3;

/// Builds the code that `generating::measure` left in `scratch`.
pub fn measure(scratch: &Path) -> Result<Vec<Row>> {
    let runtime = format!(
        "acs-runtime = {{ path = {:?} }}",
        repository().join("runtime")
    );
    let [ours_cold, ours_alone] = builds(&scratch.join("ours"), &runtime)?;
    let [typify_cold, typify_alone] = builds(&scratch.join("typify"), "")?;
    let row = |measure: &str, ours: f64, typify: f64, target, factor: f64| Row {
        measure: measure.into(),
        ours: format!("{ours:.1} s"),
        peer: format!("typify {typify:.1} s"),
        target,
        is_met: ours <= factor * typify,
    };
    Ok(vec![
        row(
            "Debug build of the generated crate alone",
            ours_alone,
            typify_alone,
            "no slower",
            1.0,
        ),
        row(
            "Cold debug build with dependencies",
            ours_cold,
            typify_cold,
            "at most 1.5 times",
            1.5,
        ),
    ])
}

/// The seconds of a build from nothing, and of one with the dependencies built.
fn builds(folder: &Path, dependency: &str) -> Result<[f64; 2]> {
    let manifest = format!(
        "[package]\nname = \"generated\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n\
         serde = {{ version = \"1\", features = [\"derive\"] }}\nserde_json = \"1\"\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(folder.join("src/lib.rs"), "pub mod generated;\n")?;
    fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    let cargo = |arguments: &[&str]| {
        output_of(
            Command::new(env!("CARGO"))
                .args(arguments)
                .current_dir(folder)
                .env("CARGO_TARGET_DIR", folder.join("target")),
        )
    };
    cargo(&["fetch"])?;
    let after = |clean: &[&str]| {
        let build = |_| {
            cargo(clean)?;
            let start = Instant::now();
            cargo(&["build", "--offline"])?;
            Ok(start.elapsed().as_secs_f64())
        };
        (0..RUNS).map(build).collect::<Result<_>>().map(median)
    };
    Ok([
        after(&["clean"])?,
        after(&["clean", "--package", "generated"])?,
    ])
}
