//! What a description says, above all the numbers that it states.

use crate::import::draft::Schema;
use crate::import::spelling::contains_any;

/// Words that may stand between a phrase and its number.
const FILLERS: &[&str] = &[
    "allowed", "an", "at", "be", "between", "from", "integer", "integers", "is", "limit", "number",
    "of", "page", "range", "size", "the", "to", "value", "values", "为", "值", "是", "第",
];

/// A description in lower case, without the marks of emphasis.
pub(super) struct Prose(String);

impl Prose {
    pub(super) fn of(schema: &Schema) -> Self {
        Self(schema.prose().to_lowercase().replace(['*', '`', '\\'], ""))
    }

    pub(super) fn has_any(&self, phrases: &[&str]) -> bool {
        contains_any(&self.0, phrases)
    }

    pub(super) fn first_page(&self) -> Option<i64> {
        let from_zero = [
            "zero-based",
            "0-based",
            "from zero",
            "0 indicates the first",
            "0 is the first",
            "0表示第一页",
        ];
        if self.has_any(&from_zero) {
            return Some(0);
        }
        self.number_after(&[
            "start",
            "starts",
            "starting",
            "begin",
            "begins",
            "beginning",
            "counted",
            "counting",
            "numbered",
            "first page",
            "起始",
            "从",
        ])
    }

    pub(super) fn default(&self) -> Option<i64> {
        self.number_after(&["default", "defaults", "默认"])
    }

    pub(super) fn minimum(&self) -> Option<i64> {
        let inclusive = self.number_after(&["minimum", "greater than or equal", "最小"]);
        let exclusive = || self.number_after(&["greater than"])?.checked_add(1);
        inclusive
            .or_else(exclusive)
            .or_else(|| self.ranges().next().map(|(low, _)| low))
    }

    /// `None` also if it gives two that differ.
    pub(super) fn maximum(&self) -> Option<i64> {
        let phrases = ["maximum", "max", "up to", "at most", "exceed", "最大"];
        let stated = self.numbers_after(&phrases);
        let alone = stated.filter_map(|(number, rest)| range_end(rest).or(Some(number)));
        let mut maxima = alone.chain(self.ranges().map(|(_, high)| high));
        let first = maxima.next()?;
        maxima.all(|other| other == first).then_some(first)
    }

    fn ranges(&self) -> impl Iterator<Item = (i64, i64)> {
        self.numbers_after(&["valid value", "valid values", "range", "ranges", "范围"])
            .filter_map(|(low, rest)| Some((low, range_end(rest)?)))
    }

    fn number_after(&self, phrases: &[&str]) -> Option<i64> {
        self.numbers_after(phrases).next().map(|(number, _)| number)
    }

    /// Each number that follows one of `phrases`, and the text after it.
    fn numbers_after(&self, phrases: &[&str]) -> impl Iterator<Item = (i64, &str)> {
        let found = phrases
            .iter()
            .flat_map(|phrase| self.0.match_indices(phrase));
        found.filter_map(|(at, phrase)| leading_number(after_fillers(&self.0[at + phrase.len()..])))
    }
}

fn after_fillers(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', ':', '：', '[', '(']);
        let rest = FILLERS.iter().find_map(|filler| {
            let rest = text.strip_prefix(filler)?;
            (!rest.starts_with(|next: char| next.is_ascii_alphabetic())).then_some(rest)
        });
        match rest {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// Reads `1,000` as one number.
fn leading_number(text: &str) -> Option<(i64, &str)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(text);
    while text[end..].strip_prefix(',').map(digits) == Some(3) && text[end + 1..].starts_with('0') {
        end += ",000".len();
    }
    let number = text[..end].replace(',', "").parse().ok()?;
    Some((number, &text[end..]))
}

/// The 50 of ` to 50` or `, 50]`, which follow the start of a range.
fn range_end(text: &str) -> Option<i64> {
    let text = text.trim_start();
    if let Some(rest) = text.strip_prefix(',') {
        let (end, rest) = leading_number(rest.trim_start())?;
        return rest.starts_with(']').then_some(end);
    }
    let joints = ["to", "and", "-", "~", "～", "–", "到", "至"];
    let rest = joints.iter().find_map(|joint| text.strip_prefix(joint))?;
    leading_number(rest.trim_start()).map(|(end, _)| end)
}

#[cfg(test)]
mod tests {
    use super::{Prose, Schema};

    fn prose(text: &str) -> Prose {
        Prose::of(&Schema {
            description: Some(text.to_owned()),
            ..Schema::default()
        })
    }

    #[test]
    fn a_maximum_is_read_unless_two_differ() {
        for (text, maximum) in [
            (
                "Valid values: **1** to **50**. Default value: 10.",
                Some(50),
            ),
            ("Rows, with a maximum value of 1,000.", Some(1000)),
            ("Valid values: \\[1,100].", Some(100)),
            ("Maximum value: 1 to 20.", Some(20)),
            ("取值范围：1~30。", Some(30)),
            ("Valid values: 1 to 50. Maximum value: 100.", None),
            ("Valid values: 30, 50, and 100.", None),
            ("Default value: 10.", None),
        ] {
            assert_eq!(prose(text).maximum(), maximum, "{text}");
        }
    }

    #[test]
    fn the_first_page_is_read() {
        for (text, first) in [
            ("Pages start from page 1. Default value: 0.", Some(1)),
            ("The page, starting at `0`.", Some(0)),
            ("A zero-based index.", Some(0)),
            ("页码，从0开始。", Some(0)),
            ("It must be greater than 0.", None),
        ] {
            assert_eq!(prose(text).first_page(), first, "{text}");
        }
    }
}
