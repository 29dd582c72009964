//! The `acs-codegen` command.

use std::ffi::c_int;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use acs_codegen::{
    Comparison, DiffFormat, Error, Import, ImportOptions, Lints, Spec, Update, UpdateOptions,
};
use clap::Parser;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// Typed Rust models and validators from JSON descriptions of Alibaba Cloud's APIs.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 fine; 1 stale output, a finding, a conflict or a breaking change; 2 bad input or usage."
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
        /// The OpenMeta file of a product, RPC-style or REST-style
        file: PathBuf,
        /// The folder for the spec; it must be empty or not exist
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Replace the spec that is in the folder
        #[arg(long)]
        force: bool,
        /// Also read names, examples and prose: for secrets, enums, times, lists and short names
        #[arg(long)]
        infer: bool,
        /// Keep only these actions, with their types and error codes
        #[arg(long, value_name = "A,B", value_delimiter = ',')]
        only: Vec<String>,
    },
    /// List what is legal in a spec but probably wrong or clumsy, and exit 1 if there is any
    Lint {
        /// The folder of the spec
        #[arg(long, value_name = "DIR")]
        spec: PathBuf,
        /// Mend what is safe to mend. That changes Rust names and types, but not the wire
        #[arg(long)]
        fix: bool,
    },
    /// Merge what changed between two OpenMeta files into a spec, and keep the spec's own edits
    Update {
        /// The folder of the spec
        #[arg(long, value_name = "DIR")]
        spec: PathBuf,
        /// The OpenMeta file that the spec has followed so far
        old: PathBuf,
        /// The OpenMeta file to follow now
        new: PathBuf,
        /// Also bring in these operations of NEW
        #[arg(long, value_name = "A,B", value_delimiter = ',')]
        add: Vec<String>,
        /// Write nothing; show the report, and exit 1 if a file would change too
        #[arg(long)]
        check: bool,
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
        /// Exit 1 on this kind of change too
        #[arg(long, value_name = "KIND", value_parser = ["permissions"])]
        deny: Option<String>,
    },
    /// Print a spec's operations, fields, rules and permissions, for a snapshot
    Outline {
        /// The folder of the spec
        #[arg(long, value_name = "DIR")]
        spec: PathBuf,
    },
}

struct Outcome {
    /// What to print.
    text: String,
    /// Whether a person must look: at stale output, or at a breaking change.
    needs_attention: bool,
}

impl Outcome {
    fn fine(text: String) -> Self {
        Self {
            text,
            needs_attention: false,
        }
    }
}

fn main() -> ExitCode {
    let failure = match run(Command::parse()) {
        Ok(outcome) => match std::io::stdout().write_all(outcome.text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                format!("error: cannot print: {error}")
            }
            _ => return ExitCode::from(u8::from(outcome.needs_attention)),
        },
        Err(error) => format!("{error:#}"),
    };
    // anstream drops the colours unless the terminal and `NO_COLOR` allow them.
    let _ = writeln!(anstream::stderr(), "{failure}");
    ExitCode::from(2)
}

fn run(command: Command) -> Result<Outcome, Error> {
    match command {
        Command::Generate { spec, out, check } if check => check_tree(&spec, &out),
        Command::Generate { spec, out, .. } => generate(&spec, &out),
        Command::Import {
            file,
            out,
            force,
            infer,
            only,
        } => {
            let mut options = ImportOptions::default().infer(infer);
            if !only.is_empty() {
                options = options.only(only.iter().map(|action| action.trim()));
            }
            import(&Import::read_with(file, &options)?, &out, force)
        }
        Command::Lint { spec, fix } => lint(&spec, fix),
        Command::Update {
            spec,
            old,
            new,
            add,
            check,
        } => {
            let options = UpdateOptions::default().add_operations(add.iter().map(|it| it.trim()));
            let update = Update::read(spec, old, new, &options)?;
            if !check {
                uninterrupted(|| update.write())?;
            }
            Ok(Outcome {
                text: update.to_string(),
                needs_attention: update.has_conflicts()
                    || update.diff().is_breaking()
                    || check && update.changes_files(),
            })
        }
        Command::Diff {
            old,
            new,
            wire,
            format,
            deny,
        } => {
            let comparison = if wire {
                Comparison::Wire
            } else {
                Comparison::Api
            };
            let diff = Spec::read(old)?.diff(&Spec::read(new)?, comparison);
            Ok(Outcome {
                text: diff.render(format),
                needs_attention: diff.is_breaking() || deny.is_some() && diff.changes_permissions(),
            })
        }
        Command::Outline { spec } => Ok(Outcome::fine(Spec::read(spec)?.outline())),
    }
}

fn check_tree(spec: &Path, out: &Path) -> Result<Outcome, Error> {
    let stale = Spec::read(spec)?.generate().check(out)?;
    let spec = spec.display();
    let out = out.display();
    if stale.is_empty() {
        return Ok(Outcome::fine(format!("{out} is up to date\n")));
    }
    let differences: String = stale.iter().map(ToString::to_string).collect();
    let remedy = format!("acs-codegen generate --spec {spec} --out {out}");
    Ok(Outcome {
        text: format!("{differences}\n{out} is stale: run `{remedy}`\n"),
        needs_attention: true,
    })
}

fn generate(spec: &Path, out: &Path) -> Result<Outcome, Error> {
    let output = Spec::read(spec)?.generate();
    let stale = uninterrupted(|| output.write(out))?;
    let files = output.files().count();
    let deleted = stale.iter().filter(|file| file.is_obsolete()).count();
    let changed = stale.len() - deleted;
    let mut summary = format!("{}: {files} files, {changed} changed", out.display());
    if deleted > 0 {
        summary += &format!(", {deleted} deleted");
    }
    Ok(Outcome::fine(summary + "\n"))
}

fn import(import: &Import, out: &Path, force: bool) -> Result<Outcome, Error> {
    let mut summary = import.to_string();
    if force {
        let deleted = import.obsolete_files(out)?.len();
        uninterrupted(|| import.overwrite(out))?;
        if deleted > 0 {
            summary += &format!("; files of the old spec deleted: {deleted}");
        }
    } else {
        uninterrupted(|| import.write(out))?;
    }
    Ok(Outcome::fine(summary + "\n"))
}

fn lint(spec: &Path, fix: bool) -> Result<Outcome, Error> {
    let lints = if fix {
        let lints = Lints::read_and_fix(spec)?;
        uninterrupted(|| lints.write())?;
        lints
    } else {
        Lints::read(spec)?
    };
    Ok(Outcome {
        text: lints.to_string(),
        needs_attention: !lints.is_clean(),
    })
}

/// Holds Ctrl-C back until `write` is done, so that it leaves neither half a tree nor temporary
/// files. A second Ctrl-C does not wait.
fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    let stops_at_once = Arc::new(AtomicBool::new(false));
    let received = Arc::new(AtomicUsize::new(0));
    for signal in [SIGINT, SIGTERM] {
        // Should this fail, the signal ends the run as usual, and the next run tidies up.
        let _ = flag::register_conditional_default(signal, Arc::clone(&stops_at_once))
            .and_then(|_| flag::register(signal, Arc::clone(&stops_at_once)))
            .and_then(|_| flag::register_usize(signal, Arc::clone(&received), signal as usize));
    }
    let result = write();
    stops_at_once.store(true, Ordering::SeqCst);
    let signal = received.load(Ordering::SeqCst);
    if signal != 0 {
        let _ = low_level::emulate_default_handler(signal as c_int);
    }
    result
}
