//! A pattern of a policy, matched under every reading of the documentation.

mod glob;
mod subject;

pub(crate) use glob::{Glob, Offsets, Slashes, Token};
pub(crate) use subject::Subject;

use crate::text::folded;
use crate::truth::{Question, Reading, Truth};

/// What a pattern is for, which decides the rules that are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It ignores case.
    Action,
    Resource,
    /// A value of `StringLike`. It respects case, and has no fields.
    Value,
}

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    purpose: Purpose,
    text: String,
    /// With a `*` for whatever a reading may take for one.
    widest: String,
    /// The last word of its fixed text, in lower case. Most subjects lack it, and that is quick to see.
    last_word: String,
    matches_everything: bool,
    has_empty_field: bool,
    has_escape: bool,
    has_variable: bool,
}

impl Pattern {
    pub fn new(purpose: Purpose, text: &str) -> Self {
        let has_empty_field = purpose == Purpose::Resource && fill_empty_fields(text) != text;
        let mut widest = replace_variables(text)
            .replace("\\*", "*")
            .replace("\\?", "*");
        if has_empty_field {
            widest = fill_empty_fields(&widest);
        }
        let mut words = widest.rsplit(['*', '?', '/', ':']);
        Self {
            purpose,
            last_word: folded(words.find(|word| !word.is_empty()).unwrap_or("")),
            text: text.to_owned(),
            widest,
            matches_everything: !text.is_empty() && text.bytes().all(|byte| byte == b'*'),
            has_empty_field,
            has_escape: text.contains("\\*") || text.contains("\\?"),
            has_variable: has_variable(text),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn matches_everything(&self) -> bool {
        self.matches_everything
    }

    /// It is open only if the pattern has a variable.
    pub fn matches(&self, subject: &Subject) -> Truth {
        if !subject.has_stars() && !subject.folded().contains(&self.last_word) {
            return Truth::NO;
        }
        if self.plainly_matches(subject) {
            return Truth::YES;
        }
        let text = subject.as_str();
        let widest = self.widest();
        if !(widest.matches(text) || (subject.has_stars() && widest.meets(text))) {
            return Truth::NO;
        }
        if self.has_variable {
            return Truth::OPEN;
        }
        let filled = fill_empty_fields(&self.text);
        Truth::by_reading(
            |question| self.raises(question, subject),
            |reading| self.matches_under(reading, &filled, text),
        )
    }

    /// Whether it matches even by the strictest reading. That is quicker to say than `matches`.
    pub fn plainly_matches(&self, subject: &Subject) -> bool {
        let test = if subject.has_stars() {
            Glob::covers
        } else {
            Glob::matches
        };
        let passes = |glob| test(&glob, subject.as_str());
        self.matches_everything || self.narrowest().is_some_and(passes)
    }

    /// What every reading matches, unless that is too little to say.
    pub fn narrowest(&self) -> Option<Glob<'_>> {
        (!self.has_escape && !self.has_variable).then(|| self.by_known_rules())
    }

    /// At least all that any reading matches.
    pub fn widest(&self) -> Glob<'_> {
        Glob {
            ignores_case: self.purpose != Purpose::Value,
            ..Glob::loose(&self.widest)
        }
    }

    fn by_known_rules(&self) -> Glob<'_> {
        Glob {
            crosses_colon: self.purpose == Purpose::Value || self.matches_everything,
            ignores_case: self.purpose == Purpose::Action,
            ..Glob::strict(&self.text)
        }
    }

    fn raises(&self, question: Question, subject: &Subject) -> bool {
        match question {
            Question::CrossesColon => self.purpose != Purpose::Value,
            Question::Escapes => self.has_escape,
            Question::FillsEmptyField => self.has_empty_field,
            Question::IgnoresCase => self.purpose == Purpose::Resource,
            Question::CallHasWildcards | Question::OneIdSuffices => subject.has_stars(),
        }
    }

    fn matches_under(&self, reading: Reading, filled: &str, text: &str) -> bool {
        let mut glob = self.by_known_rules();
        glob.crosses_colon |= reading.says(Question::CrossesColon);
        glob.escapes |= reading.says(Question::Escapes);
        glob.ignores_case |= reading.says(Question::IgnoresCase);
        if reading.says(Question::FillsEmptyField) {
            glob.text = filled;
        }
        if !reading.says(Question::CallHasWildcards) {
            glob.matches(text)
        } else if reading.says(Question::OneIdSuffices) {
            glob.meets(text)
        } else {
            glob.covers(text)
        }
    }
}

pub(crate) fn has_variable(text: &str) -> bool {
    split_at_variable(text).is_some()
}

/// With `*` for each `${...}`.
pub(crate) fn replace_variables(mut text: &str) -> String {
    let mut replaced = String::new();
    while let Some((before, after)) = split_at_variable(text) {
        replaced.extend([before, "*"]);
        text = after;
    }
    replaced + text
}

fn split_at_variable(text: &str) -> Option<(&str, &str)> {
    let (before, rest) = text.split_once("${")?;
    Some((before, rest.split_once('}')?.1))
}

/// With `*` for each of an ARN's five fields that is empty.
fn fill_empty_fields(arn: &str) -> String {
    let fields = arn.splitn(5, ':');
    let filled = fields.map(|field| if field.is_empty() { "*" } else { field });
    filled.collect::<Vec<_>>().join(":")
}
