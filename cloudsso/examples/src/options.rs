//! The options that say which directory a job works on.

use acs_client::blocking::Client;
use cloudsso_types::operations::ListDirectoriesRequest;
use cloudsso_types::types::DirectoryId;

use crate::{Connection, Result, demo};

/// Where the directory is.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Where the directory is")]
pub struct Target {
    /// The directory's region [default: that of the environment or the profile]
    #[arg(long, value_name = "ID")]
    region: Option<String>,
    /// Call this host or URL, and not the region's
    #[arg(long, value_name = "URL", conflicts_with = "region")]
    endpoint: Option<String>,
    /// The directory's id [default: the account's only directory]
    #[arg(long, value_name = "ID")]
    directory: Option<DirectoryId>,
    /// Run on a fake CloudSSO with made-up data. It needs no account and no key
    #[arg(long, conflicts_with_all = ["region", "endpoint", "directory"])]
    demo: bool,
}

impl Target {
    /// Builds the client, and looks the directory up if none was named.
    pub fn connect(&self) -> Result<Connection> {
        if self.demo {
            return demo::start();
        }
        let mut builder = Client::builder();
        if let Some(region) = &self.region {
            builder = builder.region(region);
        }
        if let Some(endpoint) = &self.endpoint {
            builder = builder.endpoint(endpoint);
        }
        let client = builder.build()?;
        let directory = match &self.directory {
            Some(directory) => directory.clone(),
            None => only_directory(&client)?,
        };
        Ok(Connection {
            client,
            directory,
            _demo: None,
        })
    }
}

fn only_directory(client: &Client) -> Result<DirectoryId> {
    let listed = client.call(&ListDirectoriesRequest::new())?;
    match listed.directories.as_slice() {
        [directory] => Ok(directory.require_directory_id()?.clone()),
        [] => Err("this account has no CloudSSO directory here".into()),
        _ => Err("this account has several directories: name one with --directory".into()),
    }
}
