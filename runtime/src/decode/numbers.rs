//! JSON numbers, read from their text so that nothing is rounded unseen.

/// The most digits that a program writes for an `f64`.
const FLOAT_DIGITS: usize = 17;

/// The length of the JSON number that `text` starts with.
pub(super) fn length(text: &[u8]) -> Option<usize> {
    let after_digits = |start: usize| {
        let count = text[start..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        (count > 0).then_some(start + count)
    };
    let start = usize::from(text.first() == Some(&b'-'));
    let mut end = match text.get(start) {
        Some(b'0') => start + 1,
        _ => after_digits(start)?,
    };
    if text.get(end) == Some(&b'.') {
        end = after_digits(end + 1)?;
    }
    if matches!(text.get(end), Some(b'e' | b'E')) {
        let sign = usize::from(matches!(text.get(end + 1), Some(b'+' | b'-')));
        end = after_digits(end + 1 + sign)?;
    }
    Some(end)
}

fn is_number(text: &str) -> bool {
    length(text.as_bytes()) == Some(text.len())
}

/// The integer that `text` spells exactly, in any notation.
pub(super) fn integer<T: TryFrom<i128>>(text: &str) -> Option<T> {
    widest_integer(text)?.try_into().ok()
}

fn widest_integer(text: &str) -> Option<i128> {
    if !is_number(text) {
        return None;
    } else if let Ok(plain) = text.parse() {
        return Some(plain);
    }
    let (digits, exponent) = significant(text);
    if digits.is_empty() {
        return Some(0);
    }
    let scale = 10_i128.checked_pow(exponent?.try_into().ok()?)?;
    let magnitude = digits.parse::<i128>().ok()?.checked_mul(scale)?;
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Some(sign * magnitude)
}

/// The nearest `f64`, if `text` is a number within its range.
pub(super) fn float(text: &str) -> Option<f64> {
    let number: f64 = text.parse().ok()?;
    (is_number(text) && number.is_finite()).then_some(number)
}

/// A number of no described type.
#[derive(Debug, PartialEq)]
pub(super) enum Exact {
    Signed(i64),
    Unsigned(u64),
    Float(f64),
}

/// The number that `text` spells, unless it would be rounded.
pub(super) fn exact(text: &str) -> Option<Exact> {
    if text.contains(['.', 'e', 'E']) {
        let (digits, _) = significant(text);
        float(text)
            .filter(|number| digits.len() <= FLOAT_DIGITS && (*number != 0.0 || digits.is_empty()))
            .map(Exact::Float)
    } else {
        let signed = text.parse().map(Exact::Signed);
        signed.or_else(|_| text.parse().map(Exact::Unsigned)).ok()
    }
}

/// A number's digits without the zeros at either end, and the power of ten that they stand before.
fn significant(text: &str) -> (String, Option<i64>) {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = [whole.trim_start_matches('-'), fraction].concat();
    let digits = all_digits.trim_end_matches('0');
    let shift = (all_digits.len() - digits.len()) as i64 - fraction.len() as i64;
    let exponent = exponent
        .parse::<i64>()
        .ok()
        .and_then(|stated| stated.checked_add(shift));
    (digits.trim_start_matches('0').to_owned(), exponent)
}

#[cfg(test)]
mod tests {
    use super::{Exact, exact, integer};

    #[test]
    fn an_integer_is_exact_or_none() {
        for (text, expected) in [
            ("1e2", Some(100)),
            ("-12.50E+1", Some(-125)),
            ("1500e-2", Some(15)),
            ("0.0e99999999999999999999", Some(0)),
            ("9007199254740993.0", Some(9_007_199_254_740_993)),
            ("-9223372036854775808.0", Some(i64::MIN)),
            ("9223372036854775808", None),
            ("1.0000000000000000001", None),
            ("1e-1", None),
            ("1e999", None),
            ("040", None),
            ("+4", None),
            ("4 ", None),
            ("", None),
        ] {
            assert_eq!(integer(text), expected, "{text}");
        }
    }

    #[test]
    fn what_would_be_rounded_is_not_exact() {
        for text in [
            "1e999",
            "1e-999",
            "123456789012345678901234567890",
            "0.1234567890123456789",
        ] {
            assert_eq!(exact(text), None);
        }
        assert_eq!(
            exact("18446744073709551615"),
            Some(Exact::Unsigned(u64::MAX))
        );
        assert_eq!(exact("0.10000000000000001"), Some(Exact::Float(0.1)));
        assert_eq!(exact("1.500000000000000000000"), Some(Exact::Float(1.5)));
    }
}
