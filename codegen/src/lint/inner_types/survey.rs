//! Finds every struct and enum where it is written, by walking the JSON and the model side by side.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::phrase::Context;
use crate::edit::json_spec::{Address, Step};
use crate::lint::subject::Subject;
use crate::model::{Kind, Model, Type, TypeId};
use crate::naming;

/// A struct or an enum, other than a request or a response.
pub(crate) struct Declared<'a> {
    pub id: TypeId,
    pub address: Address,
    pub value: &'a Value,
    pub context: Context,
    /// The schemas inside it, down to and with those of other types.
    pub parts: Vec<Part<'a>>,
    /// The schema whose description users read: its own, or that of the list that it is an item of.
    pub holder: Address,
    /// The struct that it is written in, unless that is a request or a response.
    pub owner: Option<TypeId>,
    /// Whether `generate` or `import` made up its name, and not a person or an earlier fix.
    pub has_default_name: bool,
}

impl Declared<'_> {
    pub(crate) fn is_whole_file(&self) -> bool {
        self.address.keys.is_empty()
    }
}

pub(crate) struct Part<'a> {
    pub address: Address,
    pub value: &'a Value,
    /// The wire name of the field that it is, or is an item of.
    pub field: &'a str,
    /// The struct or enum that it declares or refers to, or any other named type.
    pub named: Option<TypeId>,
    /// The key of the next part, if this is a list or a map.
    pub inner_key: Option<&'static str>,
}

pub(crate) struct Survey<'a> {
    pub model: &'a Model,
    pub declared: BTreeMap<TypeId, Declared<'a>>,
    /// The places that refer to each shared type.
    pub references: BTreeMap<TypeId, Vec<Context>>,
    /// The requests and responses.
    roots: BTreeSet<TypeId>,
}

/// What is known of a schema from the way to it.
struct Way<'a> {
    holder: Address,
    context: Context,
    owner: TypeId,
    /// The Rust name of the operation or shared type.
    outermost: &'a str,
    wire: &'a str,
    /// The field's Rust name.
    field: &'a str,
}

impl<'a> Survey<'a> {
    pub(in crate::lint) fn new(subject: &'a Subject) -> Self {
        let Subject { spec, model, .. } = subject;
        let roots = model
            .operations
            .iter()
            .flat_map(|it| [it.request, it.response]);
        let mut survey = Self {
            model,
            declared: BTreeMap::new(),
            references: BTreeMap::new(),
            roots: roots.collect(),
        };
        for id in model.type_ids() {
            if let Some(stem) = &model[id].spec_name {
                let address = Address::root(&format!("types/{stem}.json"));
                if let Some(value) = spec.get(&address) {
                    survey.shared_type(id, address, value);
                }
            }
        }
        for (operation, file) in subject.operations() {
            let request = &model[operation.request].name;
            let name = request.strip_suffix("Request").unwrap_or(request);
            for (id, side) in [
                (operation.request, "request"),
                (operation.response, "response"),
            ] {
                let address = file.join(side);
                if let Some(value) = spec.get(&address).filter(|it| it.get("$ref").is_none()) {
                    let mut context = Context::of_operation(name);
                    context.is_filter = operation.is_read && id == operation.request;
                    survey.fields(id, &address, value, &context, name);
                }
            }
        }
        survey
    }

    fn shared_type(&mut self, id: TypeId, address: Address, value: &'a Value) {
        let definition = &self.model[id];
        let mut way = Way {
            holder: address.clone(),
            context: Context::of_shared_type(&definition.name),
            owner: id,
            outermost: &definition.name,
            wire: "",
            field: "item",
        };
        match &definition.kind {
            Kind::Struct(_) | Kind::Enum(_) => self.declare(id, address, value, &way),
            Kind::Wrapper(inner) => {
                way.context = way.context.inside(way.field, true);
                self.schema(inner, address, value, &way, &mut Vec::new());
            }
            Kind::Text { .. } => {}
        }
    }

    fn declare(&mut self, id: TypeId, address: Address, value: &'a Value, way: &Way<'a>) {
        let is_inline = way.owner != id;
        let declared = Declared {
            id,
            parts: self.fields(id, &address, value, &way.context, way.outermost),
            address,
            value,
            context: way.context.clone(),
            holder: way.holder.clone(),
            owner: Some(way.owner).filter(|owner| is_inline && !self.roots.contains(owner)),
            has_default_name: is_inline && self.is_default_name(&value["x-rust-name"], way),
        };
        self.declared.insert(id, declared);
    }

    /// Whether `import` could have written `given`. It names a type after the outermost one and
    /// the field, numbers a name that is taken, and never spells out what `generate` would choose.
    fn is_default_name(&self, given: &Value, way: &Way<'_>) -> bool {
        let Some(given) = given.as_str().filter(|name| naming::is_camel_case(name)) else {
            return true;
        };
        let natural = naming::inline_type(&self.model[way.owner].name, way.field);
        let short = naming::inline_type(way.outermost, way.field);
        let is_numbered = |base: &str| {
            let number = given.strip_prefix(base);
            number.is_some_and(|it| it.chars().all(|c| c.is_ascii_digit() || c == '_'))
        };
        let bare = naming::inline_type("", way.field);
        let is_bare = given == bare && naming::is_bare_name_better(&bare, &short);
        given != natural && (is_numbered(&short) || is_numbered(&natural) || is_bare)
    }

    fn fields(
        &mut self,
        owner: TypeId,
        address: &Address,
        value: &'a Value,
        context: &Context,
        outermost: &'a str,
    ) -> Vec<Part<'a>> {
        let mut parts = Vec::new();
        let Some(record) = self.model[owner].record() else {
            return parts;
        };
        let is_wrapper = record.only_list().is_some() && !self.roots.contains(&owner);
        for field in &record.fields {
            let address = Step::Field(field.wire.clone()).from(address);
            let way = Way {
                holder: address.clone(),
                context: if is_wrapper {
                    context.inside_wrapper(&field.name)
                } else if field.ty.named_leaf().is_some() {
                    context.inside(&field.name, field.ty.nesting() > 0)
                } else {
                    // No type is there to be named.
                    Context::default()
                },
                owner,
                outermost,
                wire: &field.wire,
                field: &field.name,
            };
            let value = &value["properties"][&field.wire];
            self.schema(&field.ty, address, value, &way, &mut parts);
        }
        parts
    }

    fn schema(
        &mut self,
        ty: &Type,
        address: Address,
        value: &'a Value,
        way: &Way<'a>,
        parts: &mut Vec<Part<'a>>,
    ) {
        let (named, inner) = match ty {
            Type::Named(id) => (Some(*id), None),
            Type::List(inner) => (None, Some(("items", inner))),
            Type::Map(inner) => (None, Some(("additionalProperties", inner))),
            _ => (None, None),
        };
        let inner = inner.filter(|(key, _)| value[key].is_object());
        parts.push(Part {
            address: address.clone(),
            value,
            field: way.wire,
            named,
            inner_key: inner.map(|(key, _)| key),
        });
        match (named, inner) {
            (Some(id), _) if value.get("$ref").is_some() => {
                self.references
                    .entry(id)
                    .or_default()
                    .push(way.context.clone());
            }
            (Some(id), _) => self.declare(id, address, value, way),
            (_, Some((key, inner))) => {
                self.schema(inner, address.join(key), &value[key], way, parts);
            }
            _ => {}
        }
    }
}
