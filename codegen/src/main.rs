//! The `acs-codegen` command.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use acs_codegen::{Comparison, DiffFormat, Error, Import, Spec};
use clap::Parser;

/// Typed Rust models and validators from JSON descriptions of Alibaba Cloud RPC operations.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 fine; 1 stale output or a breaking change; 2 bad input or usage."
)]
enum Command {
    /// Write a spec as a Rust module tree
    Generate {
        /// The folder with service.json, operations/ and types/
        #[arg(long, value_name = "DIR")]
        spec: PathBuf,
        /// The folder for the tree, whose root is DIR/mod.rs
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Write nothing; show the difference, and exit 1 if there is any
        #[arg(long)]
        check: bool,
    },
    /// Write a vendor's OpenMeta file as a spec
    Import {
        /// The OpenMeta file of an RPC-style product
        file: PathBuf,
        /// The folder for the spec; it must be empty or not exist
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Replace the spec that is in the folder
        #[arg(long)]
        force: bool,
    },
    /// List what changed between two specs, and exit 1 if it breaks users
    Diff {
        /// The folder of the earlier spec
        old: PathBuf,
        /// The folder of the later spec
        new: PathBuf,
        /// Compare the wire alone: no Rust names, and no rule that only one side states
        #[arg(long)]
        wire: bool,
        /// How to write the list: text, markdown or json
        #[arg(long, default_value = "text")]
        format: DiffFormat,
    },
}

/// What to print, and whether all is fine.
type Outcome = (String, bool);

fn main() -> ExitCode {
    // anstream drops the colours unless the terminal and `NO_COLOR` allow them.
    let failure = match run(Command::parse()) {
        Ok((text, is_fine)) => match std::io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                format!("error: cannot print: {error}")
            }
            _ => return ExitCode::from(u8::from(!is_fine)),
        },
        Err(error) => format!("{error:#}"),
    };
    let _ = writeln!(anstream::stderr(), "{failure}");
    ExitCode::from(2)
}

fn run(command: Command) -> Result<Outcome, Error> {
    match command {
        Command::Generate {
            spec,
            out,
            check: true,
        } => {
            let stale = Spec::read(&spec)?.generate().check(&out)?;
            if stale.is_empty() {
                return Ok((format!("{} is up to date\n", out.display()), true));
            }
            let differences: String = stale.iter().map(ToString::to_string).collect();
            let (spec, out) = (spec.display(), out.display());
            Ok((
                format!(
                    "{differences}\n{out} is stale: run `acs-codegen generate --spec {spec} --out {out}`\n"
                ),
                false,
            ))
        }
        Command::Generate {
            spec,
            out,
            check: false,
        } => {
            let output = Spec::read(spec)?.generate();
            let changed = output.write(&out)?.len();
            Ok((
                format!(
                    "{}: {} files, {changed} changed\n",
                    out.display(),
                    output.files().count()
                ),
                true,
            ))
        }
        Command::Import { file, out, force } => {
            let import = Import::read(file)?;
            if force {
                import.overwrite(out)?
            } else {
                import.write(out)?
            }
            Ok((format!("{import}\n"), true))
        }
        Command::Diff {
            old,
            new,
            wire,
            format,
        } => {
            let diff = Spec::read(old)?.diff(
                &Spec::read(new)?,
                if wire {
                    Comparison::Wire
                } else {
                    Comparison::Api
                },
            );
            Ok((diff.render(format), !diff.is_breaking()))
        }
    }
}
