//! A vendor's OpenMeta file to a spec, in stages that each work on one [`draft`].
//!
//! Only `read` sees the vendor's JSON. What a later stage needs of it travels in the draft's hints.

mod draft;
mod first_release;
mod infer;
mod name;
mod options;
mod read;
mod report;
mod spelling;
mod steady;
mod write;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::{Path, PathBuf};

use self::draft::Draft;
pub use self::options::ImportOptions;
pub(crate) use self::read::{VendorDocument, error_codes};
use self::report::{Losses, Summary};
pub(crate) use self::write::SpecFiles;
use crate::Error;

/// A spec made from a vendor's OpenMeta file, in memory.
///
/// It displays as a report: each thing that could not be carried over and why, then a count.
///
/// ```no_run
/// let import = acs_codegen::Import::read("api-docs.json")?;
/// import.write("spec")?;
/// println!("{import}");
/// # Ok::<(), acs_codegen::Error>(())
/// ```
#[derive(Debug)]
pub struct Import {
    files: SpecFiles,
    summary: Summary,
    late_actions: BTreeSet<String>,
}

impl Import {
    /// Converts the description of a product, be it RPC-style or REST-style.
    ///
    /// A product that needs a gateway or a token of its own is refused.
    pub fn read(file: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(file, &ImportOptions::default())
    }

    /// Like [`read`](Self::read), with what `--infer` and `--only` do.
    pub fn read_with(file: impl AsRef<Path>, options: &ImportOptions) -> Result<Self, Error> {
        Self::of(&VendorDocument::read(file.as_ref())?, options)
    }

    pub(crate) fn of(document: &VendorDocument, options: &ImportOptions) -> Result<Self, Error> {
        let refusal = |cause| Error::at(&document.path, cause);
        let mut losses = Losses::default();

        let mut draft = read::draft(document, options, &mut losses).map_err(refusal)?;
        infer::apply(&mut draft, options, &mut losses);
        if options.has_steady_types && !draft.types.is_empty() {
            let whole = options
                .only
                .is_some()
                .then(|| whole_draft(document, options.infer));
            steady::settle_types(&mut draft, whole.transpose().map_err(refusal)?.as_ref());
        }
        let late_parts = first_release::set_aside(&mut draft);
        let mut names = name::apply(&mut draft, options);
        let late_actions = late_parts.put_back(&mut draft, &mut names);
        if !options.keeps_false_enums {
            infer::withdraw_false_enums(&mut draft);
        }
        let files = write::files(draft, &names, &mut losses).map_err(refusal)?;
        let summary = report::summary(losses, files.operations(), |name| names.type_stem(name));
        Ok(Self {
            files,
            summary,
            late_actions,
        })
    }

    /// How many operations the vendor's file describes.
    pub fn operations_described(&self) -> usize {
        self.summary.described
    }

    /// How many of the described operations the spec has.
    pub fn operations_imported(&self) -> usize {
        self.summary.imported
    }

    /// Writes the spec to `folder`, which must be empty or not exist. What an interrupted import of
    /// the same file left there does not count.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.files.write(folder.as_ref())
    }

    /// Replaces the spec in `folder`. Files that are no part of a spec stay.
    ///
    /// A folder that holds no spec is refused if any file in it would be replaced or deleted.
    pub fn overwrite(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.files.overwrite(folder.as_ref())
    }

    /// The files of the spec in `folder` that [`overwrite`](Self::overwrite) would delete.
    pub fn obsolete_files(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        self.files.obsolete_in(folder.as_ref())
    }

    /// The text of each file, by its path in the spec.
    pub(crate) fn files(&self) -> &BTreeMap<String, String> {
        &self.files.texts
    }

    /// The lines of the report, without the count that ends it.
    pub(crate) fn losses(&self) -> &[String] {
        &self.summary.lines
    }

    /// The actions that a spec may lack though it was imported whole.
    pub(crate) fn late_actions(&self) -> &BTreeSet<String> {
        &self.late_actions
    }
}

fn whole_draft(document: &VendorDocument, infers: bool) -> Result<Draft, String> {
    let options = ImportOptions::default().infer(infers);
    let mut losses = Losses::default();
    let mut draft = read::draft(document, &options, &mut losses)?;
    infer::apply(&mut draft, &options, &mut losses);
    Ok(draft)
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.summary.fmt(f)
    }
}
