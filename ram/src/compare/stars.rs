//! What the stars of a needed resource stand for, and so how a `Deny` can overlap it.

use acs_runtime::Policy;

use crate::Permission;
use crate::pattern::{Glob, Slashes};
use crate::table::is_id;

/// From the one that can hold least to the one that can hold most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stars {
    /// Each is an id.
    Ids,
    /// The table itself has one at the end, which may stand for all that lies below.
    TablesAtEnd,
    /// The table itself has one in the middle of the path.
    TablesWithin,
    /// One is a name, which may be a path, as an object's key is.
    Names,
}

/// A way to lay a pattern over a needed resource: which stars of each match `/`.
#[derive(Clone, Copy)]
pub(super) struct Way {
    needed: Slashes,
    pattern: Slashes,
}

const fn way(needed: Slashes, pattern: Slashes) -> Way {
    Way { needed, pattern }
}

const PLAIN_IDS: Way = way(Slashes::Never, Slashes::Always);
const LAST_IS_A_PATH: Way = way(Slashes::AtEnd, Slashes::AtEnd);
const ANY_IS_A_PATH: Way = way(Slashes::Always, Slashes::AtEnd);
const ANY_WAY: Way = way(Slashes::Always, Slashes::Always);

impl Stars {
    pub fn of(needed: &Permission, policy: &Policy) -> Self {
        let origins = policy.origins(needed.action(), needed.resource());
        let kinds = origins.into_iter().map(|(arn, open)| {
            if !open.into_iter().all(is_id) {
                Self::Names
            } else if arn.contains("*/") {
                Self::TablesWithin
            } else if arn.ends_with('*') {
                Self::TablesAtEnd
            } else {
                Self::Ids
            }
        });
        kinds.max().unwrap_or(Self::Names)
    }

    /// The ways that give a resource which a call can have.
    pub fn sure_ways(self) -> &'static [Way] {
        match self {
            Self::Ids | Self::TablesAtEnd | Self::TablesWithin => &[PLAIN_IDS],
            Self::Names => &[PLAIN_IDS, LAST_IS_A_PATH],
        }
    }

    /// The way that gives a resource which a call may be unable to have.
    pub fn doubtful_way(self) -> Way {
        match self {
            Self::Ids | Self::TablesAtEnd => LAST_IS_A_PATH,
            Self::TablesWithin => ANY_IS_A_PATH,
            Self::Names => ANY_WAY,
        }
    }

    /// Whether they can turn `needed` into `example`. An id with two slashes, such as
    /// `d-1/group/g-1`, would spell out another kind of resource.
    pub fn can_give(self, needed: &str, example: &str) -> bool {
        let slashes = |text: &str| text.matches('/').count();
        self != Self::Ids || slashes(example) < slashes(needed) + 2
    }

    /// Whether a pattern can overlap them although the evaluator finds that it does not match.
    pub fn reach_past_evaluator(self) -> bool {
        self >= Self::TablesWithin
    }
}

impl Way {
    /// The needed resource and the pattern, each with its rules.
    pub fn lay<'a>(self, mut needed: Glob<'a>, mut pattern: Glob<'a>) -> (Glob<'a>, Glob<'a>) {
        needed.slashes = self.needed;
        pattern.slashes = self.pattern;
        // A path holds a `:` only where the pattern spells one out. Otherwise any two would meet.
        needed.crosses_colon = self.needed == Slashes::Always && !pattern.crosses_colon;
        (needed, pattern)
    }
}
