//! Rules out most patterns with a few comparisons of fixed text.

use std::ops::Range;

use super::trigrams::Trigrams;
use crate::text::folded;

/// The fixed text at the start of a pattern, after its last colon, and at its end, and a
/// summary of all of it.
#[derive(Clone, Debug)]
pub(super) struct Screen {
    folded: String,
    start: usize,
    colons: usize,
    last_field: Range<usize>,
    end: usize,
    trigrams: Trigrams,
}

/// What a pattern is matched against: an action, a resource, or a value of the context.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subject {
    text: String,
    folded: String,
    /// Where the first and the last star are, if they stand for something.
    stars: Option<(usize, usize)>,
    /// From the start of each field to the next star, or to the end.
    fields: Vec<Range<usize>>,
    trigrams: Trigrams,
}

impl Subject {
    /// An action or a resource of a call, where a `*` may stand for any id.
    pub fn new(text: &str) -> Self {
        Self::with_stars(text, text.contains('*'))
    }

    /// Text in which `*` is a character like any other.
    pub fn plain(text: &str) -> Self {
        Self::with_stars(text, false)
    }

    fn with_stars(text: &str, has_stars: bool) -> Self {
        let folded = folded(text);
        let stars = folded.find('*').zip(folded.rfind('*'));
        let (mut fields, mut end) = (Vec::new(), folded.len());
        for (at, c) in folded.char_indices().rev() {
            match c {
                '*' if has_stars => end = at,
                ':' => fields.push(at + 1..end),
                _ => {}
            }
        }
        fields.push(0..end);
        fields.reverse();
        Self {
            text: text.to_owned(),
            stars: stars.filter(|_| has_stars),
            trigrams: Trigrams::of([folded.as_str()]),
            folded,
            fields,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn folded(&self) -> &str {
        &self.folded
    }

    pub fn has_stars(&self) -> bool {
        self.stars.is_some()
    }

    /// Whether the text of `field` can begin with `fixed`.
    fn can_start(&self, field: &Range<usize>, fixed: &[u8]) -> bool {
        let known = &self.folded.as_bytes()[field.clone()];
        known.starts_with(fixed) || (field.end < self.folded.len() && fixed.starts_with(known))
    }

    fn can_end(&self, fixed: &[u8]) -> bool {
        let after_stars = self.stars.map_or(0, |(_, last)| last + 1);
        let known = &self.folded.as_bytes()[after_stars..];
        known.ends_with(fixed) || (self.has_stars() && fixed.ends_with(known))
    }
}

impl Screen {
    pub fn new(pattern: &str) -> Self {
        const WILDCARDS: [char; 2] = ['*', '?'];
        let folded = folded(pattern);
        let fixed_until = |at: usize| {
            folded[at..]
                .find(WILDCARDS)
                .map_or(folded.len(), |n| at + n)
        };
        let last_field = folded.rfind(':').map_or(0, |colon| colon + 1);
        Self {
            start: fixed_until(0),
            colons: folded.matches(':').count(),
            last_field: last_field..fixed_until(last_field),
            end: folded.rfind(WILDCARDS).map_or(0, |at| at + 1),
            trigrams: Trigrams::of(folded.split(WILDCARDS)),
            folded,
        }
    }

    /// False only if the subject, as it is written, lacks some of the pattern's fixed text.
    pub fn may_be_in(&self, subject: &Subject) -> bool {
        self.trigrams.may_be_in(&subject.trigrams)
    }

    /// False only if the pattern matches under no reading.
    pub fn lets_through(&self, subject: &Subject) -> bool {
        if !subject.has_stars() && !self.may_be_in(subject) {
            return false;
        }
        let own = self.folded.as_bytes();
        // Each colon of the pattern takes one of the subject's.
        let mut late_fields = subject.fields.iter().skip(self.colons);
        subject.text == "*"
            || (subject.can_end(&own[self.end..])
                && late_fields.any(|field| subject.can_start(field, &own[self.last_field.clone()]))
                && subject.can_start(&subject.fields[0], &own[..self.start]))
    }
}
