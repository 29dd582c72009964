//! Keywords that change how a value reads in Rust, and not how it travels: `x-open`, `x-list`,
//! `x-keep-empty` and `x-optional-seconds`.

use super::Lowering;
use super::keywords::Keywords;
use crate::model::{Field, Flavor, Kind, Record, Rule, Type, TypeId};
use crate::report::Span;

impl Lowering<'_> {
    /// Where `keyword` is true, if it is.
    pub(super) fn switched_on(&mut self, keywords: &Keywords<'_>, keyword: &str) -> Option<Span> {
        let json = keywords.get(keyword)?;
        json.expect_bool(&mut self.report)?.then_some(json.span)
    }

    /// `x-open`, beside an enum that has `rules` too.
    pub(super) fn open_enum(&mut self, keywords: &Keywords<'_>, id: TypeId, rules: &[Rule]) {
        let Some(span) = self.switched_on(keywords, "x-open") else {
            return;
        };
        if !rules.is_empty() {
            self.report.error(
                span,
                "an open enum takes any text",
                "remove `x-open`, or the other rules beside it",
            );
        } else if let Kind::Enum(variants) = &mut self.model[id].kind {
            variants.is_open = true;
        }
    }

    pub(super) fn readings(&mut self, keywords: &Keywords<'_>, field: &mut Field) {
        if let Some(span) = self.switched_on(keywords, "x-optional-seconds") {
            field.seconds_are_optional = field.ty == Type::Text(Flavor::Timestamp);
            if !field.seconds_are_optional {
                self.report.error(
                    span,
                    "only a time has seconds",
                    "put it beside `\"format\": \"date-time\"`",
                );
            }
        }
        if let Some(span) = self.switched_on(keywords, "x-keep-empty") {
            field.keeps_empty = matches!(field.ty, Type::List(_)) && !field.packed;
            if !field.keeps_empty {
                self.report.error(
                    span,
                    "`x-keep-empty` has no effect here",
                    "it belongs on an array that is written in place, and not packed",
                );
            }
        }
        if let Some(span) = self.switched_on(keywords, "x-list") {
            match field.ty {
                Type::Named(id) if self.model[id].record().is_some_and(is_around_a_list) => {
                    field.reads_as_list = true;
                    self.list_wrappers.push((id, span));
                }
                _ => self.not_around_a_list(span),
            }
        }
    }

    fn not_around_a_list(&mut self, span: Span) {
        self.report.error(
            span,
            "only an object around one list can read as that list",
            "put it on an object, or a `$ref` to one, with one array as its only property",
        );
    }

    /// Once it is known which structs replies hold.
    pub(super) fn mark_list_wrappers(&mut self) {
        for (id, span) in std::mem::take(&mut self.list_wrappers) {
            match &mut self.model[id].kind {
                // The `x-keep-empty` of a shared type may have been read after its use.
                Kind::Struct(record) if !is_around_a_list(record) => self.not_around_a_list(span),
                Kind::Struct(record) if record.is_tolerant() => record.reads_as_list = true,
                _ => self.report.error(
                    span,
                    "only an object in a reply can read as a list",
                    "remove `x-list`",
                ),
            }
        }
    }
}

fn is_around_a_list(record: &Record) -> bool {
    record
        .only_list()
        .is_some_and(|(list, _)| !list.keeps_empty)
}
