//! Whether rules got tighter. What cannot be shown to follow from the old rules counts as tighter.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::mem::{Discriminant, discriminant};

use crate::model::{Bound, Literal, Model, Rule, Type};

/// A rule is tighter if it refuses something that was valid.
pub(super) enum RuleChange {
    Replaced {
        old: Rule,
        new: Rule,
        is_tighter: bool,
    },
    Added {
        new: Rule,
        is_tighter: bool,
        /// Whether it joins a rule of its kind, as one beside a `$ref` joins the named type's.
        joins_another: bool,
    },
    Removed(Rule),
}

impl RuleChange {
    pub(super) fn is_tighter(&self) -> bool {
        match self {
            Self::Replaced { is_tighter, .. } | Self::Added { is_tighter, .. } => *is_tighter,
            Self::Removed(_) => false,
        }
    }

    /// Whether both specs have such a rule, and it surely differs. Two patterns or conditions can
    /// say one thing in two ways.
    pub(super) fn is_stated_by_both(&self) -> bool {
        match self {
            Self::Replaced { new, .. } => {
                !matches!(new, Rule::Pattern(_) | Rule::If(..) | Rule::Not(_))
            }
            Self::Added {
                new,
                is_tighter,
                joins_another,
            } => *is_tighter && *joins_another && is_limit(new),
            Self::Removed(_) => false,
        }
    }
}

impl fmt::Display for RuleChange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Replaced {
                old,
                new,
                is_tighter,
            } => {
                let direction = if *is_tighter { "tightened" } else { "loosened" };
                write!(f, "rule {direction} from `{old}` to `{new}`")
            }
            Self::Added { new, .. } => write!(f, "rule `{new}` added"),
            Self::Removed(old) => write!(f, "rule `{old}` removed"),
        }
    }
}

/// The rules stated at a use, and those of the named types behind it, without their messages.
pub(super) fn effective(model: &Model, ty: &Type, stated: &[Rule]) -> Vec<Rule> {
    unworded(stated.iter().chain(model.rules_of(ty)))
}

fn unworded<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Vec<Rule> {
    let plain = |rule: &Rule| match rule {
        Rule::Explained(_, rule) => unworded([&**rule]),
        Rule::Items(rules) => vec![Rule::Items(unworded(rules))],
        Rule::Values(rules) => vec![Rule::Values(unworded(rules))],
        Rule::Member(name, rules) => vec![Rule::Member(name.clone(), unworded(rules))],
        Rule::If(condition, rules) => vec![Rule::If(condition.clone(), unworded(rules))],
        _ => vec![rule.clone()],
    };
    rules.into_iter().flat_map(plain).collect()
}

/// The rules for the items of a list or the values of a map, which are compared at their own path.
pub(super) fn for_items(rules: &[Rule]) -> Vec<Rule> {
    rules.iter().filter_map(parts).flatten().cloned().collect()
}

fn parts(rule: &Rule) -> Option<&[Rule]> {
    if let Rule::Items(rules) | Rule::Values(rules) = rule {
        Some(rules)
    } else {
        None
    }
}

/// A new rule replaces the first of its kind that is gone.
pub(super) fn changes(old: &[Rule], new: &[Rule]) -> Vec<RuleChange> {
    if old == new {
        return Vec::new();
    }
    let gone = only_in(old, new);
    let mut replaceable = HashMap::<_, VecDeque<_>>::new();
    for (index, rule) in gone.iter().enumerate() {
        replaceable.entry(kind(rule)).or_default().push_back(index);
    }
    let mut gone: Vec<_> = gone.into_iter().map(Some).collect();
    let old_kinds: HashSet<_> = old.iter().map(kind).collect();
    let mut old_by_topic = HashMap::<_, Vec<_>>::new();
    for rule in old {
        old_by_topic
            .entry(topic(rule))
            .or_default()
            .push(rule.clone());
    }

    let mut changes = Vec::new();
    for new in only_in(new, old) {
        let related = old_by_topic
            .get(&topic(&new))
            .map_or(&[][..], Vec::as_slice);
        let is_tighter = !follows(related, &new);
        let replaced = replaceable
            .get_mut(&kind(&new))
            .and_then(|indices| gone[indices.pop_front()?].take());
        changes.push(match replaced {
            Some(old) => RuleChange::Replaced {
                old,
                new,
                is_tighter,
            },
            None => RuleChange::Added {
                joins_another: old_kinds.contains(&kind(&new)),
                new,
                is_tighter,
            },
        });
    }
    changes.extend(gone.into_iter().flatten().map(RuleChange::Removed));
    changes
}

