//! What the merge proposes, and what it leaves to a person.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::{Map, Value, json};

use crate::edit::json_spec::{Address, Step};

/// A place in wire names, such as `ListUsers.request.Tags[].Key`, and a keyword there.
#[derive(Clone, Debug)]
pub(super) struct Place {
    /// An action, a shared type, or `service`.
    pub subject: String,
    pub steps: Vec<Step>,
    pub keys: Vec<String>,
}

impl Place {
    pub(super) fn of(subject: &str) -> Self {
        Self {
            subject: subject.to_owned(),
            steps: Vec::new(),
            keys: Vec::new(),
        }
    }

    pub(super) fn is_example(&self) -> bool {
        self.keys == ["examples"]
    }

    pub(super) fn is_prose(&self) -> bool {
        self.keys == ["description"]
    }

    pub(super) fn step(&self, step: &Step) -> Self {
        let mut place = self.clone();
        place.steps.push(step.clone());
        place
    }

    pub(super) fn key(&self, key: &str) -> Self {
        let mut place = self.clone();
        place.keys.push(key.to_owned());
        place
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.subject)?;
        for step in &self.steps {
            match step {
                Step::Field(name) => write!(f, ".{name}")?,
                Step::Items => f.write_str("[]")?,
                Step::Values => f.write_str("{}")?,
            }
        }
        if !self.keys.is_empty() {
            write!(f, " `{}`", self.keys.join("."))?;
        }
        Ok(())
    }
}

/// One thing that the vendor changed, beside what the spec has there.
#[derive(Clone)]
pub(super) struct Difference {
    pub place: Place,
    pub address: Address,
    pub ours: Option<Value>,
    pub old: Option<Value>,
    pub new: Option<Value>,
}

impl Difference {
    /// Whether nobody need hear that it could not be applied: an example that does not fit, or a
    /// dropped type that the spec still uses.
    pub(super) fn is_dispensable(&self) -> bool {
        let is_type = self.address.is_shared() && self.address.keys.is_empty();
        self.place.is_example() || is_type && self.new.is_none()
    }
}

/// What a reader should know, though nobody has to act.
pub(super) struct Note {
    pub address: Address,
    /// Such as a [`Place`].
    pub subject: String,
    pub text: String,
}

/// A difference that is not applied.
pub(super) struct Conflict {
    pub difference: Difference,
    pub reason: String,
}

/// The edits that apply a difference. They are made together or not at all.
pub(super) struct Proposal {
    pub difference: Difference,
    pub edits: Vec<(Address, Edit)>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Edit {
    Set(Value),
    /// Writes a schema. Where an earlier change has written one, adds the fields that it lacks.
    Insert(Value),
    Remove,
    AddItem(Value),
    /// A list that loses its last item is removed.
    RemoveItem(Value),
}

impl Edit {
    pub(super) fn to(value: Option<Value>) -> Self {
        value.map_or(Self::Remove, Self::Set)
    }

    /// A file that is removed is `null` in `files`.
    pub(super) fn apply(&self, address: &Address, files: &mut BTreeMap<String, Value>) {
        let file = files.entry(address.file.clone()).or_default();
        match self {
            Self::Set(value) => *slot(file, &address.keys) = value.clone(),
            Self::Insert(schema) => fill(slot(file, &address.keys), schema),
            Self::Remove => remove(file, address),
            Self::AddItem(item) => match slot(file, &address.keys) {
                Value::Array(items) if items.contains(item) => {}
                Value::Array(items) => items.push(item.clone()),
                vacant => *vacant = json!([item]),
            },
            Self::RemoveItem(item) => {
                if let Some(Value::Array(items)) = file.pointer_mut(&address.pointer())
                    && items.contains(item)
                {
                    items.retain(|other| other != item);
                    if items.is_empty() {
                        remove(file, address);
                    }
                }
            }
        }
    }
}

/// The value at `keys`, with objects made on the way to it.
fn slot<'a>(root: &'a mut Value, keys: &[String]) -> &'a mut Value {
    keys.iter().fold(root, |value, key| {
        if !value.is_object() {
            *value = Map::new().into();
        }
        &mut value[key]
    })
}

fn remove(file: &mut Value, address: &Address) {
    let mut owner = address.clone();
    let Some(key) = owner.keys.pop() else {
        *file = Value::Null;
        return;
    };
    if let Some(Value::Object(members)) = file.pointer_mut(&owner.pointer()) {
        members.remove(&key);
    }
}

fn fill(existing: &mut Value, schema: &Value) {
    if existing.is_null() {
        *existing = schema.clone();
    } else if let (Some(existing), Some(items)) = (existing.get_mut("items"), schema.get("items")) {
        fill(existing, items);
    } else if let Some(Value::Object(existing)) = existing.get_mut("properties") {
        for (name, field) in schema["properties"].as_object().into_iter().flatten() {
            fill(existing.entry(name).or_insert(Value::Null), field);
        }
    }
}
