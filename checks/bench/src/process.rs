//! Runs other programs, and says what they cost.

use std::process::Command;
use std::time::Instant;

use bench::peer::Result;
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

/// The seconds that a command took.
pub struct Seconds {
    pub wall: f64,
    /// User and system time, with that of the processes it started.
    pub cpu: f64,
}

/// Runs a command, and returns what it printed.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .map_err(|error| format!("{command:?} did not start: {error}"))?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        eprintln!("{errors}");
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().to_owned())
}

pub fn seconds_of(command: &mut Command) -> Result<Seconds> {
    let cpu_before = cpu_of(UsageWho::RUSAGE_CHILDREN)?;
    let start = Instant::now();
    output_of(command)?;
    Ok(Seconds {
        wall: start.elapsed().as_secs_f64(),
        cpu: cpu_of(UsageWho::RUSAGE_CHILDREN)? - cpu_before,
    })
}

/// The seconds of user and system time so far.
pub fn cpu_of(who: UsageWho) -> Result<f64> {
    let usage = getrusage(who)?;
    Ok((usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6)
}
