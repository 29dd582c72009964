//! A parsed policy.

mod equality;
mod error;
mod json;
mod parse;
mod print;
mod statement;

use std::str::FromStr;

pub use error::ParseError;
pub(crate) use statement::{Effect, Selector, Statement};

use error::Problem;

/// A permission policy: one that says what a user, a group or a role may do.
///
/// Parsing takes a policy as people write it: a string in place of a list, `NotAction`, `Sid`, an
/// empty `Condition`, numbers and booleans without quotes, a byte-order mark. It refuses a trust
/// policy, a key that repeats, and an element or an operator that it does not know.
///
/// `{}` prints it compactly and `{:#}` indented, with statements and lists in their own order.
///
/// Two documents are equal, and hash alike, if they differ only in layout, in order, or in what they
/// repeat. Any other difference counts, even in a `Sid` or in the case of an action.
///
/// ```
/// use acs_ram::Document;
///
/// let written: Document = r#"{
///     "Statement": [{"Resource": ["*"], "Action": ["ecs:B", "ecs:A"], "Effect": "Allow"}],
///     "Version": "1"
/// }"#.parse()?;
/// let stored = r#"{"Version":"1","Statement":[{"Effect":"Allow","Action":["ecs:A","ecs:B"],"Resource":"*"}]}"#;
/// assert_eq!(written, stored.parse()?);
/// # Ok::<(), acs_ram::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Document {
    pub(crate) statements: Vec<Statement>,
}

impl Document {
    /// The longest text that is parsed: 1 MiB. RAM itself stores far less.
    pub const MAX_BYTES: usize = 1 << 20;

    /// How deep lists and objects may nest: 16 levels. A valid policy needs six at most.
    pub const MAX_DEPTH: usize = json::MAX_DEPTH;

    /// Parses the contents of a file in UTF-8 or UTF-16, with or without a byte-order mark.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ParseError> {
        check_size(bytes)?;
        let statements = parse::document(&json::decode(bytes)?)?;
        Ok(Self { statements })
    }

    /// The length of the compact document, which is what `to_string` gives.
    pub fn characters(&self) -> usize {
        self.to_string().chars().count()
    }
}

/// How many patterns the policies have, which is about the work of judging one call.
pub(crate) fn count_patterns(policies: &[Document]) -> usize {
    let statements = policies.iter().flat_map(|policy| &policy.statements);
    let counts = statements.map(|it| {
        let values = it.conditions.iter().map(|own| own.values.len().max(1));
        1 + it.actions.patterns.len() + it.resources.patterns.len() + values.sum::<usize>()
    });
    counts.sum()
}

impl FromStr for Document {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        check_size(text.as_bytes())?;
        let statements = parse::document(text)?;
        Ok(Self { statements })
    }
}

fn check_size(bytes: &[u8]) -> Result<(), ParseError> {
    if bytes.len() > Document::MAX_BYTES {
        return Err(ParseError::after(
            "",
            Problem::TooLarge(Document::MAX_BYTES),
        ));
    }
    Ok(())
}
