//! What one pass notes for a later one to check.

use crate::model::{Rule, Type, TypeId, Usage};
use crate::read::Json;
use crate::report::Span;

/// One `x-always`, kept until it is known how its struct is used.
pub(super) struct Always {
    pub owner: TypeId,
    pub span: Span,
    /// The index of each field that it names, and where it does.
    pub fields: Vec<(usize, Span)>,
}

/// An `x-usage`. It holds for its type, and for each struct inside that has none of its own.
#[derive(Clone, Copy)]
pub(super) struct Pin {
    pub on: TypeId,
    pub usage: Usage,
    pub span: Span,
}

/// A `request` or `response` that is a `$ref`, and so a copy of another struct.
#[derive(Clone, Copy)]
pub(super) struct Copied {
    pub source: TypeId,
    pub span: Span,
}

/// A value in the spec that must be valid.
pub(super) struct Sample<'a> {
    pub what: &'static str,
    pub value: &'a Json,
    pub ty: Type,
    pub rules: Vec<Rule>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(what: &'static str, value: &'a Json, ty: &Type, rules: &[Rule]) -> Self {
        Self {
            what,
            value,
            ty: ty.clone(),
            rules: rules.to_vec(),
        }
    }
}
