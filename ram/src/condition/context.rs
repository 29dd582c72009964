//! What is known of a call's circumstances.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::net::Ipv4Addr;

use acs_runtime::jiff::Timestamp;

use super::cause::Cause;
use super::number::Number;
use super::time;
use crate::pattern::Subject;
use crate::text::folded;

/// The values of condition keys for one call, such as `acs:SourceIp` or `acs:MFAPresent`.
///
/// A key that it lacks is unknown, not absent: an answer that hangs on one is
/// [`Conditional`](crate::Verdict::Conditional). Not even `acs:CurrentTime` is filled in for you.
#[derive(Clone, Default)]
pub struct Context {
    values: BTreeMap<String, Fact>,
}

/// The value of a key, read ahead of time in every form that an operator may ask for.
#[derive(Clone)]
pub(super) struct Fact {
    pub text: Subject,
    pub number: Option<Number>,
    pub time: Option<Timestamp>,
    pub address: Option<Ipv4Addr>,
    is_list: bool,
    /// Why it may not be the value that RAM tests.
    doubt: Option<Cause>,
}

impl Context {
    /// A context in which every key is unknown.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the value of a key, in place of any that it had.
    ///
    /// Write it as a policy would: `true`, `10`, `10.0.0.7`, `2025-06-01T17:00:00+08:00`.
    #[must_use]
    pub fn with(self, key: impl Into<String>, value: impl fmt::Display) -> Self {
        self.with_values(key, [value])
    }

    /// Sets a key that holds a list, in place of any value that it had.
    ///
    /// The vendor does not document how a list is compared, so a test of a key with several values
    /// is [in doubt](crate::Doubt::SeveralValues). A key with none is unknown.
    #[must_use]
    pub fn with_values(
        mut self,
        key: impl Into<String>,
        values: impl IntoIterator<Item = impl fmt::Display>,
    ) -> Self {
        let key = key.into();
        let values: BTreeSet<_> = values.into_iter().map(|it| it.to_string()).collect();
        if values.is_empty() {
            self.values.remove(&key);
            return self;
        }
        let is_list = values.len() > 1;
        let text = Vec::from_iter(values).join(", ");
        let folded_key = folded(&key);
        let value = Fact {
            text: Subject::plain(&text),
            number: Number::parse(&text),
            time: time::parse(&text),
            address: text.parse().ok(),
            is_list,
            doubt: None,
        };
        self.values.insert(key, value);

        let spellings = self.values.iter_mut();
        let spellings = spellings.filter(|(key, _)| folded(key) == folded_key);
        let values: Vec<_> = spellings.map(|(_, value)| value).collect();
        let do_differ = values.iter().any(|value| value.text.as_str() != text);
        for value in values {
            value.doubt = do_differ.then_some(Cause::KeyCase);
        }
        self
    }

    pub(super) fn get(&self, key: &str) -> Result<&Fact, Cause> {
        let value = self.values.get(key).ok_or(Cause::MissingKey)?;
        if value.is_list {
            return Err(Cause::SeveralValues);
        }
        value.doubt.map_or(Ok(value), Err)
    }

    pub(super) fn has_in_any_case(&self, key: &str) -> bool {
        self.values.keys().any(|own| folded(own) == folded(key))
    }

    /// The context of one resource of a call that has so many. Among several, a key may or may not
    /// go with it.
    pub(crate) fn for_one_of(&self, resources: usize) -> Cow<'_, Self> {
        self.doubting(|key| resources > 1 && may_describe_a_resource(key))
    }

    /// The context of an associated operation. The keys of its own service are taken to be its own.
    pub(crate) fn for_associated(&self, action: &str) -> Cow<'_, Self> {
        let service = action.split_inclusive(':').next().unwrap_or(action);
        self.doubting(|key| may_describe_a_resource(key) && !starts_with(key, service))
    }

    fn doubting(&self, is_in_doubt: impl Fn(&str) -> bool) -> Cow<'_, Self> {
        if !self.values.keys().any(|key| is_in_doubt(key)) {
            return Cow::Borrowed(self);
        }
        let mut context = self.clone();
        for (key, value) in &mut context.values {
            if is_in_doubt(key) {
                value.doubt.get_or_insert(Cause::KeyOfOneResource);
            }
        }
        Cow::Owned(context)
    }
}

/// The other common keys describe the caller or the request.
fn may_describe_a_resource(key: &str) -> bool {
    !starts_with(key, "acs:") || starts_with(key, "acs:Resource")
}

fn starts_with(key: &str, start: &str) -> bool {
    let own = key.get(..start.len());
    own.is_some_and(|own| own.eq_ignore_ascii_case(start))
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.values.iter();
        let entries = values.map(|(key, value)| (key, value.text.as_str()));
        f.debug_map().entries(entries).finish()
    }
}
