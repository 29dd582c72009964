//! What a resource's ARN template says: its placeholders, and how it compares with another.

use crate::Resource;
use crate::operation::{ArnPart, arn_parts};

impl Resource {
    /// The placeholders that the caller does not fill.
    pub(super) fn placeholders(&self) -> impl Iterator<Item = &'static str> {
        arn_parts(self.arn).filter_map(ArnPart::placeholder)
    }

    pub(super) fn has(&self, placeholder: &str) -> bool {
        self.placeholders().any(|name| name == placeholder)
    }

    /// The request parameter that fills `placeholder`, if the spec knows of one.
    pub(super) fn parameter(&self, placeholder: &'static str) -> Option<&'static str> {
        let renamed = self.from.iter().find(|(name, _)| *name == placeholder);
        renamed.map_or(Some(placeholder), |(_, parameter)| *parameter)
    }

    /// The request parameters that fill its placeholders.
    pub(super) fn parameters(&self) -> impl Iterator<Item = &'static str> {
        self.placeholders().filter_map(|name| self.parameter(name))
    }

    /// Whether this is `other` with `*` for an id, as `trail/*` is for `trail/{#TrailName}`.
    pub(super) fn is_wildcard_of(&self, other: &Self) -> bool {
        let depth = |arn: &str| arn.matches('/').count();
        depth(self.arn) == depth(other.arn)
            && matches(self.arn, other.arn)
            && other.placeholders().any(|name| !self.has(name))
    }

    /// Whether this, with `*` for every placeholder, grants all that `other` could.
    pub(super) fn can_cover(&self, other: &Self) -> bool {
        let widest: String = arn_parts(self.arn)
            .map(|part| match part {
                ArnPart::Fixed(text) => text,
                _ => "*",
            })
            .collect();
        matches(&widest, other.arn)
    }
}

/// As in RAM, `*` stands for any text, `/` included.
pub(super) fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, after_start)) = pattern.split_once('*') else {
        return pattern == text;
    };
    let (middle, end) = after_start.rsplit_once('*').unwrap_or(("", after_start));
    let between = text
        .strip_prefix(start)
        .and_then(|rest| rest.strip_suffix(end));
    let find_all = |between| {
        middle.split('*').try_fold(between, |rest: &str, piece| {
            rest.split_once(piece).map(|(_, after)| after)
        })
    };
    between.and_then(find_all).is_some()
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_stands_for_any_text() {
        for pattern in ["a/b/c", "*", "a/*", "*/c", "a/*/c", "*a*b*c*", "a/b/c*"] {
            assert!(matches(pattern, "a/b/c"), "{pattern}");
        }
        for pattern in ["", "a/b", "b*", "*b", "*c*a*", "a/b*b/c"] {
            assert!(!matches(pattern, "a/b/c"), "{pattern}");
        }
    }
}
