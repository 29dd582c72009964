//! A model of bringing your own HTTP library.

use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgGroup, Parser};
use cloudsso_types::SERVICE;
use cloudsso_types::http::{Client, Credentials, Endpoint};
use cloudsso_types::operations::GetExternalSamlIdentityProviderRequest;
use cloudsso_types::types::DirectoryId;
use ureq::http::Response;

/// Prints a directory's identity provider settings.
#[derive(Parser)]
#[command(group = ArgGroup::new("host").required(true))]
struct Arguments {
    /// The directory's region
    #[arg(long, value_name = "ID", group = "host")]
    region: Option<String>,
    /// Call this host or URL, and not the region's
    #[arg(long, value_name = "URL", group = "host")]
    endpoint: Option<String>,
    /// The directory, such as d-00fc2p61abcd
    directory_id: DirectoryId,
}

fn main() -> ExitCode {
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => run(arguments),
        // Bad usage exits with 1 like any other error, and not with clap's 2.
        Err(usage) if usage.use_stderr() => {
            // If this write fails, the exit status still tells.
            let _ = usage.print();
            return ExitCode::FAILURE;
        }
        Err(help) => help.exit(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Arguments) -> Result<(), Box<dyn std::error::Error>> {
    let endpoint = match arguments.endpoint {
        Some(url) => url.parse()?,
        None => Endpoint::public(&SERVICE, &arguments.region.unwrap_or_default())?,
    };
    let client = Client::new(Credentials::from_env()?, endpoint);
    let request = GetExternalSamlIdentityProviderRequest::new(arguments.directory_id);

    // The client needs the body of an error, and a signature is good for one host only.
    let config = ureq::config::Config::builder()
        .http_status_as_error(false)
        .max_redirects(0);
    let agent = config
        .timeout_global(Some(Duration::from_secs(30)))
        .build()
        .new_agent();
    let (head, mut body) = agent.run(client.request(&request)?)?.into_parts();
    let response = client.response(&request, Response::from_parts(head, body.read_to_vec()?))?;

    let settings = response
        .saml_identity_provider_configuration
        .unwrap_or_default();
    println!("{}", serde_json::to_string_pretty(&settings)?);
    Ok(())
}
