//! What the programs in `src/bin` share: their options, lookups by name, CSV files and the demo.
//!
//! The project is not Alibaba Cloud's, and nothing in it has been tried against the live service.

mod connection;
mod demo;
mod file;
mod roster;
mod spreadsheet;
mod target;

use std::process::ExitCode;

use acs_client::{BoxError, Builder};

pub use connection::{ByName, Connection};
pub use demo::DEMO_ACCOUNTS;
pub use file::read_limited;
pub use roster::{Roster, update_for};
pub use spreadsheet::write_csv;
pub use target::Target;

/// A value, or any error.
pub type Result<T> = std::result::Result<T, BoxError>;

/// Reads `[--region ID | --endpoint URL]` into `builder`, and then a word for each of `names`.
///
/// Without either option, the region is that of the environment or the profile.
pub fn parse_arguments<T: ?Sized, const N: usize>(
    builder: Builder<T>,
    names: [&str; N],
) -> Result<(Builder<T>, [String; N])> {
    let usage = format!("usage: [--region ID | --endpoint URL] {}", names.join(" "));
    let words = arguments()?;
    let (builder, rest) = match words.as_slice() {
        [flag, region, rest @ ..] if flag == "--region" => (builder.region(region), rest),
        [flag, url, rest @ ..] if flag == "--endpoint" => (builder.endpoint(url), rest),
        rest => (builder, rest),
    };
    if rest.iter().any(|word| word.starts_with("--")) {
        return Err(usage.into());
    }
    Ok((builder, rest.to_vec().try_into().map_err(|_| usage)?))
}

/// The words after the program's name.
pub fn arguments() -> Result<Vec<String>> {
    let words = std::env::args_os().skip(1);
    let text = words.map(|word| {
        word.into_string()
            .map_err(|word| format!("{word:?} is not text").into())
    });
    text.collect()
}

/// Prints an error as a sentence, where returning it from `main` would print its `Debug`.
pub fn exit(outcome: Result<()>) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// The code in the manual runs as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/saml.md")]
#[doc = include_str!("../../../docs/cloudsso-fake.md")]
struct Manual;
