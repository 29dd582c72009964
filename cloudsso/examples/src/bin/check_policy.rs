//! Lints a RAM policy, and prints what it allows of CloudSSO. It calls no service.
//!
//! The exit status is 0 if all is fine, 1 if a person must look, and 2 for bad input or usage.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use acs_ram::{Context, Document, Finding, Reach, lint, survey, unchecked_products};
use clap::{Parser, ValueEnum};
use cloudsso_examples::read_limited;
use cloudsso_types::{OPERATIONS, PolicyLimit};

/// Lints a RAM policy, and prints what it allows of CloudSSO.
#[derive(Parser)]
#[command(name = "check_policy")]
struct Arguments {
    /// The policy, as JSON
    file: PathBuf,
    /// How the policy will be stored, which decides its limit of size
    #[arg(long, value_enum, default_value = "custom")]
    kind: Kind,
}

#[derive(Clone, ValueEnum)]
enum Kind {
    Custom,
    Inline,
    Session,
    Control,
}

fn main() -> ExitCode {
    let Arguments { file, kind } = Arguments::parse();
    let limit = match kind {
        Kind::Custom => PolicyLimit::Custom,
        Kind::Inline => PolicyLimit::Inline,
        Kind::Session => PolicyLimit::Session,
        Kind::Control => PolicyLimit::Control,
    };
    check(&file, limit).unwrap_or_else(|error| {
        eprintln!("error: {file:?}: {error}");
        ExitCode::from(2)
    })
}

fn check(file: &Path, limit: PolicyLimit) -> Result<ExitCode, Box<dyn Error>> {
    let document = Document::from_bytes(&read_limited(file, Document::MAX_BYTES)?)?;

    let findings = lint(&document, OPERATIONS, limit);
    match report(&mut io::stdout().lock(), document, &findings) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ if findings.is_empty() => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::from(1)),
    }
}

fn report(out: &mut impl Write, document: Document, findings: &[Finding]) -> io::Result<()> {
    for finding in findings {
        writeln!(out, "warning: {finding}")?;
    }
    let unchecked = unchecked_products(&document, OPERATIONS).join("`, `");
    if !unchecked.is_empty() {
        writeln!(
            out,
            "note: could not check whether these products have the actions named: `{unchecked}`"
        )?;
    }
    let allowed = survey(&[document], OPERATIONS, &Context::new());
    let is_sure = |reach| matches!(reach, Reach::Everything | Reach::SomeResources);
    let sure = allowed.iter().filter(|it| is_sure(it.reach())).count();
    let is_unsure = |reach| !is_sure(reach) && reach != Reach::Incomplete;
    let unsure = allowed.iter().filter(|it| is_unsure(it.reach())).count();
    let all = OPERATIONS.len();
    writeln!(
        out,
        "Of CloudSSO's {all} operations, it allows {sure} and may allow {unsure} more."
    )?;

    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for allowance in &allowed {
        let names = alike.entry((allowance.reach(), allowance.explanation()));
        names.or_default().push(allowance.operation().action);
    }
    for ((_, explanation), names) in alike {
        writeln!(out, "\n{explanation}:\n  {}", names.join("\n  "))?;
    }
    Ok(())
}
