//! Prints a directory's identity provider settings, as a model of bringing your own HTTP library.
//!
//! `identity_provider (--region ID | --endpoint URL) DIRECTORY_ID`

use std::process::ExitCode;
use std::time::Duration;

use cloudsso_types::SERVICE;
use cloudsso_types::http::{Client, Credentials, Endpoint};
use cloudsso_types::operations::GetExternalSamlIdentityProviderRequest;
use ureq::http::Response;

const USAGE: &str = "usage: (--region ID | --endpoint URL) DIRECTORY_ID";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let words: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    let [flag, place, directory] = words.as_slice() else {
        return Err(USAGE.into());
    };
    let endpoint = match flag.as_str() {
        "--region" => Endpoint::public(&SERVICE, place)?,
        "--endpoint" => place.parse()?,
        _ => return Err(USAGE.into()),
    };
    let client = Client::new(Credentials::from_env()?, endpoint);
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
