//! Writes a RAM policy by access level. It calls no service.

use std::process::ExitCode;

use clap::Parser;
use cloudsso_examples::{Result, exit, parse_or_fail};
use cloudsso_types::AccessLevel::{List, Read};
use cloudsso_types::types::DirectoryId;
use cloudsso_types::{OPERATIONS, Policy, PolicyLimit, Scope};

/// Prints the RAM policy for a read-only auditor of one directory. Give all three arguments, or none
/// for a sample.
#[derive(Parser)]
struct Arguments {
    /// The directory's region
    #[arg(default_value = "cn-shanghai", requires_all = ["account_id", "directory_id"])]
    region: String,
    /// The account that owns the directory
    #[arg(default_value = "1234567890123456")]
    account_id: String,
    /// The directory
    #[arg(default_value = "d-00fc2p61abcd")]
    directory_id: DirectoryId,
}

fn main() -> ExitCode {
    exit(run(&parse_or_fail()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let mut policy = Policy::new(&arguments.region, &arguments.account_id)?;
    let scope = Scope::within(&arguments.directory_id);
    let left_out = policy.allow_levels(OPERATIONS, &[Read, List], &scope)?;

    println!("{policy:#}");
    eprintln!(
        "{} of {} characters, when compact",
        policy.characters(),
        PolicyLimit::Custom.characters()
    );
    for operation in left_out {
        eprintln!(
            "left out, since RAM cannot confine it to a directory: {}",
            operation.action
        );
    }
    Ok(())
}
