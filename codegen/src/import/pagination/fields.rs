//! The fields that a dotted path can reach.

use std::collections::{BTreeMap, HashMap};
use std::ptr;

use crate::import::draft::{JsonType, Schema};

/// How many objects may wrap a field that paging needs.
const MAX_WRAPPERS: usize = 3;

/// Those nearest to the root come first.
pub(super) struct Fields<'a>(Vec<Field<'a>>);

pub(super) struct Field<'a> {
    /// The objects around it, from the root.
    pub outer: Vec<&'a str>,
    pub name: &'a str,
    pub schema: &'a Schema,
}

impl<'a> Fields<'a> {
    pub(super) fn of(root: &'a Schema, types: &'a BTreeMap<String, Schema>) -> Self {
        let mut fields = Vec::new();
        let mut objects = vec![(Vec::new(), root)];
        for _ in 0..=MAX_WRAPPERS {
            let mut ways = HashMap::new();
            let mut inner = Vec::new();
            for (outer, object) in objects {
                let object = object.resolved(types);
                // Two ways to one shared type already make all in it ambiguous. More would only
                // multiply.
                let count = ways.entry(ptr::from_ref(object)).or_insert(0);
                *count += 1;
                if *count > 2 {
                    continue;
                }
                for (name, schema) in &object.properties {
                    inner.push(([outer.as_slice(), &[name.as_str()]].concat(), schema));
                    fields.push(Field {
                        outer: outer.clone(),
                        name,
                        schema,
                    });
                }
            }
            objects = inner;
        }
        Self(fields)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Field<'a>> {
        self.0.iter()
    }

    pub(super) fn lists(&self) -> impl Iterator<Item = &Field<'a>> {
        self.iter().filter(|field| field.schema.is(JsonType::Array))
    }
}

impl Field<'_> {
    pub(super) fn steps(&self) -> impl Iterator<Item = &str> {
        self.outer.iter().copied().chain([self.name])
    }

    pub(super) fn path(&self) -> String {
        self.steps().collect::<Vec<_>>().join(".")
    }
}

/// The one of `fields` that is nearest to the root. The error says how many there are instead.
pub(super) fn nearest<'a>(
    mut fields: impl Iterator<Item = &'a Field<'a>>,
) -> Result<&'a Field<'a>, &'static str> {
    let first = fields.next().ok_or("no")?;
    match fields.next() {
        Some(second) if second.outer.len() == first.outer.len() => Err("more than one"),
        _ => Ok(first),
    }
}

/// A name without its spelling: `Paging.page_no` is `pageno`.
pub(super) fn plain(name: &str) -> String {
    let last = name.rsplit('.').next().unwrap_or(name);
    crate::import::plain(last)
}

/// Whether it can hold any whole number, as an integer or as text.
pub(super) fn holds_a_number(schema: &Schema) -> bool {
    schema.is(JsonType::Integer) || schema.is(JsonType::String) && schema.values.is_empty()
}
