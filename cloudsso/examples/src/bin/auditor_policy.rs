//! Prints the RAM policy for a read-only auditor of one directory.
//!
//! `auditor_policy [REGION ACCOUNT_ID DIRECTORY_ID]`

use std::process::ExitCode;

use cloudsso_examples::{Result, arguments, exit};
use cloudsso_types::AccessLevel::{List, Read};
use cloudsso_types::types::DirectoryId;
use cloudsso_types::{OPERATIONS, Policy, PolicyLimit, Scope};

fn main() -> ExitCode {
    exit(run())
}

fn run() -> Result<()> {
    let words = arguments()?;
    let (region, account, directory) = match words.as_slice() {
        [] => ("cn-shanghai", "1234567890123456", "d-00fc2p61abcd"),
        [region, account, directory] => (region.as_str(), account.as_str(), directory.as_str()),
        _ => return Err("usage: auditor_policy [REGION ACCOUNT_ID DIRECTORY_ID]".into()),
    };
    let directory: DirectoryId = directory.parse()?;

    let mut policy = Policy::new(region, account)?;
    let left_out = policy.allow_levels(OPERATIONS, &[Read, List], &Scope::within(&directory))?;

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
