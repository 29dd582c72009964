//! The answer for all that a program needs.

use std::fmt;

use crate::text::Joined;
use crate::{Decision, Permission, Verdict};

/// Whether the given policies allow all that is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Coverage {
    /// Every needed call is allowed.
    Covered,
    /// Some needed call is denied or not allowed.
    Gaps,
    /// No needed call is sure to be refused, but some are [`Conditional`](Verdict::Conditional).
    Conditional,
    /// No sure gap was found before the work passed [`Comparison::BUDGET`].
    CannotTell,
}

/// A [`Coverage`] with its reasons. It displays with one line for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Comparison {
    pub(super) gaps: Vec<Gap>,
    pub(super) undecided: Vec<Permission>,
}

/// A needed permission that is not allowed in full, with one call that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub(super) needed: Permission,
    pub(super) example: Permission,
    pub(super) decision: Decision,
}

impl Comparison {
    /// The most steps that one comparison spends on searching under needed wildcards. A step moves
    /// one pattern on by one character. No one permission takes more than a fifth.
    pub const BUDGET: usize = 5_000_000;

    /// The answer.
    pub fn coverage(&self) -> Coverage {
        let is_sure = |gap: &Gap| !gap.is(Verdict::Conditional);
        if self.gaps.iter().any(is_sure) {
            Coverage::Gaps
        } else if !self.undecided.is_empty() {
            Coverage::CannotTell
        } else if !self.gaps.is_empty() {
            Coverage::Conditional
        } else {
            Coverage::Covered
        }
    }

    /// What is denied, not allowed or in doubt. A needed wildcard has a gap for each pattern that
    /// denies some of it, and one if the patterns that allow leave some of it out.
    pub fn gaps(&self) -> &[Gap] {
        &self.gaps
    }

    /// The needed permissions on which the budget ran out. They may have further gaps.
    pub fn undecided(&self) -> &[Permission] {
        &self.undecided
    }
}

impl Gap {
    /// The permission as it is needed, wildcards and all.
    pub fn needed(&self) -> &Permission {
        &self.needed
    }

    /// One call of those, or all of them if none is allowed. Where any id would do, it has a made-up
    /// one such as `x`.
    pub fn example(&self) -> &Permission {
        &self.example
    }

    /// What the given policies say of the example. It is never [`Allowed`](Verdict::Allowed).
    pub fn decision(&self) -> &Decision {
        &self.decision
    }

    pub(super) fn is(&self, verdict: Verdict) -> bool {
        self.decision.verdict() == verdict
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.coverage() == Coverage::Covered {
            return f.write_str("covered: all that is needed is allowed");
        }
        let out_of_budget = |needed| format!("cannot tell within the budget: {needed}");
        let gaps = self.gaps.iter().map(Gap::to_string);
        let lines = gaps.chain(self.undecided.iter().map(out_of_budget));
        Joined(&Vec::from_iter(lines), "\n").fmt(f)
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.decision)?;
        if self.example != self.needed {
            write!(f, " (an example of the needed {})", self.needed)?;
        }
        Ok(())
    }
}
