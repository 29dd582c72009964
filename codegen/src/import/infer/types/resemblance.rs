//! Whether an example bears out a list of values. Many descriptions belong to another field, or
//! list the parts of a value.

/// What stands between the values of an example that shows several, or around a quoted one.
const SEPARATORS: &str = ",;|\"'`[]，、；“”";

/// Most of what the example shows must be listed, however it is spelled.
pub(super) fn resembles(example: &str, values: &[String]) -> bool {
    let is_listed = |text: &str| values.iter().any(|value| is_same(value, text));
    let parts = example.split(|c: char| c.is_whitespace() || SEPARATORS.contains(c));
    let (listed, others): (Vec<_>, Vec<_>) =
        (parts.filter(|part| !part.is_empty())).partition(|part| is_listed(part));
    is_listed(example) || listed.len() > others.len() || example.split('/').all(is_listed)
}

fn is_same(left: &str, right: &str) -> bool {
    match (left.parse::<f64>(), right.parse::<f64>()) {
        (Ok(left), Ok(right)) if left.is_finite() => left == right,
        _ => letters(left).eq(letters(right)),
    }
}

/// Without case and punctuation.
fn letters(text: &str) -> impl Iterator<Item = char> {
    let letters = text.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase)
}

#[cfg(test)]
mod tests {
    use super::resembles;

    fn is_borne_out(example: &str) -> bool {
        let values = ["deep_red", "Blue", "1", "10"].map(str::to_owned);
        resembles(example, &values)
    }

    #[test]
    fn spelling_quotes_and_lists_do_not_matter() {
        for example in [
            "Blue",
            "BLUE",
            "deep-red",
            "Deep Red",
            "\"blue\"",
            "[\"Blue\", \"deep_red\"]",
            "Blue、deep_red",
            "Blue/deep_red",
            "Blue\nGreen\ndeep_red",
            "1.0",
        ] {
            assert!(is_borne_out(example), "{example}");
        }
    }

    #[test]
    fn a_word_in_common_is_not_enough() {
        for example in ["red", "Blues", "a blue box", "box-1", "-1", "0.1", "\"|\""] {
            assert!(!is_borne_out(example), "{example}");
        }
    }
}
