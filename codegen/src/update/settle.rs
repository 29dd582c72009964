//! Applies as many proposals as the generator accepts. The others become conflicts.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::names;
use super::proposal::{Conflict, Proposal};
use crate::edit::json_spec::JsonSpec;
use crate::edit::text;
use crate::lower::lower;
use crate::model::Model;
use crate::read::Source;
use crate::report::Report;

/// How often newcomers are renamed before a clash counts as a conflict.
const MAX_RENAMINGS: usize = 12;

/// A changed spec that has no errors.
pub(super) struct Merged {
    pub sources: Vec<Source>,
    pub model: Model,
}

struct Refusal {
    /// The first error.
    message: String,
    /// The files that have errors.
    files: BTreeSet<String>,
}

/// `None` if no proposal is applied.
pub(super) fn settle(
    sources: &[Source],
    spec: &JsonSpec,
    proposals: &[Proposal],
    conflicts: &mut Vec<Conflict>,
) -> Option<Merged> {
    let mut merged = None;
    let mut accepted = BTreeSet::new();
    let mut pending: Vec<_> = (0..proposals.len()).collect();
    loop {
        let accepted_before = accepted.len();
        let mut refused = BTreeMap::new();
        let mut batches = vec![pending];
        while let Some(batch) = batches.pop() {
            if batch.is_empty() {
                continue;
            }
            let tried: BTreeSet<_> = accepted.iter().chain(&batch).copied().collect();
            match attempt(sources, spec, tried.iter().map(|&index| &proposals[index])) {
                Ok(result) => {
                    merged = Some(result);
                    accepted = tried;
                }
                Err(refusal) if batch.len() == 1 => {
                    refused.insert(batch[0], refusal.message);
                }
                Err(refusal) => batches.extend(split(&batch, proposals, &refusal)),
            }
        }
        // A proposal may only have come before one that it needs, so the refused are tried again.
        if refused.is_empty() || accepted.len() == accepted_before {
            refused.retain(|&index, _| !proposals[index].difference.is_dispensable());
            conflicts.extend(refused.into_iter().map(|(index, message)| Conflict {
                difference: proposals[index].difference.clone(),
                reason: format!("the spec would have an error: {message}"),
            }));
            return merged;
        }
        pending = refused.into_keys().collect();
    }
}

/// Two smaller batches. The one to try first comes last.
fn split(batch: &[usize], proposals: &[Proposal], refusal: &Refusal) -> [Vec<usize>; 2] {
    let is_suspect = |&index: &usize| {
        refusal
            .files
            .contains(&proposals[index].difference.address.file)
    };
    let (suspects, others): (Vec<_>, Vec<_>) = batch.iter().copied().partition(is_suspect);
    if suspects.is_empty() || others.is_empty() {
        let (first, second) = batch.split_at(batch.len() / 2);
        [second.to_vec(), first.to_vec()]
    } else {
        [suspects, others]
    }
}

fn attempt<'a>(
    original: &[Source],
    spec: &JsonSpec,
    proposals: impl Iterator<Item = &'a Proposal>,
) -> Result<Merged, Refusal> {
    let mut edited = BTreeMap::new();
    for (address, edit) in proposals.flat_map(|proposal| &proposal.edits) {
        let unedited = || spec.files.get(&address.file).cloned().unwrap_or_default();
        edited.entry(address.file.clone()).or_insert_with(unedited);
        edit.apply(address, &mut edited);
    }
    let mut renamings = 0;
    loop {
        let sources = written(original, &edited);
        let errors = match lower(&sources, Report::default()) {
            Ok(model) => return Ok(Merged { sources, model }),
            Err(errors) => errors,
        };
        renamings += 1;
        if renamings > MAX_RENAMINGS || !names::rename(&errors, &sources, spec, &mut edited) {
            let files = errors.iter().map(|it| &sources[it.span.file as usize].path);
            return Err(Refusal {
                message: format!(
                    "{} (in {})",
                    errors[0].message, sources[errors[0].span.file as usize].path
                ),
                files: files.cloned().collect(),
            });
        }
    }
}

fn written(original: &[Source], edited: &BTreeMap<String, Value>) -> Vec<Source> {
    let texts = original.iter().map(|it| (&it.path, it.text.clone()));
    let mut texts: BTreeMap<_, _> = texts.collect();
    for (path, value) in edited {
        let before = texts.remove(path);
        if !value.is_null() {
            texts.insert(path, text::rewrite(before.as_deref(), value));
        }
    }
    let source = |(path, text): (&String, String)| Source {
        path: path.clone(),
        text,
    };
    texts.into_iter().map(source).collect()
}
