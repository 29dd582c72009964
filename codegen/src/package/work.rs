//! What a command is about to write.

use std::fs;

use encoding_rs::UTF_8;

use super::folders::{Folders, Package};
use super::manifest::Manifest;
use crate::disk::{Transaction, refuse_link};
use crate::model::Model;
use crate::update::locked::{Change, Lock};
use crate::{Error, Output, StaleFile, emit};

/// The result of a command, of which nothing is on the disk yet.
pub struct Work {
    /// What to print.
    pub report: String,
    /// Whether a person must look.
    pub needs_attention: bool,
    pub(super) products: Vec<ProductWork>,
    pub(super) manifests: Vec<Manifest>,
    /// Keeps other runs waiting.
    _package: Package,
}

pub(super) struct ProductWork {
    pub folders: Folders,
    /// `None` if only the tree is written.
    pub spec: Option<(Change, Lock)>,
    pub tree: Output,
}

impl Work {
    pub(super) fn new(package: Package) -> Self {
        Self {
            report: String::new(),
            needs_attention: false,
            products: Vec::new(),
            manifests: Vec::new(),
            _package: package,
        }
    }

    /// Stages every file before it replaces any.
    pub fn write(&self) -> Result<(), Error> {
        let mut transactions = Vec::new();
        for product in &self.products {
            transactions.push(product.stage()?);
        }
        if let Some(last) = transactions.last_mut() {
            for manifest in &self.manifests {
                if let Some(text) = manifest.edited_text() {
                    last.stage(manifest.destination()?, &text)?;
                }
            }
        }
        transactions.into_iter().try_for_each(Transaction::commit)
    }
}

impl ProductWork {
    /// For the spec that `model` is lowered from.
    pub(super) fn tree_of(model: &mut Model) -> Output {
        model.service.is_added = true;
        Output::new(emit::emit(model))
    }

    /// Also refuses a file of the user's where one of the tree must go.
    pub(super) fn stale_files(&self) -> Result<Vec<StaleFile>, Error> {
        self.tree.check(&self.folders.tree)
    }

    /// The lock follows the spec. After a kill between the two, the same command merges again.
    fn stage(&self) -> Result<Transaction, Error> {
        let Folders { spec, tree, .. } = &self.folders;
        let mut transaction = match &self.spec {
            Some((Change::Create(files), _)) => files.stage(spec, Transaction::begin(spec)?)?,
            Some((Change::Edit(update), _)) => update.stage()?,
            None => Transaction::begin(tree)?,
        };
        if let Some((_, lock)) = &self.spec {
            refuse_link(lock.path())?;
            let text = lock.text();
            let found = fs::read(lock.path()).unwrap_or_default();
            if UTF_8.decode(&found).0.replace("\r\n", "\n") != text {
                transaction.stage(lock.path().to_owned(), &text)?;
            }
        }
        self.tree.stage(tree, &mut transaction)?;
        Ok(transaction)
    }
}
