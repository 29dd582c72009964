//! Applies the fixes that the generator accepts, until there are none.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::finding::Finding;
use super::subject::{Check, Subject};
use crate::edit::json_spec::Address;
use crate::edit::text::rewrite;
use crate::lower::lower;
use crate::model::Lint;
use crate::read::Source;
use crate::report::Report;

/// Only two lints that undo each other would get this far. No type is nested as deep.
const MAX_ROUNDS: usize = 100;

/// How many findings of each lint were mended.
pub(super) type Mended = BTreeMap<Lint, usize>;

/// A check runs only once those before it have nothing left to mend.
pub(super) fn fix(subject: &mut Subject, checks: &[Check]) -> Mended {
    let mut mended = Mended::new();
    for _ in 0..MAX_ROUNDS {
        if !(checks.iter()).any(|&check| fix_once(subject, check, &mut mended)) {
            break;
        }
    }
    mended
}

/// Says whether anything changed.
fn fix_once(subject: &mut Subject, check: Check, mended: &mut Mended) -> bool {
    let mut waiting = subject.findings(check);
    waiting.retain(|finding| !finding.fix.is_empty());
    let mut has_changed = false;
    // Once the spec has changed, those that wait may be out of date, and the check must run again.
    while !has_changed && !waiting.is_empty() {
        let mut batches = vec![take_independent(&mut waiting)];
        while let Some(batch) = batches.pop() {
            match attempt(subject, &batch) {
                Ok(()) => {
                    has_changed = true;
                    for finding in batch {
                        *mended.entry(finding.lint).or_default() += 1;
                    }
                }
                Err(_) if batch.len() == 1 => {}
                Err(faulty_files) => batches.extend(split(batch, &faulty_files)),
            }
        }
    }
    has_changed
}

/// Takes each finding that edits nothing at, in or around what an earlier one that is taken edits.
/// Two may make the very same edit, as when both need one new file.
fn take_independent(findings: &mut Vec<Finding>) -> Vec<Finding> {
    let mut taken: BTreeMap<String, Vec<(Address, Value)>> = BTreeMap::new();
    let is_independent = |finding: &mut Finding| {
        let is_free = finding.fix.iter().all(|edit| {
            let mut others = taken.get(&edit.address.file).into_iter().flatten();
            others.all(|(address, value)| {
                let mut pairs = address.keys.iter().zip(&edit.address.keys);
                pairs.any(|(one, other)| one != other)
                    || *address == edit.address && *value == edit.value
            })
        });
        for edit in finding.fix.iter().filter(|_| is_free) {
            let in_file = taken.entry(edit.address.file.clone()).or_default();
            in_file.push((edit.address.clone(), edit.value.clone()));
        }
        is_free
    };
    findings.extract_if(.., is_independent).collect()
}

/// Two smaller batches. The one to try first comes last.
fn split(batch: Vec<Finding>, faulty_files: &BTreeSet<String>) -> [Vec<Finding>; 2] {
    let is_suspect = |finding: &Finding| {
        let mut files = finding.fix.iter().map(|edit| &edit.address.file);
        files.any(|file| faulty_files.contains(file))
    };
    let (mut suspects, mut others): (Vec<_>, Vec<_>) = batch.into_iter().partition(is_suspect);
    if suspects.is_empty() || others.is_empty() {
        others.append(&mut suspects);
        suspects = others.split_off(others.len() / 2);
    }
    [suspects, others]
}

/// Makes all fixes of `batch`, or else none and gives the files that would have errors.
fn attempt(subject: &mut Subject, batch: &[Finding]) -> Result<(), BTreeSet<String>> {
    let mut edited = BTreeMap::new();
    for edit in batch.iter().flat_map(|finding| &finding.fix) {
        let file = &edit.address.file;
        let unedited = || subject.spec.files.get(file).cloned().unwrap_or_default();
        edit.apply(edited.entry(file.clone()).or_insert_with(unedited));
    }
    let sources = written(&subject.sources, &edited);
    subject.model = lower(&sources, Report::default()).map_err(|errors| {
        let files = errors.iter().map(|it| &sources[it.span.file as usize].path);
        BTreeSet::from_iter(files.cloned())
    })?;
    subject.sources = sources;
    subject.spec.files.extend(edited);
    Ok(())
}

fn written(original: &[Source], edited: &BTreeMap<String, Value>) -> Vec<Source> {
    let texts = original.iter().map(|it| (it.path.clone(), it.text.clone()));
    let mut texts = BTreeMap::from_iter(texts);
    for (path, value) in edited {
        let before = texts.remove(path);
        texts.insert(path.clone(), rewrite(before.as_deref(), value));
    }
    let source = |(path, text)| Source { path, text };
    texts.into_iter().map(source).collect()
}
