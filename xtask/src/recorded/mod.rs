//! Builds the calls that were recorded from the official SDKs, and compares ours with theirs.

mod call;
mod compare;
mod program;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use self::call::{Built, Recorded};
use crate::workspace::{Outcome, Result, root};

pub fn run(recording: &Path, vendor_folder: &Path, python: Option<&Path>) -> Outcome {
    let calls = read(recording)?;
    let outcomes = program::build_requests(&calls, vendor_folder)?;
    let mut matching = 0;
    for ((call, outcome), line) in calls.iter().zip(&outcomes).zip(1..) {
        let differences = match outcome {
            Ok(built) => compare::differences(call, built),
            Err(error) => vec![format!("not built: {error}")],
        };
        for difference in &differences {
            println!(
                "line {line}, {} {}: {difference}",
                call.product, call.action
            );
        }
        matching += usize::from(differences.is_empty());
    }
    println!("{matching} of {} recorded calls match", calls.len());

    let signatures_match = match python {
        Some(python) => check_signatures(python, outcomes.iter().flatten())?,
        None => {
            println!("The signatures were not checked: that needs --python.");
            true
        }
    };
    Ok(matching == calls.len() && signatures_match)
}

fn read(recording: &Path) -> Result<Vec<Recorded>> {
    let name = recording.display();
    let text = fs::read_to_string(recording).map_err(|error| format!("{name}: {error}"))?;
    let calls = serde_json::Deserializer::from_str(&text).into_iter();
    match calls.collect::<serde_json::Result<Vec<_>>>() {
        Ok(calls) if calls.is_empty() => Err(format!("{name}: holds no call").into()),
        Ok(calls) => Ok(calls),
        Err(error) => Err(format!("{name}: {error}").into()),
    }
}

fn check_signatures<'a>(python: &Path, requests: impl Iterator<Item = &'a Built>) -> Outcome {
    let mut signer = Command::new(python)
        .arg(root().join(".ci/check_signatures.py"))
        .stdin(Stdio::piped())
        .spawn()
        .map_err(|error| format!("{}: {error}", python.display()))?;
    let mut input = signer.stdin.take().ok_or("the signer has no input")?;
    for request in requests.filter(|request| request.headers.contains_key("authorization")) {
        writeln!(input, "{}", serde_json::to_string(request)?)?;
    }
    drop(input);
    Ok(signer.wait()?.success())
}
