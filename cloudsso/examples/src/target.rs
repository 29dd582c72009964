//! The options that say which directory a job works on.

use acs_client::blocking::Client;
use cloudsso_types::operations::ListDirectoriesRequest;
use cloudsso_types::types::DirectoryId;

use crate::Result;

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
}

/// A client, and the directory to use it on.
pub struct Connection {
    /// It signs with the key of the environment or the profile.
    pub client: Client,
    /// The directory's id.
    pub directory: DirectoryId,
}

impl Target {
    /// Builds the client, and looks the directory up if none was named.
    pub fn connect(&self) -> Result<Connection> {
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
        Ok(Connection { client, directory })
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
