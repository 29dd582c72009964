//! A vendor's OpenMeta file to a spec.
//!
//! The file is converted to a draft, the draft's names are settled, and then the generator itself
//! checks it: whatever it objects to is taken out and reported. So `generate` accepts every import.

mod authorization;
mod contradictions;
mod document;
mod draft;
mod endpoints;
pub(crate) mod error_codes;
mod infer;
mod meanings;
mod method;
mod names;
mod operation;
mod options;
mod pagination;
mod product;
mod prune;
mod request;
mod response;
mod schema;
mod secrets;
mod service;
mod shape;
mod success;
mod unserved;
mod usage;
mod write;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::Path;

use crate::Error;
use crate::read::Json;
use crate::report;

pub(crate) use document::Document;
pub use options::ImportOptions;
use product::Product;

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
    files: BTreeMap<String, String>,
    losses: Losses,
    described: usize,
    late_actions: BTreeSet<String>,
}

/// What was not carried over.
#[derive(Debug, Default)]
struct Losses {
    /// An action, and why.
    operations: BTreeMap<String, String>,
    /// A place, and what was left out there and why.
    details: BTreeSet<(String, String)>,
    /// The places of fields that look secret, and are not marked so.
    secrets: BTreeSet<String>,
}

impl Losses {
    fn detail(&mut self, place: &str, loss: impl Into<String>) {
        self.details.insert((place.to_owned(), loss.into()));
    }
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
        Self::of(&Document::read(file.as_ref())?, options)
    }

    pub(crate) fn of(document: &Document, options: &ImportOptions) -> Result<Self, Error> {
        let path = &document.path;
        let vendor = &document.json;
        let mut losses = document.losses();
        let product = Product::of(vendor).map_err(|cause| Error::at(path, cause))?;
        let apis = options
            .operations(product.apis)
            .map_err(|cause| Error::at(path, cause))?;

        let mut draft = draft::Spec {
            service: service::convert(vendor, &product, &apis, options, &mut losses),
            ..Default::default()
        };
        let shared = vendor
            .get("components")
            .and_then(|components| components.get("schemas"))
            .map_or(&[][..], Json::members);
        let mut names = names::TypeNames::new(options);
        let operation_names = names.operations(product.apis.iter().map(|api| api.key.as_str()));
        let type_files = names.shared_types(shared.iter().map(|schema| schema.key.as_str()));

        for member in options.types(shared, &apis) {
            let mut converter = schema::Converter {
                type_files: &type_files,
                folder: "",
                losses: &mut losses,
            };
            draft.types.insert(
                type_files[member.key.as_str()].stem.clone(),
                converter.schema(&member.value, &member.key, 0),
            );
        }
        let ram_table = authorization::table(vendor);
        for &api in &apis {
            let converter = schema::Converter {
                type_files: &type_files,
                folder: "../types/",
                losses: &mut losses,
            };
            let source = operation::Source {
                action: &api.key,
                api: &api.value,
                style: product.style_of(&api.value),
                types: &draft.types,
            };
            match operation::convert(&source, &ram_table, converter) {
                Ok(mut operation) => {
                    contradictions::loosen_response(
                        &api.value,
                        &api.key,
                        &mut operation.response,
                        &mut draft.types,
                        &mut losses,
                    );
                    let stem = operation_names[api.key.as_str()].stem.clone();
                    draft.operations.insert(stem, operation);
                }
                Err(reason) => {
                    losses.operations.insert(api.key.clone(), reason);
                }
            }
        }
        if !product.is_rpc() {
            secrets::note_tokens(&mut draft);
        }
        if options.infer {
            infer::apply(&mut draft);
        }
        secrets::list(&draft, &mut losses);
        usage::keep_empty_lists(&mut draft);

        let unnamed = product.is_rpc().then(|| draft.types.clone());
        names.settle(&mut draft, type_files.values(), operation_names.values());
        let copies = unnamed.map_or_else(Vec::new, |unnamed| {
            usage::copy_types_of_late_parts(&mut draft, &unnamed, &mut names)
        });
        names.settle_late(&mut draft, &copies, operation_names.values());
        let late = draft.operations.values();
        let late = late.filter(|operation| operation.request.hints.is_late);
        let late_actions = late.map(|operation| operation.action.clone()).collect();
        let files = prune::until_accepted(draft.files(), &mut losses)
            .map_err(|cause| Error::at(path, cause))?;
        Ok(Self {
            files,
            losses,
            described: apis.len(),
            late_actions,
        })
    }

    /// How many operations the vendor's file describes.
    pub fn operations_described(&self) -> usize {
        self.described
    }

    /// The text of each file, by its path in the spec.
    pub(crate) fn files(&self) -> &BTreeMap<String, String> {
        &self.files
    }

    /// The RPC operations that the first release could not import.
    pub(crate) fn late_actions(&self) -> &BTreeSet<String> {
        &self.late_actions
    }

    /// How many of the described operations the spec has.
    pub fn operations_imported(&self) -> usize {
        self.described - self.losses.operations.len()
    }
}

/// A name without its spelling: `page_no` and `PageNo` are both `pageno`.
fn plain(name: &str) -> String {
    name.replace(['_', '-'], "").to_ascii_lowercase()
}

/// Case means nothing in a header's name, so another case gets it out of another field's way.
fn free_header_name(name: &str, is_taken: impl Fn(&str) -> bool) -> Option<String> {
    let spellings = [
        name.to_owned(),
        name.to_ascii_lowercase(),
        name.to_ascii_uppercase(),
    ];
    spellings.into_iter().find(|name| !is_taken(name))
}

const HEADER_PATTERN: &str = "stands for many headers, and a spec states each by its name";

/// A name such as `x-meta-*`, which HTTP would allow as it is.
fn is_header_pattern(name: &str) -> bool {
    name.contains('*')
}

/// A string member that says something. The vendor writes `""` for nothing.
fn text<'a>(object: &'a Json, key: &str) -> Option<&'a str> {
    Some(object.get(key)?.as_str()?.trim()).filter(|text| !text.is_empty())
}

fn flag(object: &Json, key: &str) -> bool {
    object
        .get(key)
        .is_some_and(|value| value.is_true() || value.as_str() == Some("true"))
}

fn list<'a>(object: &'a Json, key: &str) -> &'a [Json] {
    object.get(key).map_or(&[], Json::items)
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Losses {
            operations,
            details,
            secrets,
        } = &self.losses;
        let details = details
            .iter()
            .map(|(place, loss)| format!("{place}: {loss}"));
        let skipped = operations
            .iter()
            .map(|(action, reason)| format!("{action}: operation skipped: {reason}"));
        let secrets = secrets.iter().map(|place| {
            format!("{place}: looks secret, and `Debug` prints it unless it has `x-secret`")
        });
        for line in details.chain(secrets).chain(skipped) {
            writeln!(f, "{}", report::printable(&line))?;
        }
        let imported = self.operations_imported();
        let described = self.described;
        write!(
            f,
            "imported {imported} of {described} operations; details not carried over: {}",
            self.losses.details.len()
        )
    }
}
