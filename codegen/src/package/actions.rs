//! From the names and globs that a user gives to the actions of a vendor's file.

use std::collections::BTreeSet;

use wildmatch::WildMatch;

use crate::Error;
use crate::import::VendorDocument;
use crate::report::nearest;

/// Refuses each of the `patterns` that matches no action.
pub(super) fn select(
    document: &VendorDocument,
    product: &str,
    patterns: &[String],
) -> Result<BTreeSet<String>, Error> {
    let known = Vec::from_iter(document.apis().iter().map(|api| api.key.as_str()));
    let mut selected = BTreeSet::new();
    let mut errors = Vec::new();
    for pattern in patterns.iter().map(|it| it.trim()) {
        let matches = matching(pattern, &known);
        if matches.is_empty() {
            errors.push(unknown(pattern, product, &known));
        }
        selected.extend(matches.into_iter().map(str::to_owned));
    }
    Error::all(errors).map_or(Ok(selected), Err)
}

fn matching<'a>(pattern: &str, known: &[&'a str]) -> Vec<&'a str> {
    let glob = WildMatch::new(pattern);
    known
        .iter()
        .copied()
        .filter(|it| glob.matches(it))
        .collect()
}

fn unknown(pattern: &str, product: &str, known: &[&str]) -> Error {
    let mut message = format!(
        "`{product}` has no operation `{pattern}`; `acs-codegen list {product}` shows them all"
    );
    let near = nearest(pattern.trim_matches('*'), known.iter().copied());
    if !near.is_empty() {
        message += &format!(". The nearest are:\n{}", near.join("\n"));
    }
    Error::new(message)
}
