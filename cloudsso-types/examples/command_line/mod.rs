//! The command line that the examples share: `(--region ID | --endpoint URL)`, then their own words.

use std::process::ExitCode;

use cloudsso_types::SERVICE;
use cloudsso_types::http::{Client, Credentials, Endpoint};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A client with the credentials of the environment, and a value for each of `names`.
pub fn parse<const N: usize>(names: [&str; N]) -> Result<(Client, [String; N])> {
    let usage = format!("usage: (--region ID | --endpoint URL) {}", names.join(" "));
    let mut words = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned());
    let endpoint = match (words.next().as_deref(), words.next()) {
        (Some("--region"), Some(region)) => Endpoint::public(&SERVICE, &region)?,
        (Some("--endpoint"), Some(url)) => url.parse()?,
        _ => return Err(usage.into()),
    };
    let values = Vec::from_iter(words).try_into().map_err(|_| usage)?;
    Ok((Client::new(Credentials::from_env()?, endpoint), values))
}

pub fn exit(outcome: Result<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