fn only_in(rules: &[Rule], others: &[Rule]) -> Vec<Rule> {
    // A rule may hold a float, which has no hash, and its text is exact.
    let others: HashSet<_> = others.iter().map(Rule::to_string).collect();
    let own = rules.iter().filter(|rule| parts(rule).is_none());
    own.filter(|rule| !others.contains(&rule.to_string()))
        .cloned()
        .collect()
}

#[derive(PartialEq, Eq, Hash)]
enum RuleKind {
    LowerBound,
    UpperBound,
    Other(Discriminant<Rule>),
}

fn kind(rule: &Rule) -> RuleKind {
    match rule {
        Rule::Bound(bound, _) if bound.is_lower() => RuleKind::LowerBound,
        Rule::Bound(..) => RuleKind::UpperBound,
        _ => RuleKind::Other(discriminant(rule)),
    }
}

/// The member or the pattern that a rule is about. It can follow only from rules about the same.
fn topic(rule: &Rule) -> Option<&str> {
    match rule {
        Rule::Pattern(topic)
        | Rule::Member(topic, _)
        | Rule::Required(topic)
        | Rule::Needs(topic, _)
        | Rule::AtMost(topic, _)
        | Rule::SameAs(topic, _) => Some(topic),
        _ => None,
    }
}

fn is_limit(rule: &Rule) -> bool {
    matches!(
        rule,
        Rule::MinLength(_)
            | Rule::MaxLength(_)
            | Rule::MinItems(_)
            | Rule::MaxItems(_)
            | Rule::Bound(..)
            | Rule::OneOf(_)
    )
}

/// Whether every value that obeys all of `old` obeys `new`.
fn follows(old: &[Rule], new: &Rule) -> bool {
    match new {
        Rule::MinLength(0) | Rule::MinItems(0) => true,
        Rule::Int32 if !old.contains(new) => {
            let ends = [(Bound::Minimum, i32::MIN), (Bound::Maximum, i32::MAX)];
            ends.into_iter()
                .all(|(bound, limit)| follows(old, &Rule::Bound(bound, Literal::Int(limit.into()))))
        }
        _ => old.iter().any(|old| implies(old, new)),
    }
}

fn implies(old: &Rule, new: &Rule) -> bool {
    let all_follow = |old: &[Rule], new: &[Rule]| new.iter().all(|rule| follows(old, rule));
    match (old, new) {
        (Rule::MinLength(old), Rule::MinLength(new))
        | (Rule::MinItems(old), Rule::MinItems(new)) => new <= old,
        (Rule::MaxLength(old), Rule::MaxLength(new))
        | (Rule::MaxItems(old), Rule::MaxItems(new)) => new >= old,
        (Rule::Bound(old_bound, old), Rule::Bound(new_bound, new))
            if old_bound.is_lower() == new_bound.is_lower() =>
        {
            match new.compare(old) {
                Some(Ordering::Equal) => old_bound.is_exclusive() || !new_bound.is_exclusive(),
                order => order.is_some_and(|order| order.is_lt() == new_bound.is_lower()),
            }
        }
        (Rule::OneOf(old), Rule::OneOf(new)) => {
            let allowed: HashSet<_> = new.iter().map(Literal::to_string).collect();
            old.iter().all(|value| allowed.contains(&value.to_string()))
        }
        (Rule::Items(old), Rule::Items(new)) | (Rule::Values(old), Rule::Values(new)) => {
            all_follow(old, new)
        }
        (Rule::Member(name, old), Rule::Member(other, new)) => {
            name == other && all_follow(old, new)
        }
        (Rule::If(old_test, old), Rule::If(new_test, new)) => {
            all_follow(new_test, old_test) && all_follow(old, new)
        }
        (Rule::Not(old), Rule::Not(new)) => all_follow(new, old),
        _ => old == new,
    }
}
