//! What can match no call by its form alone, whatever the product.

use super::Finding;
use crate::condition::Condition;
use crate::pattern::{Pattern, replace_variables};
use crate::stray;

pub(super) fn of_action(action: &Pattern, line: usize) -> Option<Finding> {
    let widest = action.widest().text;
    let has_both_parts = widest.contains([':', '*', '?']) && !widest.split(':').any(str::is_empty);
    let expected = (!has_both_parts).then_some("an action such as `ecs:RunInstances`");
    finding(action.as_str(), stray::in_name(widest), expected, line)
}

pub(super) fn is_action(pattern: &Pattern) -> bool {
    of_action(pattern, 0).is_none()
}

pub(super) fn of_resource(resource: &Pattern, line: usize) -> Option<Finding> {
    let text = resource.as_str();
    let expected = text.is_empty().then_some("a resource");
    finding(
        text,
        stray::in_resource(resource.widest().text),
        expected,
        line,
    )
}

pub(super) fn of_condition(condition: &Condition, line: usize) -> impl Iterator<Item = Finding> {
    let key = &condition.key;
    let expected = key.is_empty().then_some("a condition key");
    let of_key = finding(key, stray::in_key(&replace_variables(key)), expected, line);
    let values = condition.values.iter();
    let of_values = values
        .filter_map(move |value| finding(value, None, condition.expected_instead_of(value), line));
    of_key.into_iter().chain(of_values)
}

/// A stray character comes first, since it is often why the form is wrong.
fn finding(
    text: &str,
    stray: Option<char>,
    expected: Option<&'static str>,
    line: usize,
) -> Option<Finding> {
    let text = text.to_owned();
    match stray {
        Some(character) => Some(Finding::StrayCharacter {
            line,
            text,
            character,
        }),
        None => expected.map(|expected| Finding::Malformed {
            line,
            text,
            expected,
        }),
    }
}
