//! The rules that tie one member of an object to another.

use super::Lowering;
use super::keywords::Keywords;
use crate::model::{JsonType, Rule, Type};
use crate::read::Member;

#[derive(Clone, Copy)]
enum Relation {
    AtMost,
    SameAs,
}

impl Relation {
    fn keyword(self) -> &'static str {
        match self {
            Self::AtMost => "x-at-most",
            Self::SameAs => "x-same-as",
        }
    }

    fn can_compare(self, left: JsonType, right: JsonType) -> bool {
        use JsonType::{Any, Boolean, Integer, Number, String};
        match (left, right) {
            (Any, _) | (_, Any) | (Integer | Number, Integer | Number) => true,
            (String, String) | (Boolean, Boolean) => matches!(self, Self::SameAs),
            _ => false,
        }
    }

    fn rule(self, name: &str, other: &str) -> Rule {
        match self {
            Self::AtMost => Rule::AtMost(name.to_owned(), other.to_owned()),
            Self::SameAs => Rule::SameAs(name.to_owned(), other.to_owned()),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn relations(&mut self, keywords: &Keywords<'_>, ty: &Type) -> Vec<Rule> {
        let mut rules = Vec::new();
        for member in keywords.sorted("dependentRequired", &mut self.report) {
            self.member_type(ty, &member.key, member.key_span);
            for (needed, span) in member.value.expect_strings(&mut self.report) {
                self.member_type(ty, needed, span);
                rules.push(Rule::Needs(member.key.clone(), needed.to_owned()));
            }
        }
        for relation in [Relation::AtMost, Relation::SameAs] {
            for member in keywords.sorted(relation.keyword(), &mut self.report) {
                rules.extend(self.relation(relation, member, ty));
            }
        }
        rules
    }

    fn relation(&mut self, relation: Relation, member: &Member, owner: &Type) -> Option<Rule> {
        let other = member.value.expect_str(&mut self.report)?;
        let left = self.member_type(owner, &member.key, member.key_span);
        let right = self.member_type(owner, other, member.value.span);
        if !relation.can_compare(self.model.json_type(&left), self.model.json_type(&right)) {
            self.report.error(
                member.value.span,
                format!("`{}` cannot be compared with `{other}`", member.key),
                "`x-at-most` takes two numbers, and `x-same-as` two scalars of one type",
            );
        }
        Some(relation.rule(&member.key, other))
    }
}
