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
mod names;
mod operation;
mod options;
mod pagination;
mod prune;
mod schema;
mod secrets;
mod service;
mod success;
mod unserved;
mod write;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::path::Path;

use crate::Error;
use crate::read::{self, Json};
use crate::report;

pub(crate) use document::Document;
pub use options::ImportOptions;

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
    /// Converts the description of an RPC-style product.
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
        let all_apis = rpc_operations(vendor).map_err(|cause| Error::at(path, cause))?;
        let apis = options
            .operations(all_apis)
            .map_err(|cause| Error::at(path, cause))?;

        let mut draft = draft::Spec {
            service: service::convert(vendor, &apis, options, &mut losses),
            ..Default::default()
        };
        let shared = vendor
            .get("components")
            .and_then(|components| components.get("schemas"))
            .map_or(&[][..], Json::members);
        let mut names = names::TypeNames::new(options);
        let operation_names = names.operations(all_apis.iter().map(|api| api.key.as_str()));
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
            match operation::convert(api, &ram_table, &draft.types, converter) {
                Ok(mut operation) => {
                    contradictions::loosen_response(
                        &api.value,
                        &api.key,
                        &mut operation.response,
                        &mut draft.types,
                        &mut losses,
                    );
                    unserved::report(
                        &api.value,
                        &api.key,
                        &operation.request,
                        &draft.types,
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
        if options.infer {
            infer::apply(&mut draft);
        }
        secrets::list(&draft, &mut losses);
        names.settle(&mut draft, type_files.values(), operation_names.values());
        let files = prune::until_accepted(draft.files(), &mut losses)
            .map_err(|cause| Error::at(path, cause))?;
        Ok(Self {
            files,
            losses,
            described: apis.len(),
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

    /// How many of the described operations the spec has.
    pub fn operations_imported(&self) -> usize {
        self.described - self.losses.operations.len()
    }
}

fn rpc_operations(vendor: &Json) -> Result<&[read::Member], String> {
    let info = |key| text(vendor.get("info")?, key);
    match (
        info("style"),
        info("product").and(info("version")).and(vendor.get("apis")),
    ) {
        (_, None) => {
            Err("not an OpenMeta file: it lacks `info.product`, `info.version` or `apis`".into())
        }
        (Some(style), Some(apis)) if style.eq_ignore_ascii_case("RPC") => Ok(apis.members()),
        (Some(style), _) => Err(format!(
            "the product's style is `{style}` (REST), and only RPC-style products can be imported"
        )),
        (None, _) => {
            Err("the file has no `info.style`, and only RPC-style products can be imported".into())
        }
    }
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
