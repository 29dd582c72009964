//! The answer for one call.

use std::fmt;
use std::sync::Arc;

use crate::document::Statement;
use crate::text::Joined;
use crate::{Doubt, Permission};

/// Whether the policies allow a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// All that the call needs is allowed, and none of it is denied.
    Allowed,
    /// A `Deny` statement applies, so no further policy can allow the call.
    Denied,
    /// Something that the call needs is not allowed, and no `Deny` is sure to apply.
    NotAllowed,
    /// The call may or may not be allowed. [`Decision::doubts`] says on what that hangs.
    Conditional,
}

/// A [`Verdict`] with its reasons. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Decision {
    pub(super) verdict: Verdict,
    pub(super) statements: Vec<StatementId>,
    pub(super) permissions: Vec<Permission>,
    pub(super) doubts: Vec<Doubt>,
}

/// Where a statement is. It displays with numbers from 1, as people count.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StatementId {
    policy: usize,
    index: usize,
    line: usize,
    sid: Option<Arc<str>>,
}

impl Decision {
    /// The answer.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The statements that allowed or denied the call, or that may. A call that is
    /// [`NotAllowed`](Verdict::NotAllowed) has none.
    pub fn statements(&self) -> &[StatementId] {
        &self.statements
    }

    /// What is denied, missing or in doubt. An allowed call has none.
    pub fn permissions(&self) -> &[Permission] {
        &self.permissions
    }

    /// What a [`Conditional`](Verdict::Conditional) answer hangs on. Any other has none.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// This refusal, of a call that can be made only if `doubt` turns out so.
    pub(crate) fn hanging_on(mut self, doubt: Doubt) -> Self {
        self.verdict = Verdict::Conditional;
        self.doubts.push(doubt);
        self
    }
}

impl StatementId {
    pub(crate) fn new(policy: usize, index: usize, statement: &Statement) -> Self {
        Self {
            policy,
            index,
            line: statement.line,
            sid: statement.sid.clone(),
        }
    }

    /// The index of its document among those that were given, from 0.
    pub fn policy(&self) -> usize {
        self.policy
    }

    /// Its index in that document, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its `Sid`, if it has one.
    pub fn sid(&self) -> Option<&str> {
        self.sid.as_deref()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Allowed => "allowed",
            Self::Denied => "denied",
            Self::NotAllowed => "not allowed",
            Self::Conditional => "conditional",
        })
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = self.verdict;
        let statements = Joined(&self.statements, ", ");
        let permissions = Joined(&self.permissions, ", ");
        match verdict {
            Verdict::Allowed => write!(f, "{verdict} by {statements}"),
            Verdict::Denied => write!(f, "{verdict} by {statements}: {permissions}"),
            Verdict::NotAllowed => write!(f, "{verdict}: missing {permissions}"),
            Verdict::Conditional => {
                let doubts = Joined(&self.doubts, ", and on ");
                write!(
                    f,
                    "{verdict}: {permissions} depends on {doubts}; see {statements}"
                )
            }
        }
    }
}

impl fmt::Display for StatementId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "statement {} of policy {} (",
            self.index + 1,
            self.policy + 1
        )?;
        if let Some(sid) = &self.sid {
            write!(f, "`{}`, ", sid.escape_debug())?;
        }
        write!(f, "line {})", self.line)
    }
}
