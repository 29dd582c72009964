//! Equality regardless of layout and order.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};

use super::{Document, Effect, Selector, Statement};
use crate::pattern::Pattern;

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Unordered<'a> {
    sid: Option<&'a str>,
    effect: Effect,
    actions: (bool, BTreeSet<&'a str>),
    resources: (bool, BTreeSet<&'a str>),
    /// The values, by operator and key.
    conditions: BTreeMap<(&'a str, &'a str), BTreeSet<&'a str>>,
}

impl Document {
    fn unordered(&self) -> BTreeSet<Unordered<'_>> {
        self.statements.iter().map(Statement::unordered).collect()
    }
}

impl Statement {
    fn unordered(&self) -> Unordered<'_> {
        let conditions = self.conditions.iter().map(|condition| {
            let values = condition.values.iter().map(String::as_str).collect();
            ((&*condition.operator.name, &*condition.key), values)
        });
        Unordered {
            sid: self.sid.as_deref(),
            effect: self.effect,
            actions: self.actions.unordered(),
            resources: self.resources.unordered(),
            conditions: conditions.collect(),
        }
    }
}

impl Selector {
    fn unordered(&self) -> (bool, BTreeSet<&str>) {
        let patterns = self.patterns.iter().map(Pattern::as_str);
        (self.negated, patterns.collect())
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.unordered() == other.unordered()
    }
}

impl Eq for Document {}

impl Hash for Document {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.unordered().hash(state);
    }
}
