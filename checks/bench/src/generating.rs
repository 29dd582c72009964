//! The time and memory of generating, each run in a process of its own.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use acs_codegen::{Import, Spec};
use bench::peer::{self, Result};

use crate::process::output_of;
use crate::{Row, median, repository};

pub const CHILD_FLAG: &str = "--generate-with";

struct Cost {
    seconds: f64,
    /// Not a number where the system does not tell.
    megabytes: f64,
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.3} s, {:.0} MB", self.seconds, self.megabytes)
    }
}

/// Generates once, and prints the peak resident memory in kB.
pub fn child(generator: &str, input: &Path, out: &Path) -> Result<()> {
    if generator == "typify" {
        fs::create_dir_all(out)?;
        fs::write(
            out.join("mod.rs"),
            peer::generate(&fs::read_to_string(input)?)?,
        )?;
    } else {
        Spec::read(input)?.generate().write(out)?;
    }
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!("{}", peak.unwrap_or("NaN"));
    Ok(())
}

pub fn measure(scratch: &Path, large_product: Option<&Path>, rounds: usize) -> Result<Vec<Row>> {
    let spec = repository().join("spec");
    let mut rows = Vec::new();
    if let Some(file) = large_product {
        let import = Import::read(file)?;
        import.write(scratch.join("large"))?;
        let [ours, typify] = both(&scratch.join("large"), scratch, rounds)?;
        rows.push(Row {
            measure: format!(
                "Generate a large product ({} operations)",
                import.operations_imported()
            ),
            is_met: ours.seconds <= typify.seconds && ours.megabytes <= typify.megabytes / 2.0,
            ours: ours.to_string(),
            peer: format!("typify {typify}"),
            target: "no slower, in half the memory".into(),
        });
    }
    let [ours, typify] = both(&spec, scratch, rounds)?;
    let row = Row {
        measure: "Generate CloudSSO".into(),
        ours: ours.to_string(),
        peer: format!("typify {typify}"),
        target: "no slower".into(),
        is_met: ours.seconds <= typify.seconds,
    };
    rows.insert(0, row);

    multiply(&spec, &scratch.join("tenfold"), 10)?;
    let [ours, tenfold] = costs(
        rounds,
        [
            ("ours", &spec, &scratch.join("single-out")),
            (
                "ours",
                &scratch.join("tenfold"),
                &scratch.join("tenfold-out"),
            ),
        ],
    )?;
    let time = tenfold.seconds / ours.seconds;
    let memory = tenfold.megabytes / ours.megabytes;
    rows.push(Row {
        measure: "Generate ten times CloudSSO".into(),
        ours: format!("{time:.1} times the time, {memory:.1} times the memory"),
        peer: String::new(),
        target: "at most 12 times".into(),
        is_met: time <= 12.0 && memory <= 12.0,
    });

    let ours: usize = Spec::read(&spec)?
        .generate()
        .files()
        .map(|(_, text)| text.lines().count())
        .sum();
    let typify = fs::read_to_string(scratch.join("typify/mod.rs"))?
        .lines()
        .count();
    let [ours, typify] =
        [ours, typify].map(|lines| lines.div_ceil(cloudsso_types::OPERATIONS.len()));
    rows.push(Row {
        measure: "Generated lines an operation".into(),
        ours: ours.to_string(),
        peer: format!("typify {typify}"),
        target: "at most 130".into(),
        is_met: ours <= 130,
    });
    Ok(rows)
}

fn both(spec: &Path, scratch: &Path, rounds: usize) -> Result<[Cost; 2]> {
    let document = scratch.join("shapes.json");
    fs::write(
        &document,
        peer::shapes(&peer::definitions(spec)?).to_string(),
    )?;
    costs(
        rounds,
        [
            ("ours", spec, &scratch.join("ours")),
            ("typify", &document, &scratch.join("typify")),
        ],
    )
}

/// The median cost of each generator, input and output folder. They take turns, so that a busy
/// moment hits all alike.
fn costs<const N: usize>(rounds: usize, jobs: [(&str, &Path, &Path); N]) -> Result<[Cost; N]> {
    let mut samples = jobs.map(|_| (Vec::new(), Vec::new()));
    for _ in 0..rounds {
        for (&(generator, input, out), (seconds, megabytes)) in jobs.iter().zip(&mut samples) {
            if out.exists() {
                fs::remove_dir_all(out)?;
            }
            let start = Instant::now();
            let kilobytes = output_of(
                Command::new(env::current_exe()?)
                    .args([CHILD_FLAG, generator])
                    .args([input, out]),
            )?;
            seconds.push(start.elapsed().as_secs_f64());
            megabytes.push(kilobytes.parse::<f64>()? / 1024.0);
        }
    }
    Ok(samples.map(|(seconds, megabytes)| Cost {
        seconds: median(seconds),
        megabytes: median(megabytes),
    }))
}

/// Copies every type and operation of a spec `times` times, each copy under names of its own.
fn multiply(spec: &Path, out: &Path, times: u8) -> Result<()> {
    for folder in ["types", "operations"] {
        fs::create_dir_all(out.join(folder))?;
        for entry in fs::read_dir(spec.join(folder))? {
            let path = entry?.path();
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let text = fs::read_to_string(&path)?;
            for copy in 0..times {
                let text = text.replace(".json\"", &format!("Copy{copy}.json\""));
                let text = text.replace(
                    &format!("\"action\": \"{stem}\""),
                    &format!("\"action\": \"{stem}Copy{copy}\""),
                );
                fs::write(out.join(format!("{folder}/{stem}Copy{copy}.json")), text)?;
            }
        }
    }
    fs::copy(spec.join("service.json"), out.join("service.json"))?;
    Ok(())
}
