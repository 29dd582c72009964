//! What is legal in a spec, but probably wrong or clumsy.
//!
//! A check looks at a `Subject` and gives `Finding`s, each with the edits that mend it, if that is
//! safe. `fix` makes those that the generator accepts. A new lint gets its name in `model/lint.rs`,
//! a check in [`CHECKS`], and a row in `docs/lint.md`.

mod action_prefix;
#[cfg(test)]
mod addition_tests;
mod display;
mod empty_filter;
mod finding;
mod fix;
mod inner_types;
mod list_in_string;
mod list_text;
mod names;
mod parameters;
mod read_only;
mod region;
mod secrets;
mod shared_types;
mod sharing;
mod subject;
mod walk;

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::journal::Revisions;
use crate::read::{self, Source};
use crate::report::{Report, render};
pub(crate) use subject::Scope;
use subject::{Check, Subject};

/// In the order of their fixes. Sharing and names come last, since the others change shapes.
const CHECKS: &[Check] = &[
    read_only::check,
    action_prefix::check,
    secrets::check,
    list_in_string::check,
    empty_filter::check,
    region::check,
    shared_types::check,
    sharing::check,
    names::check,
];

/// The texts of a spec's files, by their paths, with all that is safe to mend in `scope` mended.
/// A spec with errors stays as it is.
pub(crate) fn fixed(files: &BTreeMap<String, String>, scope: &Scope) -> BTreeMap<String, String> {
    let source = |(path, text)| Source { path, text };
    let sources = Vec::from_iter(files.clone().into_iter().map(source));
    let Ok(mut subject) = Subject::new(&sources, scope) else {
        return files.clone();
    };
    fix::fix(&mut subject, CHECKS);
    let entry = |source: Source| (source.path, source.text);
    subject.sources.into_iter().map(entry).collect()
}

/// What is legal in a spec, but probably wrong or clumsy. It displays as a report.
///
/// ```no_run
/// let lints = acs_codegen::Lints::read_and_fix("spec")?;
/// lints.write()?;
/// assert!(lints.is_clean(), "{lints}");
/// # Ok::<(), acs_codegen::Error>(())
/// ```
#[derive(Debug)]
pub struct Lints {
    folder: PathBuf,
    /// What takes back an earlier change that did not finish. `files` start from there.
    undo: Revisions,
    files: Revisions,
    is_clean: bool,
    report: String,
}

impl Lints {
    /// Lints the spec in `folder`.
    pub fn read(folder: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(folder.as_ref(), false)
    }

    /// Mends in memory what is safe to mend, and lints the result. That can change Rust names and
    /// types, but not what a request sends.
    pub fn read_and_fix(folder: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(folder.as_ref(), true)
    }

    fn new(folder: &Path, fixes: bool) -> Result<Self, Error> {
        let mut report = Report::default();
        let found = read::read_spec(folder, &mut report)?;
        let readable = report.finish(());
        readable.map_err(|errors| render(&errors, &found, folder))?;
        let undo = Revisions::undoing_unfinished(folder, &found)?;
        let mut report = String::new();
        if !undo.is_empty() {
            if !fixes {
                return Err(crate::journal::unfinished(folder));
            }
            report += "an earlier update or fix did not finish, so it is taken back first\n";
        }
        let sources = undo.applied_to(found);
        let mut subject = Subject::new(&sources, &Scope::Whole)
            .map_err(|errors| render(&errors, &sources, folder))?;
        let mended = fix::fix(&mut subject, if fixes { CHECKS } else { &[] });
        let mut findings = Vec::from_iter(CHECKS.iter().flat_map(|&it| subject.findings(it)));
        if fixes {
            // The generator has refused these fixes, so they are left to a person.
            findings.iter_mut().for_each(|finding| finding.fix.clear());
        }
        Ok(Self {
            folder: folder.to_owned(),
            undo,
            files: Revisions::between(&sources, &subject.sources),
            is_clean: findings.is_empty(),
            report: report + &display::render(&findings, &mended, &subject.sources, folder),
        })
    }

    /// Whether no finding remains.
    pub fn is_clean(&self) -> bool {
        self.is_clean
    }

    /// Writes the files that were mended, all or none. It is refused if one was edited since it was read.
    pub fn write(&self) -> Result<(), Error> {
        self.undo.stage_undo(&self.folder)?.commit()?;
        self.files.stage_with_journal(&self.folder)?.commit()
    }
}

impl fmt::Display for Lints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}
