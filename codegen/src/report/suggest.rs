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
