//! Hints for a name that is not known.

const MAX_LISTED: usize = 12;

/// Comparing two names takes the product of their lengths, and nobody types one longer than this.
const MAX_COMPARED_BYTES: usize = 200;

/// A hint for a name that is none of `known`: the closest of them, or else the first few.
pub(crate) fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known = Vec::from_iter(known);
    if let Some(closest) = closest(name, &known) {
        return format!("did you mean `{closest}`?");
    }
    match known.len() {
        0 => "there is none to choose from; add it, or remove this".into(),
        1..=MAX_LISTED => format!("expected one of `{}`", known.join("`, `")),
        _ => format!(
            "expected one of `{}`, ...",
            known[..MAX_LISTED].join("`, `")
        ),
    }
}

fn closest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    if name.len() > MAX_COMPARED_BYTES {
        return None;
    }
    let name = name.to_lowercase();
    let max_distance = name.len().div_ceil(3).min(4);
    let near = known
        .iter()
        .filter(|other| other.len().abs_diff(name.len()) <= max_distance);
    let distances = near.map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), *other));
    let (distance, closest) = distances.min()?;
    (distance <= max_distance).then_some(closest)
}

/// The few of `known` that are most like `name`: misspellings, and names that hold it.
#[cfg(feature = "cli")]
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    const MAX_NEAREST: usize = 5;
    let name = name.to_lowercase();
    let distance = |other: &'a str| {
        let lower = other.to_lowercase();
        let is_short = name.len().max(lower.len()) <= MAX_COMPARED_BYTES;
        let distance = is_short.then(|| strsim::osa_distance(&name, &lower))?;
        let is_near = distance <= name.len().div_ceil(3) || lower.contains(&name);
        is_near.then_some((distance, other))
    };
    let mut near = Vec::from_iter(known.into_iter().filter_map(distance));
    near.sort_unstable();
    near.into_iter()
        .take(MAX_NEAREST)
        .map(|(_, it)| it)
        .collect()
}
