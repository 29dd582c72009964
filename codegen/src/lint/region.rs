//! The parameter that names the region which a request goes to.

use std::collections::BTreeSet;

use super::finding::{Edit, Finding};
use super::parameters::{self, Parameter, mentions};
use super::subject::Subject;
use crate::model::{JsonType, Lint, Location, Region};

/// In a first sentence, these speak of a region that the request does not go to.
const ANOTHER: &[&str] = &[
    "destination region",
    "target region",
    "peer region",
    "remote region",
    "region of the peer",
    "region id of the peer",
];
/// With one of these, an optional region is a filter, and leaving it out means every region.
const A_FILTER: &[&str] = &[
    "all regions",
    "all the regions",
    "every region",
    "filter",
    "to query all",
];
/// It has one value, wherever the request goes.
const FIXED: &[&str] = &["set the value to"];
/// A service with fewer hosts is a central one, which speaks of the regions of others' resources.
const MANY_HOSTS: usize = 8;
/// `Region` is as often the place of some other resource, so its description may say no more than this.
const PLAIN_WORDS: &[&str] = &["", "id", "of", "region", "the"];

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let model = &subject.model;
    let regions = &model.service.regions;
    let hosts = BTreeSet::from_iter(regions.iter().filter_map(|it| it.public.as_ref()));
    let is_global = hosts.len() == 1 && (regions.len() > 1 || regions[0].id == Region::ANY);
    let mut findings = Vec::new();
    for (operation, root) in subject.operations() {
        let parameters = parameters::of_request(subject, operation, &root);
        // `false` is a maintainer's word too.
        if (parameters.iter()).any(|it| it.schema.get("x-region").is_some()) {
            continue;
        }
        let named = |name: &str| parameters.iter().find(|it| it.words().concat() == name);
        let candidate = match named("regionid") {
            None => named("region").filter(|it| hosts.len() >= MANY_HOSTS && has_plain_prose(it)),
            by_id => by_id,
        };
        let Some(parameter @ Parameter { field, address, .. }) = candidate else {
            continue;
        };
        let prose = parameter.prose();
        let is_filter = !field.required && (is_global || mentions(&prose, A_FILTER));
        if model.json_type(&field.ty) == JsonType::String
            && !model.is_secret(&field.ty)
            && field.location != Location::Body
            && !is_filter
            && !mentions(&prose, FIXED)
            && !mentions(prose.split(['.', '\n']).next().unwrap_or_default(), ANOTHER)
        {
            let message = format!(
                "`{}` is the request's region, but is not marked",
                field.wire
            );
            let hint = "add `\"x-region\": true`";
            let finding = Finding::new(Lint::UNMARKED_REGION, address.clone(), message, hint);
            findings.push(finding.fixed_by([Edit::set(address.join("x-region"), true)]));
        }
    }
    findings
}

fn has_plain_prose(parameter: &Parameter<'_>) -> bool {
    let prose = parameter.prose();
    let mut words = prose.split(|c: char| !c.is_alphanumeric());
    words.all(|word| PLAIN_WORDS.contains(&word))
}
