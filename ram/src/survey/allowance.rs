//! What policies allow of one operation.

use std::fmt;

use acs_runtime::OperationInfo;

use crate::text::Joined;
use crate::{Doubt, StatementId};

/// An operation that the policies allow, or may allow.
///
/// `Display` gives its name and [`explanation`](Self::explanation).
#[derive(Clone, Debug)]
pub struct Allowance {
    pub(super) operation: OperationInfo,
    pub(super) reach: Reach,
    pub(super) allowed_on: Vec<Place>,
    pub(super) denied_on: Vec<Place>,
    pub(super) doubts: Vec<Doubt>,
    /// The associated actions that are not surely allowed.
    pub(super) lacking: Vec<&'static str>,
}

/// How far an operation is allowed, from the widest to the least certain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reach {
    /// Every call is allowed, in any region and account.
    Everything,
    /// Some call is surely allowed, and others may not be.
    SomeResources,
    /// Whether any call is allowed hangs on a condition, or on something undocumented.
    Conditional,
    /// Its own action is or may be granted, but a call needs another action, which is not.
    Incomplete,
    /// A statement may allow it, but it has no row in the table, or the work passed the budget.
    CannotTell,
}

/// A resource of a statement, as it bears on one operation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub(super) resource: String,
    pub(super) is_negated: bool,
    pub(super) is_conditional: bool,
    pub(super) statement: StatementId,
}

impl Allowance {
    /// The operation.
    pub fn operation(&self) -> &OperationInfo {
        &self.operation
    }

    /// How far it is allowed.
    pub fn reach(&self) -> Reach {
        self.reach
    }

    /// The resources of `Allow` statements that a call may name.
    pub fn allowed_on(&self) -> &[Place] {
        &self.allowed_on
    }

    /// The resources of `Deny` statements that a call may name.
    pub fn denied_on(&self) -> &[Place] {
        &self.denied_on
    }

    /// What a [`Reach::Conditional`] hangs on.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// The associated operations that a call needs too, and that are not surely allowed.
    pub fn lacking(&self) -> &[&'static str] {
        &self.lacking
    }

    /// How far it is allowed, in words that are safe to print. Operations that are allowed alike
    /// have the same words.
    pub fn explanation(&self) -> String {
        let opening = match self.reach {
            Reach::Everything => return "allowed on everything".to_owned(),
            _ if self.allowed_on.is_empty() => {
                return "cannot tell, since the policies are too large".to_owned();
            }
            Reach::SomeResources => "allowed",
            Reach::Conditional => "perhaps allowed",
            Reach::Incomplete | Reach::CannotTell => "named",
        };
        let mut words = format!("{opening} on {}", Joined(&self.allowed_on, ", "));
        if !self.denied_on.is_empty() {
            words += &format!(", but denied on {}", Joined(&self.denied_on, ", "));
        }
        if !self.doubts.is_empty() {
            words += &format!("; that depends on {}", Joined(&self.doubts, ", and on "));
        }
        if !self.lacking.is_empty() {
            words += &format!("; a call also needs {} on `*`", Joined(&self.lacking, ", "));
        }
        match (self.reach, self.operation.authorization) {
            (Reach::CannotTell, None) => words + "; cannot tell, since the table has no row for it",
            (Reach::CannotTell, _) => words + "; cannot tell within the budget of work",
            _ => words,
        }
    }
}

impl Place {
    /// The resource as it is written. For a `NotResource`, those that it lists.
    pub fn resource(&self) -> &str {
        &self.resource
    }

    /// The statement that has it.
    pub fn statement(&self) -> &StatementId {
        &self.statement
    }

    /// Whether the context leaves open if the statement applies.
    pub fn is_conditional(&self) -> bool {
        self.is_conditional
    }
}

impl fmt::Display for Allowance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.operation.action, self.explanation())
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_negated {
            f.write_str("all but ")?;
        }
        write!(f, "`{}`", self.resource.escape_debug())?;
        if self.is_conditional {
            write!(
                f,
                " if the statement at line {} applies",
                self.statement.line()
            )?;
        }
        Ok(())
    }
}
