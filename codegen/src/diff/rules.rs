//! Whether rules got tighter. What cannot be shown to follow from the old rules counts as tighter.

use std::cmp::Ordering;
use std::mem::discriminant;

use super::Comparison;
use crate::model::{Bound, Literal, Model, Rule, Type};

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
pub(super) fn of_parts(rules: &[Rule]) -> Vec<Rule> {
    rules.iter().filter_map(parts).flatten().cloned().collect()
}

fn parts(rule: &Rule) -> Option<&[Rule]> {
    if let Rule::Items(rules) | Rule::Values(rules) = rule {
        Some(rules)
    } else {
        None
    }
}

/// Each change in words, and whether it refuses something that was valid.
pub(super) fn changes(old: &[Rule], new: &[Rule], comparison: Comparison) -> Vec<(bool, String)> {
    let only_in = |rules: &[Rule], other: &[Rule]| {
        Vec::from_iter(
            rules
                .iter()
                .filter(|rule| parts(rule).is_none() && !other.contains(rule))
                .cloned(),
        )
    };
    let (mut removed, added) = (only_in(old, new), only_in(new, old));
    let mut changes = Vec::new();
    for rule in added {
        let is_tighter = !follows(old, &rule);
        // Two patterns can say one thing in two ways, so the wire compares only limits and values.
        let counts = comparison == Comparison::Api
            || !matches!(rule, Rule::Pattern(_) | Rule::If(..) | Rule::Not(_));
        match removed.iter().position(|old| is_same_kind(old, &rule)) {
            Some(index) if counts => {
                let direction = if is_tighter { "tightened" } else { "loosened" };
                changes.push((
                    is_tighter,
                    format!(
                        "rule {direction} from `{}` to `{rule}`",
                        removed.remove(index)
                    ),
                ));
            }
            None if comparison == Comparison::Api => {
                changes.push((is_tighter, format!("rule `{rule}` added")))
            }
            _ => {}
        }
    }
    if comparison == Comparison::Api {
        changes.extend(
            removed
                .iter()
                .map(|rule| (false, format!("rule `{rule}` removed"))),
        );
    }
    changes
}

fn is_same_kind(old: &Rule, new: &Rule) -> bool {
    match (old, new) {
        (Rule::Bound(old, _), Rule::Bound(new, _)) => old.is_lower() == new.is_lower(),
        _ => discriminant(old) == discriminant(new),
    }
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
        (Rule::OneOf(old), Rule::OneOf(new)) => old.iter().all(|value| new.contains(value)),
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
