//! An ARN of the table, with its open places.

use std::collections::BTreeMap;

use acs_runtime::internal::{ArnPart, arn_parts};

/// What is known of each placeholder's value, as a pattern. One that is not listed can be anything.
pub(crate) type Ids = BTreeMap<&'static str, String>;

pub(crate) struct Template {
    pub arn: &'static str,
    pub(super) parts: Vec<Part>,
}

#[derive(Clone, Copy)]
pub(super) enum Part {
    Fixed(char),
    /// A placeholder by name, or a `*` that the table itself has in the ARN.
    Open(Option<&'static str>, Holds),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    /// A region, an account, or one step of a path.
    Id,
    /// A name that may have `/` or `:` in it, such as an object's key.
    Path,
    /// A `*` that ends an ARN of the table. It may stand for all that lies below.
    Rest,
    /// A whole ARN.
    Anything,
}

/// Whether a placeholder is named like an id, rather than like a name that may be a path.
pub(crate) fn is_id(placeholder: &str) -> bool {
    placeholder.to_ascii_lowercase().ends_with("id")
}

/// The ARN with `*` for each placeholder.
pub(super) fn skeleton(arn: &str) -> String {
    let parts = arn_parts(arn).map(|part| match part {
        ArnPart::Fixed(text) => text,
        _ => "*",
    });
    parts.collect()
}

impl Template {
    /// `is_parent` says that the table has other resources below this one.
    pub(super) fn new(arn: &'static str, is_parent: bool) -> Self {
        let mut parts = Vec::new();
        for part in arn_parts(arn) {
            match part {
                ArnPart::Fixed(text) => parts.extend(text.chars().map(|c| match c {
                    '*' => Part::Open(None, Holds::Id),
                    _ => Part::Fixed(c),
                })),
                ArnPart::Region => parts.push(Part::Open(Some("regionId"), Holds::Id)),
                ArnPart::Account => parts.push(Part::Open(Some("accountId"), Holds::Id)),
                ArnPart::Placeholder(name) => parts.push(Part::Open(Some(name), Holds::Id)),
            }
        }
        // The table does not say what a value may hold, so a last name is given the most room.
        match parts.as_mut_slice() {
            [Part::Open(_, holds)] => *holds = Holds::Anything,
            [.., Part::Open(None, holds)] => *holds = Holds::Rest,
            [.., Part::Open(Some(name), holds)] if !is_parent && !is_id(name) => {
                *holds = Holds::Path;
            }
            _ => {}
        }
        Self { arn, parts }
    }

    /// Every ARN that has such ids, with `*` for what is open.
    pub fn family(&self, ids: &Ids) -> String {
        self.fill(ids, |id| id.replace('?', "*"))
    }

    /// One ARN that has such ids, and is like no other that a policy would name.
    pub fn example(&self, ids: &Ids) -> String {
        self.fill(ids, |id| id.replace('?', "~").replace('*', "~~~~~~~~"))
    }

    fn fill(&self, ids: &Ids, write: impl Fn(&str) -> String) -> String {
        let text = |part: &Part| match *part {
            Part::Fixed(c) => c.to_string(),
            Part::Open(None, _) => "*".to_owned(),
            Part::Open(Some(name), _) => write(ids.get(name).map_or("*", String::as_str)),
        };
        self.parts.iter().map(text).collect()
    }
}
