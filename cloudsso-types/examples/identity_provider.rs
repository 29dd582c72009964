//! Prints a directory's identity provider settings. Blocking, with ureq.
//!
//! `identity_provider (--region ID | --endpoint URL) DIRECTORY_ID`

mod command_line;

use std::process::ExitCode;
use std::time::Duration;

use cloudsso_types::operations::GetExternalSamlIdentityProviderRequest;
use ureq::http::Response;

fn main() -> ExitCode {
    command_line::exit(run())
}

fn run() -> command_line::Result<()> {
    let (client, [directory]) = command_line::parse(["DIRECTORY_ID"])?;
    let request = GetExternalSamlIdentityProviderRequest::new(directory.parse()?);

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
