//! A spec as plain JSON, and its schemas seen through their `$ref`s.
//!
//! Edits work on JSON and not on the model, so that they carry keys that they know nothing of.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::read::{self, SERVICE_FILE};
use crate::report::Report;

pub(crate) const BODIES: [&str; 2] = ["request", "response"];

/// Where a value stands, or would stand, in a spec.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address {
    pub file: String,
    /// From the file's root. An item of a list has its index as its key.
    pub keys: Vec<String>,
}

impl Address {
    pub(crate) fn root(file: &str) -> Self {
        Self {
            file: file.to_owned(),
            keys: Vec::new(),
        }
    }

    pub(crate) fn join(&self, key: &str) -> Self {
        let mut address = self.clone();
        address.keys.push(key.to_owned());
        address
    }

    pub(crate) fn is_shared(&self) -> bool {
        self.file.starts_with("types/")
    }

    /// The JSON pointer from the file's root.
    pub(crate) fn pointer(&self) -> String {
        let step = |key: &String| format!("/{}", key.replace('~', "~0").replace('/', "~1"));
        self.keys.iter().map(step).collect()
    }
}

#[derive(Clone, Default)]
pub(crate) struct JsonSpec {
    pub files: BTreeMap<String, Value>,
    /// The file of each action.
    pub actions: BTreeMap<String, String>,
}

impl JsonSpec {
    /// From the paths and texts of a spec that has no errors.
    pub(crate) fn parse<'a>(texts: impl Iterator<Item = (&'a String, &'a String)>) -> Self {
        let parse = |(path, text): (&String, &String)| {
            let json = read::parse(0, text, &mut Report::default())?;
            Some((path.clone(), serde_json::to_value(json).ok()?))
        };
        Self::new(texts.filter_map(parse).collect())
    }

    pub(crate) fn new(files: BTreeMap<String, Value>) -> Self {
        let action = |(path, file): (&String, &Value)| {
            Some((file["action"].as_str()?.to_owned(), path.clone()))
        };
        let actions = files.iter().filter_map(action).collect();
        Self { files, actions }
    }

    pub(crate) fn get(&self, address: &Address) -> Option<&Value> {
        self.files.get(&address.file)?.pointer(&address.pointer())
    }

    pub(crate) fn service(&self) -> &Value {
        &self.files[SERVICE_FILE]
    }

    pub(crate) fn operation(&self, action: &str) -> Option<&Value> {
        self.files.get(self.actions.get(action)?)
    }

    /// An operation's `request` or `response`.
    pub(crate) fn body(&self, action: &str, side: &str) -> Schema<'_> {
        let file = self.actions.get(action).map_or("", String::as_str);
        self.schema(Address::root(file).join(side))
    }

    pub(crate) fn schema(&self, address: Address) -> Schema<'_> {
        let mut layers = Vec::new();
        let mut next = Some(address);
        // A spec without errors has no circle of bare `$ref`s.
        while let Some(address) = next.take()
            && let Some(value) = self.get(&address)
        {
            next = value["$ref"].as_str().map(|to| Address::root(&target(to)));
            layers.push(Layer { address, value });
        }
        Schema { spec: self, layers }
    }
}

/// The file that a `$ref` names.
pub(crate) fn target(reference: &str) -> String {
    format!("types/{}", reference.rsplit('/').next().unwrap_or_default())
}

#[derive(Clone)]
pub(crate) struct Layer<'a> {
    pub address: Address,
    pub value: &'a Value,
}

/// A schema as it is written, and then each type that its `$ref` leads to. It has no layers if
/// there is no such schema.
#[derive(Clone)]
pub(crate) struct Schema<'a> {
    spec: &'a JsonSpec,
    pub layers: Vec<Layer<'a>>,
}

impl<'a> Schema<'a> {
    pub(crate) fn exists(&self) -> bool {
        !self.layers.is_empty()
    }

    pub(crate) fn written(&self) -> Option<&'a Value> {
        self.layers.first().map(|layer| layer.value)
    }

    /// Where the layer that says what the value is stands.
    pub(crate) fn definition(&self) -> Option<&Address> {
        self.layers.last().map(|layer| &layer.address)
    }

    /// The file that its `$ref` names.
    pub(crate) fn referred(&self) -> Option<&str> {
        self.layers.get(1).map(|layer| layer.address.file.as_str())
    }

    pub(crate) fn layer_with(&self, key: &str) -> Option<&Layer<'a>> {
        self.layers.iter().find(|it| it.value.get(key).is_some())
    }

    pub(crate) fn get(&self, key: &str) -> Option<&'a Value> {
        self.layer_with(key)?.value.get(key)
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.layers.iter().flat_map(|layer| keys(Some(layer.value)))
    }

    pub(crate) fn lists(&self, key: &str, item: &Value) -> bool {
        items(self.get(key)).contains(item)
    }

    /// The schemas right inside it.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Step> {
        let fields = keys(self.get("properties")).map(|name| Step::Field(name.to_owned()));
        let others = [Step::Items, Step::Values].into_iter();
        fields.chain(others.filter(|step| self.child(step).exists()))
    }

    pub(crate) fn child(&self, step: &Step) -> Self {
        let child = self.definition().map(|at| self.spec.schema(step.from(at)));
        let child = child.filter(|child| child.written().is_some_and(Value::is_object));
        child.unwrap_or_else(|| self.with_layers(&[]))
    }

    /// What stands beside its `$ref`.
    pub(crate) fn site(&self) -> Self {
        self.with_layers(self.layers.get(..1).unwrap_or_default())
    }

    /// What its `$ref` leads to.
    pub(crate) fn behind_reference(&self) -> Self {
        self.with_layers(self.layers.get(1..).unwrap_or_default())
    }

    fn with_layers(&self, layers: &[Layer<'a>]) -> Self {
        Self {
            spec: self.spec,
            layers: layers.to_vec(),
        }
    }
}

/// The way from a schema to one inside it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Step {
    Field(String),
    Items,
    Values,
}

impl Step {
    pub(crate) fn from(&self, owner: &Address) -> Address {
        match self {
            Self::Field(name) => owner.join("properties").join(name),
            Self::Items => owner.join("items"),
            Self::Values => owner.join("additionalProperties"),
        }
    }
}

/// An object's keys; none for anything else.
pub(crate) fn keys(value: Option<&Value>) -> impl Iterator<Item = &str> {
    let members = value.and_then(Value::as_object).into_iter().flatten();
    members.map(|(key, _)| key.as_str())
}

/// A list's items; none for anything else.
pub(crate) fn items(value: Option<&Value>) -> &[Value] {
    value.and_then(Value::as_array).map_or(&[], Vec::as_slice)
}
