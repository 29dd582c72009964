//! The options that say which directory a job works on.

use acs_client::Builder;
use acs_client::blocking::Client;
use cloudsso_types::operations::ListDirectoriesRequest;
use cloudsso_types::types::DirectoryId;

use crate::{Connection, Result, demo};

/// Which host to call.
#[derive(Debug, clap::Args)]
pub struct HostOptions {
    /// The directory's region [default: that of the environment or the profile]
    #[arg(long, value_name = "ID")]
    region: Option<String>,
    /// Call this host or URL, and not the region's
    #[arg(long, value_name = "URL", conflicts_with = "region")]
    endpoint: Option<String>,
}

impl HostOptions {
    /// Points the builder of either client at the host.
    pub fn configure<T: ?Sized>(&self, builder: Builder<T>) -> Builder<T> {
        match (&self.region, &self.endpoint) {
            (Some(region), _) => builder.region(region),
            (_, Some(endpoint)) => builder.endpoint(endpoint),
            (None, None) => builder,
        }
    }
}

/// Where the directory is.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Where the directory is")]
pub struct DirectoryOptions {
    #[command(flatten)]
    host: HostOptions,
    /// The directory's id [default: the account's only directory]
    #[arg(long, value_name = "ID")]
    directory: Option<DirectoryId>,
    /// Run on a fake CloudSSO with made-up data. It needs no account and no key
    #[arg(long, conflicts_with_all = ["region", "endpoint", "directory"])]
    demo: bool,
}

impl DirectoryOptions {
    /// Builds the client, and looks the directory up if none was named.
    pub fn connect(&self) -> Result<Connection> {
        if self.demo {
            return demo::start();
        }
        let client = self.host.configure(Client::builder()).build()?;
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
