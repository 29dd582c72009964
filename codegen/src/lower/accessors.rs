//! `x-always`: the fields that a successful reply always has, and so get a method that needs them.

use std::collections::{BTreeSet, HashMap};

use super::Lowering;
use super::deferred::Always;
use super::keywords::Keywords;
use crate::model::{Kind, Type, TypeId};
use crate::naming;

impl Lowering<'_> {
    pub(super) fn add_accessors(&mut self, keywords: &Keywords<'_>, owner: TypeId) {
        let Some(json) = keywords.get("x-always") else {
            return;
        };
        let Kind::Struct(record) = &mut self.model[owner].kind else {
            return;
        };
        let mut fields = Vec::new();
        for (name, span) in json.expect_strings(&mut self.report) {
            let Some(index) = record.position(name) else {
                let message = format!("`{name}` is no property of this object");
                let hint = self.report.suggest(name, record.wire_names());
                self.report.error(span, message, hint);
                continue;
            };
            let field = &mut record.fields[index];
            if matches!(field.ty, Type::List(_)) && !field.keeps_empty {
                let message = format!("`{name}` is a list, which is never missing");
                let hint = "remove it: a list that a reply lacks is an empty `Vec`";
                self.report.error(span, message, hint);
            } else {
                field.accessor = Some(naming::accessor(&field.name));
                fields.push((index, span));
            }
        }
        self.always.push(Always {
            owner,
            span: json.span,
            fields,
        });
    }

    pub(super) fn check_accessors(&mut self) {
        let copies = self.copies.iter();
        let responses = copies.filter(|(copy, _)| self.model.record(**copy).is_tolerant());
        let copied_to_a_response = BTreeSet::from_iter(responses.map(|(_, copy)| copy.source));
        for always in std::mem::take(&mut self.always) {
            if self.model.record(always.owner).is_tolerant() {
                self.check_against_setters(&always);
            } else if !copied_to_a_response.contains(&always.owner) {
                let name = &self.model[always.owner].name;
                let message = format!("`x-always` has no effect here: no reply can hold `{name}`");
                let hint = "it is about replies; `required` lists what a request must have";
                self.report.error(always.span, message, hint);
            }
        }

        // One file can give both a request and a response, and only the response needs them.
        for def in &mut self.model.types {
            if let Kind::Struct(record) = &mut def.kind
                && !record.is_tolerant()
            {
                for field in &mut record.fields {
                    field.accessor = None;
                }
            }
        }
    }

    fn check_against_setters(&mut self, always: &Always) {
        let record = self.model.record(always.owner);
        if !record.is_buildable() {
            return;
        }
        let fields = record.fields.iter().zip(&self.fields_at[&always.owner]);
        let setters: HashMap<_, _> = fields
            .filter(|(field, _)| !field.required)
            .map(|(field, &span)| (naming::setter(&field.name), span))
            .collect();
        for &(index, span) in &always.fields {
            let accessor = naming::accessor(&record.fields[index].name);
            if let Some(&setter_at) = setters.get(&accessor) {
                let message = format!("this field's method `{accessor}` clashes with a setter");
                let hint = "rename one of the two fields with `x-rust-name`";
                self.report.clash(span, setter_at, message, hint);
            }
        }
    }
}
