//! How long the generated code takes to build.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use bench::peer::Result;

use crate::{Row, median, output_of, repository};

const RUNS: usize = 7;

/// Builds the code that `generating::measure` left in `scratch`.
pub fn measure(scratch: &Path) -> Result<Vec<Row>> {
    let runtime = format!(
        "acs-runtime = {{ path = {:?} }}",
        repository().join("runtime")
    );
    let (ours, typify) = (scratch.join("ours"), scratch.join("typify"));
    make_crate(&ours, &runtime)?;
    make_crate(&typify, "")?;
    let [ours_cold, typify_cold] = build_in_turns([&ours, &typify], &["clean"])?;
    let [ours_alone, typify_alone] =
        build_in_turns([&ours, &typify], &["clean", "--package", "generated"])?;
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

fn make_crate(folder: &Path, dependency: &str) -> Result<()> {
    let manifest = format!(
        "[package]\nname = \"generated\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n\
         serde = {{ version = \"1\", features = [\"derive\"] }}\nserde_json = \"1\"\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(folder.join("src/lib.rs"), "pub mod generated;\n")?;
    fs::copy(repository().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    cargo(folder, &["fetch"])
}

/// Each crate's median seconds for a build after `clean`. Taking turns spreads a shared machine's
/// slow spells over both.
fn build_in_turns(folders: [&Path; 2], clean: &[&str]) -> Result<[f64; 2]> {
    let mut seconds = [Vec::new(), Vec::new()];
    for _ in 0..RUNS {
        for (folder, seconds) in folders.iter().zip(&mut seconds) {
            cargo(folder, clean)?;
            let start = Instant::now();
            cargo(folder, &["build", "--offline"])?;
            seconds.push(start.elapsed().as_secs_f64());
        }
    }
    Ok(seconds.map(median))
}

fn cargo(folder: &Path, arguments: &[&str]) -> Result<()> {
    output_of(
        Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(folder)
            .env("CARGO_TARGET_DIR", folder.join("target")),
    )?;
    Ok(())
}
