//! Spec files to a [`Model`]. Every decision and every error about a spec is made here.
//!
//! A rule beside a `$ref` depends on the type referred to, and an example on every rule, so there
//! are three passes: shapes, rules, values. After an error a stand-in takes the place of the faulty
//! part, so that the rest is still checked.

mod accessors;
mod authorization;
#[cfg(test)]
mod editor_schemas;
mod graph;
mod keywords;
mod operation;
mod pagination;
mod paths;
mod relations;
mod rules;
mod scope;
mod service;
mod shapes;
mod sites;
mod usage;
mod values;
mod waiter;

use std::collections::BTreeMap;

use crate::model::{Model, TypeId};
use crate::naming::{Namer, RESERVED_TYPES};
use crate::read::{self, Json, SERVICE_FILE, Source};
use crate::report::{Diagnostic, Report, Span};
use accessors::Always;
use scope::Scope;
use usage::{Copied, Pin};
use values::Sample;

pub(crate) const FORMAT_VERSION: u64 = 1;

/// One parsed file of `types/` or `operations/`.
struct File<'a> {
    /// The name with its extension.
    name: &'a str,
    stem: &'a str,
    /// `None` if it is not JSON.
    json: Option<&'a Json>,
    start: Span,
}

struct Lowering<'a> {
    model: Model,
    report: Report,
    namer: Namer,
    /// The type of each file in `types/`, by file name.
    named: BTreeMap<&'a str, TypeId>,
    /// Where each type is declared.
    declared_at: Vec<Span>,
    /// Where the fields of each struct are declared, in their order.
    fields_at: BTreeMap<TypeId, Vec<Span>>,
    /// The requests and responses that are a `$ref`.
    copies: BTreeMap<TypeId, Copied>,
    pins: Vec<Pin>,
    always: Vec<Always>,
    type_names: Scope,
    /// Defaults and examples, to check once all rules are known.
    samples: Vec<Sample<'a>>,
}

/// `report` holds what reading the files has found.
pub(crate) fn lower(sources: &[Source], mut report: Report) -> Result<Model, Vec<Diagnostic>> {
    let parse = |(file, source): (usize, &Source)| read::parse(file, &source.text, &mut report);
    let parsed: Vec<_> = sources.iter().enumerate().map(parse).collect();
    let files = |folder: &str| -> Vec<File<'_>> {
        let files = sources
            .iter()
            .zip(&parsed)
            .enumerate()
            .filter_map(|(file, (source, json))| {
                let name = source.path.strip_prefix(folder)?;
                let stem = name.rsplit_once('.')?.0;
                let start = json
                    .as_ref()
                    .map_or(Span::new(file, 0..0), |json| json.span);
                Some(File {
                    name,
                    stem,
                    json: json.as_ref(),
                    start,
                })
            });
        files.collect()
    };
    let (types, operations) = (files("types/"), files("operations/"));

    let mut lowering = Lowering {
        model: Model::default(),
        report,
        namer: Namer::default(),
        named: BTreeMap::new(),
        declared_at: Vec::new(),
        fields_at: BTreeMap::new(),
        copies: BTreeMap::new(),
        pins: Vec::new(),
        always: Vec::new(),
        type_names: Scope::new("type", "x-rust-name", RESERVED_TYPES),
        samples: Vec::new(),
    };
    let service = sources
        .iter()
        .zip(&parsed)
        .find(|(source, _)| source.path == SERVICE_FILE);
    if let Some((_, Some(json))) = service
        && !lowering.service(json)
    {
        // Of a newer format, any other complaint would be a guess.
        return lowering.report.finish(lowering.model);
    }
    lowering.named_shapes(&types);
    lowering.break_reference_circles();
    lowering.named_rules(&types);
    lowering.operations(&operations);
    if lowering.check_depth() {
        lowering.box_recursive_fields();
    }
    lowering.mark_usage();
    lowering.check_accessors();
    lowering.check_samples();
    lowering.report.finish(lowering.model)
}
