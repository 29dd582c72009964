//! Pages through a listing with the async client.

use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::Client;
use clap::Parser;
use cloudsso_examples::{HostOptions, Result, exit, parse_or_fail};
use cloudsso_types::operations::ListUsersRequest;
use cloudsso_types::types::DirectoryId;

/// Prints every user of a directory as a line of JSON.
#[derive(Parser)]
struct Arguments {
    /// The directory, such as d-00fc2p61abcd
    directory_id: DirectoryId,
    #[command(flatten)]
    host: HostOptions,
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    exit(run(parse_or_fail()).await)
}

async fn run(arguments: Arguments) -> Result<()> {
    let client = arguments.host.configure(Client::builder()).build()?;

    let mut users = client.items(ListUsersRequest::new(arguments.directory_id));
    while let Some(user) = users.next().await {
        writeln!(io::stdout(), "{}", serde_json::to_string(&user?)?)?;
    }
    Ok(())
}
