//! The fourth stage: the draft as the text of a spec's files.
//!
//! The generator itself checks them, and whatever it objects to is taken out and reported. So the
//! importer has no second copy of the rules, and `generate` accepts every import.

mod folder;
mod prune;

use std::collections::BTreeMap;

pub(crate) use self::folder::SpecFiles;
use self::prune::pretty;
use super::draft::{Draft, Root};
use super::name::Names;
use super::report::Losses;
use crate::read::SERVICE_FILE;

/// The error is an objection to the product itself.
pub(super) fn files(draft: Draft, names: &Names, losses: &mut Losses) -> Result<SpecFiles, String> {
    let type_file = |name: &str| format!("{}.json", names.type_stem(name));
    let mut texts = BTreeMap::from([(SERVICE_FILE.to_owned(), pretty(&draft.service))]);
    for (name, mut schema) in draft.types {
        schema.redirect(|target| Some(type_file(target)));
        texts.insert(format!("types/{}", type_file(&name)), pretty(&schema));
    }
    for (action, mut operation) in draft.operations {
        for root in Root::BOTH {
            let schema = operation.root_mut(root);
            schema.redirect(|target| Some(format!("../types/{}", type_file(target))));
        }
        let stem = names.operation_stem(&action);
        texts.insert(format!("operations/{stem}.json"), pretty(&operation));
    }
    let texts = prune::until_accepted(texts, losses)?;
    Ok(SpecFiles { texts })
}
