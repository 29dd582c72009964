//! `cargo xtask bench`. `docs/performance.md` explains each measure.

mod building;
mod generating;
mod running;

use std::path::{Path, PathBuf};
use std::process::Command;

use bench::peer::Result;

/// One line of the table.
struct Row {
    measure: String,
    ours: String,
    peer: String,
    target: &'static str,
    is_met: bool,
}

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [flag, generator, input, out] = arguments.as_slice()
        && flag == generating::CHILD_FLAG
    {
        return generating::child(generator, Path::new(input), Path::new(out));
    }
    let scratch = tempfile::tempdir()?;
    let mut rows = generating::measure(scratch.path(), arguments.first().map(Path::new))?;
    rows.extend(building::measure(scratch.path())?);
    rows.extend(running::measure()?);

    println!("| Measure | Ours | Peer | Target | Result |\n|---|---|---|---|---|");
    for Row {
        measure,
        ours,
        peer,
        target,
        is_met,
    } in rows
    {
        println!(
            "| {measure} | {ours} | {peer} | {target} | {} |",
            if is_met { "met" } else { "**missed**" }
        );
    }
    Ok(())
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Runs a command, and returns what it printed.
fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!(
            "{command:?} failed: {}",
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}
