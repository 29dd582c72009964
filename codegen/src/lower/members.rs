//! The first pass, continued: the fields of a struct and the variants of an enum.

use std::collections::{HashMap, HashSet};

use super::Lowering;
use super::habits::is_null;
use super::scope::{Scope, stand_in};
use super::shapes::{Surroundings, camel_case_name};
use crate::model::{Field, Location, Notes, Record, Style, TypeId, Variant, Variants};
use crate::naming::{self, RESERVED_FIELDS, RESERVED_VARIANTS};
use crate::read::{Json, Member, Node};
use crate::report::Span;

impl Lowering<'_> {
    pub(super) fn record(&mut self, schema: &Json, id: TypeId) -> Record {
        // The second pass has a better hint for a list.
        let listed = schema
            .get("properties")
            .filter(|json| !matches!(json.node, Node::Array(_)));
        let mut properties = listed
            .map(|json| json.expect_sorted(&mut self.report))
            .unwrap_or_default();
        let ranks = self.required(schema, &properties);
        let rank = |property: &Member| ranks.get(property.key.as_str()).copied();
        properties.sort_by_cached_key(|property| match rank(property) {
            Some(rank) if !is_marked_as_region(property) => rank,
            _ => usize::MAX,
        });

        let spans = properties.iter().map(|property| property.key_span);
        self.fields_at.insert(id, spans.collect());

        let mut names = Scope::new("field", "x-rust-name", RESERVED_FIELDS);
        let fields = properties
            .into_iter()
            .map(|property| self.field(property, rank(property).is_some(), id, &mut names));
        Record::new(fields.collect())
    }

    /// The names in `required`, each with its place in that list. `properties` is sorted.
    fn required<'j>(
        &mut self,
        schema: &'j Json,
        properties: &[&Member],
    ) -> HashMap<&'j str, usize> {
        // The second pass has a better hint for `"required": true`.
        let listed = schema
            .get("required")
            .filter(|json| !matches!(json.node, Node::Bool(_)));
        let names = listed
            .map(|json| json.expect_strings(&mut self.report))
            .unwrap_or_default();
        let mut ranks = HashMap::new();
        for (name, span) in names {
            if properties
                .binary_search_by_key(&name, |property| &property.key)
                .is_err()
            {
                let known = properties.iter().map(|property| property.key.as_str());
                let hint = self.report.suggest(name, known);
                self.report.error(
                    span,
                    format!("`{name}` is required, but is no property"),
                    hint,
                );
            }
            ranks.insert(name, ranks.len());
        }
        ranks
    }

    fn field(
        &mut self,
        property: &Member,
        is_listed: bool,
        owner: TypeId,
        names: &mut Scope,
    ) -> Field {
        let Member {
            key: wire,
            key_span: span,
            value: schema,
        } = property;
        let own_name = schema
            .get("x-rust-name")
            .and_then(Json::as_str)
            .filter(|name| naming::is_snake_case(name));
        let name = own_name
            .map(str::to_owned)
            .or_else(|| self.namer.field(wire));
        let mut name = names.derived(name, wire, *span, &mut self.report);
        let setter = naming::setter(&name);
        if !(names.claim(&name, *span, &mut self.report)
            && (setter == name || names.claim(&setter, *span, &mut self.report)))
        {
            name = stand_in(*span);
        }
        let owner = &self.model[owner];
        let module = owner.module.clone();
        let type_name = naming::inline_type(&owner.name, &name);
        Field {
            wire: wire.clone(),
            name,
            ty: self.shape(
                schema,
                Surroundings {
                    module: &module,
                    name: &type_name,
                    span: *span,
                    secret: false,
                },
            ),
            required: is_listed && !is_marked_as_region(property),
            accessor: None,
            boxed: false,
            packed: false,
            reads_as_list: false,
            seconds_are_optional: false,
            style: Style::Flat,
            location: Location::Query,
            keeps_slashes: false,
            sends_empty: false,
            is_region: false,
            is_needed_region: is_listed && is_marked_as_region(property),
            keeps_empty: false,
            rules: Vec::new(),
            notes: Notes::default(),
        }
    }

    pub(super) fn variants(&mut self, schema: &Json) -> Variants {
        let values = match schema.get("enum") {
            // The second pass has a better hint for `null`.
            Some(json) if json.items().iter().any(is_null) => {
                let strings = json
                    .items()
                    .iter()
                    .filter_map(|item| Some((item.as_str()?, item.span)));
                strings.collect()
            }
            Some(json) => json.expect_strings(&mut self.report),
            None => Vec::new(),
        };
        let mut given_names = self.given_names(schema, &values);
        let mut names = Scope::new("value", "x-variants", RESERVED_VARIANTS);
        let mut variants = Vec::new();
        for (wire, span) in values {
            let name = given_names
                .remove(wire)
                .or_else(|| self.namer.variant(wire));
            let name = names.derived(name, wire, span, &mut self.report);
            names.claim(&name, span, &mut self.report);
            variants.push(Variant {
                wire: wire.to_owned(),
                name,
            });
        }
        Variants::new(variants)
    }

    /// The Rust names that `x-variants` gives, by value.
    fn given_names<'j>(
        &mut self,
        schema: &'j Json,
        values: &[(&str, Span)],
    ) -> HashMap<&'j str, String> {
        let report = &mut self.report;
        let renames = schema
            .get("x-variants")
            .and_then(|json| json.expect_object(report));
        let listed = HashSet::<&str>::from_iter(values.iter().map(|(value, _)| *value));
        let mut names = HashMap::new();
        for Member {
            key,
            key_span,
            value,
        } in renames.unwrap_or_default()
        {
            if !listed.contains(key.as_str()) {
                let hint = report.suggest(key, values.iter().map(|(value, _)| *value));
                report.error(*key_span, format!("`{key}` is not in `enum`"), hint);
            } else if let Some(name) = camel_case_name(value, report) {
                names.insert(key.as_str(), name);
            }
        }
        names
    }
}

/// The mark decides the order of the fields, so it counts before the second pass has checked it.
fn is_marked_as_region(property: &Member) -> bool {
    property.value.get("x-region").is_some_and(Json::is_true)
}
