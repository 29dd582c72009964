//! Prints every user of a directory as a line of JSON, with the async client.
//!
//! `all_users [--region ID | --endpoint URL] DIRECTORY_ID`

use std::io::{self, Write};
use std::process::ExitCode;

use acs_client::Client;
use cloudsso_examples::{Result, exit, parse_arguments};
use cloudsso_types::operations::ListUsersRequest;

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    exit(run().await)
}

async fn run() -> Result<()> {
    let (builder, [directory]) = parse_arguments(Client::builder(), ["DIRECTORY_ID"])?;
    let client = builder.build()?;

    let mut users = client.items(ListUsersRequest::new(directory.parse()?));
    while let Some(user) = users.next().await {
        writeln!(io::stdout(), "{}", serde_json::to_string(&user?)?)?;
    }
    Ok(())
}
