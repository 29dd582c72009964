//! What a lint has found, and the edits that mend it.

use serde_json::Value;

use crate::edit::json_spec::Address;
use crate::model::Lint;

pub(super) struct Finding {
    pub lint: Lint,
    /// What is underlined. An `x-allow` here, or on anything around it, allows the finding.
    pub place: Address,
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// Made together or not at all. Empty if only a person can tell what is right.
    pub fix: Vec<Edit>,
}

impl Finding {
    pub(super) fn new(
        lint: Lint,
        place: Address,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Self {
        Self {
            lint,
            place,
            message: message.into(),
            hint: hint.into(),
            fix: Vec::new(),
        }
    }

    /// After `edits`, the lint must no longer find this.
    pub(super) fn fixed_by(mut self, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fix.extend(edits);
        self
    }
}

/// A change to one member of an object that exists, or to a whole file.
pub(super) struct Edit {
    pub address: Address,
    pub value: Value,
}

impl Edit {
    pub(super) fn set(address: Address, value: impl Into<Value>) -> Self {
        let value = value.into();
        Self { address, value }
    }

    /// A file that does not exist is `null`.
    pub(super) fn apply(&self, file: &mut Value) {
        let mut owner = self.address.clone();
        let Some(key) = owner.keys.pop() else {
            *file = self.value.clone();
            return;
        };
        if let Some(Value::Object(members)) = file.pointer_mut(&owner.pointer()) {
            members.insert(key, self.value.clone());
        }
    }
}
