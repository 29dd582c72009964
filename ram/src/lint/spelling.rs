//! "Did you mean?"

use std::collections::BTreeSet;

/// The nearest of the `candidates`, if `written` is within a slip of it.
pub(super) fn nearest(written: &str, candidates: &BTreeSet<String>) -> Option<String> {
    let slips = if name(written).len() < 7 { 1 } else { 2 };
    let length = written.chars().count();
    candidates
        .iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= slips)
        .map(|candidate| (distance(written, candidate), candidate))
        .min()
        .filter(|(distance, _)| *distance <= slips)
        .map(|(_, candidate)| candidate.clone())
}

/// The action that is meant by one of the table's names under no service, or a misspelt one.
pub(super) fn with_right_service(written: &str, known: &BTreeSet<String>) -> Option<String> {
    // Short codes of different products, such as `ecs` and `eci`, are a slip apart too.
    const LONG_CODE: usize = 7;
    let is_meant = |action: &&String| {
        let Some((service, known_name)) = action.split_once(':') else {
            return false;
        };
        match written.split_once(':') {
            None => written.eq_ignore_ascii_case(known_name),
            Some((code, name)) => {
                service.len() >= LONG_CODE
                    && (name == "*" || name.eq_ignore_ascii_case(known_name))
                    && code.len() <= 2 * service.len()
                    && distance(code, service) == 1
            }
        }
    };
    let meant = known.iter().find(is_meant)?;
    Some(match (name(written), meant.split_once(':')) {
        ("*", Some((service, _))) => format!("{service}:*"),
        _ => meant.clone(),
    })
}

fn name(action: &str) -> &str {
    action.split_once(':').map_or(action, |(_, name)| name)
}

/// `demo:List*` and `demo:ListBoxes*` for `demo:ListBoxes`.
pub(super) fn openings(actions: &BTreeSet<String>) -> BTreeSet<String> {
    let mut openings = BTreeSet::new();
    for action in actions {
        let word_starts = action.match_indices(char::is_uppercase).map(|(at, _)| at);
        let ends = word_starts.skip(1).chain([action.len()]);
        openings.extend(ends.map(|end| format!("{}*", &action[..end])));
    }
    openings
}

fn distance(one: &str, other: &str) -> usize {
    strsim::osa_distance(&one.to_lowercase(), &other.to_lowercase())
}
