//! Says whether single sign-on works, and whether it is about to break. Fit for a cron job.

mod report;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use cloudsso_examples::{Connection, DirectoryOptions, Result, read_limited};
use cloudsso_saml::{Checker, Metadata};
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::operations::{
    GetExternalSamlIdentityProviderRequest, ListExternalSamlIdpCertificatesRequest,
};
use cloudsso_types::{ErrorCode, UnknownFields};

use report::{Report, Status};

/// Says whether single sign-on works, and whether it is about to break
#[derive(Parser)]
#[command(after_help = "Exit status: 0 healthy, 1 warning, 2 could not check, 3 broken")]
struct Arguments {
    /// Compare with this file, fresh from the provider, and not with the stored metadata
    #[arg(long, value_name = "FILE")]
    metadata: Option<PathBuf>,
    /// Warn of a certificate that expires within this many days
    #[arg(long, value_name = "DAYS", default_value_t = 30)]
    warn_days: u32,
    /// Check as if it were this time, such as 2030-01-01T00:00:00Z [default: now]
    #[arg(long, value_name = "TIME")]
    at: Option<Timestamp>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    /// Print nothing if all is healthy
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    directory: DirectoryOptions,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let status = run(&arguments).unwrap_or_else(|error| {
        // If these writes fail, the exit status still tells.
        let _ = writeln!(io::stderr(), "error: {error}");
        if arguments.json {
            let _ = writeln!(io::stdout(), "{}", report::json_of_error(&error));
        }
        Status::Unknown
    });
    ExitCode::from(status as u8)
}

fn run(arguments: &Arguments) -> Result<Status> {
    let report = examine(arguments)?;
    if !(arguments.quiet && report.status() == Status::Healthy) {
        let text = if arguments.json {
            report.json()
        } else {
            report.text()
        };
        writeln!(io::stdout(), "{text}")?;
    }
    Ok(report.status())
}

fn examine(arguments: &Arguments) -> Result<Report> {
    let fresh = arguments.metadata.as_deref().map(read).transpose()?;
    let Connection {
        client, directory, ..
    } = &arguments.directory.connect()?;

    let reply = client.call(&GetExternalSamlIdentityProviderRequest::new(
        directory.clone(),
    ));
    let reply = empty_without_provider(reply)?;
    refuse_misfit(&reply.unknown_fields, "SAMLIdentityProviderConfiguration")?;
    let settings = reply
        .saml_identity_provider_configuration
        .unwrap_or_default();

    let reply = client.call(&ListExternalSamlIdpCertificatesRequest::new(
        directory.clone(),
    ));
    let reply = empty_without_provider(reply)?;
    refuse_misfit(&reply.unknown_fields, "SAMLIdPCertificates")?;
    let certificates = reply.saml_idp_certificates;

    let period = Duration::from_secs(u64::from(arguments.warn_days) * 24 * 60 * 60);
    let mut checker = Checker::new().warning_period(period);
    // Without an entity id there is nothing to choose by, and the check says what is missing.
    let entity_id = settings.entity_id.as_deref().filter(|id| !id.is_empty());
    if let (Some(providers), Some(id)) = (&fresh, entity_id) {
        checker = checker.fresh_metadata(choose(providers, id)?);
    }
    let now = arguments.at.unwrap_or_else(Timestamp::now);
    Ok(Report {
        directory: directory.clone(),
        findings: checker.check(&settings, &certificates, now),
        settings,
        certificates,
    })
}

/// The service may answer with an error, or with empty fields, if there is no provider.
fn empty_without_provider<T: Default>(
    reply: std::result::Result<T, acs_client::Error>,
) -> Result<T> {
    match reply {
        Err(error)
            if error.code_as() == Some(ErrorCode::EntityNotExistsExternalSamlIdentityProvider) =>
        {
            Ok(T::default())
        }
        reply => Ok(reply?),
    }
}

/// A value of the wrong type must not pass for "no provider" or "no certificate".
fn refuse_misfit(unknown: &UnknownFields, field: &str) -> Result<()> {
    match unknown.get(field) {
        Some(value) if value != "" && !value.is_null() => {
            Err(format!("the reply's {field} cannot be read").into())
        }
        _ => Ok(()),
    }
}

fn read(path: &Path) -> Result<Vec<Metadata>> {
    let parse = || -> Result<_> {
        let bytes = read_limited(path, Metadata::MAX_BYTES)?;
        Ok(Metadata::parse_all(&bytes)?)
    };
    parse().map_err(|error| format!("{path:?}: {error}").into())
}

/// The file's only provider, or else the one that the directory names.
fn choose<'a>(providers: &'a [Metadata], id: &str) -> Result<&'a Metadata> {
    let count = providers.len();
    let found = providers
        .iter()
        .find(|it| count == 1 || it.entity_id() == id);
    found.ok_or_else(|| format!("none of the {count} providers in the file is {id:?}").into())
}
