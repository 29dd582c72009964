//! An operation that may page, and the fields of it that a dotted path can reach.

use std::collections::HashMap;
use std::ptr;

use crate::import::draft::{Schema, Types};
use crate::import::spelling::folded;
use crate::model::{JsonType, Location};

/// How many objects may wrap a field that paging needs.
const MAX_WRAPPERS: usize = 3;

pub(super) struct Listing<'a> {
    pub action: &'a str,
    pub is_rest: bool,
    /// The request, or the object in its body.
    pub request: &'a Schema,
    /// The name of the body, if the parameters are looked for in that.
    pub body: Option<&'a str>,
    pub response: &'a [Reachable<'a>],
    pub types: &'a Types,
}

pub(super) struct Reachable<'a> {
    /// The objects around it, from the root.
    pub outer: Vec<&'a str>,
    pub name: &'a str,
    pub schema: &'a Schema,
}

/// The list that comes in pages, or why none was found.
pub(super) type Items<'a> = Result<&'a Reachable<'a>, &'static str>;

/// A way to page and its list. The error is why the request's parameter for it is of no use.
pub(super) type Attempt<'a, Way> = Result<(Way, Items<'a>), String>;

impl<'a> Listing<'a> {
    /// The parameters that have one of the folded `names`, in the order of those.
    pub(super) fn parameters(&self, names: &[&str]) -> Vec<(&'a String, &'a Schema)> {
        let named = |&wanted: &&str| {
            let parameters = self.request.properties.iter();
            Vec::from_iter(parameters.filter(|(name, schema)| {
                !matches!(schema.location, Location::Path | Location::Body)
                    && folded_end(name) == wanted
            }))
        };
        names.iter().flat_map(named).collect()
    }

    /// How `pagination` names a parameter.
    pub(super) fn path_of(&self, parameter: &str) -> String {
        let body = self.body.map(|body| format!("{body}."));
        body.unwrap_or_default() + parameter
    }

    pub(super) fn is_required(&self, parameter: &str) -> bool {
        self.request.required.iter().any(|name| name == parameter)
    }

    /// The response's fields with a folded `name`.
    pub(super) fn named(&self, name: &str) -> impl Iterator<Item = &'a Reachable<'a>> {
        (self.response.iter()).filter(move |field| folded_end(field.name) == name)
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = &'a Reachable<'a>> {
        (self.response.iter()).filter(|field| field.schema.is(JsonType::Array))
    }
}

impl Reachable<'_> {
    pub(super) fn steps(&self) -> Vec<&str> {
        [&self.outer[..], &[self.name]].concat()
    }

    pub(super) fn path(&self) -> String {
        self.steps().join(".")
    }
}

/// Those nearest to the root come first.
pub(super) fn reachable<'a>(root: &'a Schema, types: &'a Types) -> Vec<Reachable<'a>> {
    let mut fields = Vec::new();
    let mut objects = vec![(Vec::new(), root)];
    for _ in 0..=MAX_WRAPPERS {
        let mut ways = HashMap::new();
        let mut inner = Vec::new();
        for (outer, object) in objects {
            let object = object.resolved(types);
            // Two ways to one shared type already make all in it ambiguous. More would only multiply.
            let count = ways.entry(ptr::from_ref(object)).or_insert(0);
            *count += 1;
            if *count > 2 {
                continue;
            }
            for (name, schema) in &object.properties {
                inner.push(([&outer[..], &[name.as_str()]].concat(), schema));
                fields.push(Reachable {
                    outer: outer.clone(),
                    name,
                    schema,
                });
            }
        }
        objects = inner;
    }
    fields
}

/// What follows the last dot, folded: `Paging.page_no` is `pageno`.
pub(super) fn folded_end(name: &str) -> String {
    folded(name.rsplit('.').next().unwrap_or(name))
}

/// Whether it can hold any whole number, as an integer or as text.
pub(super) fn holds_a_number(schema: &Schema) -> bool {
    schema.is(JsonType::Integer) || schema.is(JsonType::String) && schema.values.is_empty()
}
