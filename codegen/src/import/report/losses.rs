//! What the stages could not carry over, or had to guess.

use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub(crate) struct Losses {
    /// An action, and why.
    pub(super) skipped: BTreeMap<String, String>,
    /// A place, and what was left out there and why.
    pub(super) details: BTreeSet<(String, String)>,
    /// The places of fields that look secret, and are not marked so.
    pub(super) secrets: BTreeSet<String>,
    pub(super) in_types: BTreeMap<String, Losses>,
    /// They are many and no call depends on them, so they are only counted.
    pub(super) unfit_examples: usize,
    pub lacks_ram_rows: bool,
}

impl Losses {
    pub(crate) fn skip(&mut self, action: &str, reason: String) {
        self.skipped.insert(action.to_owned(), reason);
    }

    pub(crate) fn detail(&mut self, place: &str, loss: impl Into<String>) {
        self.details.insert((place.to_owned(), loss.into()));
    }

    pub(crate) fn unmarked_secret(&mut self, place: &str) {
        self.secrets.insert(place.to_owned());
    }

    pub(crate) fn unfit_example(&mut self) {
        self.unfit_examples += 1;
    }

    /// For places that count from a shared type. The report opens them with the name of its file,
    /// which is chosen later.
    pub(crate) fn in_type(&mut self, name: &str) -> &mut Self {
        self.in_types.entry(name.to_owned()).or_default()
    }
}
