//! Truth, where the vendor's documentation can be read in several ways.
//!
//! Six open [`Question`]s about matching give 64 [`Reading`]s, and a [`Truth`] has one bit for
//! each. So an allow and a deny are always judged under the same reading, and an answer is in doubt
//! only if two readings disagree on it.

use std::ops::{BitAnd, BitOr, Not};

use crate::Doubt;

/// Something about matching that the vendor does not document.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Question {
    /// Does a wildcard match `:`?
    CrossesColon,
    /// Is `\*` a plain `*`?
    Escapes,
    /// Is an empty field of a pattern a `*`?
    FillsEmptyField,
    /// Do resources ignore case?
    IgnoresCase,
    /// Does a `*` in a call stand for ids, rather than for itself?
    CallHasWildcards,
    /// If so, is it enough that a pattern matches one of those ids?
    OneIdSuffices,
}

impl Question {
    const ALL: [Self; 6] = [
        Self::CrossesColon,
        Self::Escapes,
        Self::FillsEmptyField,
        Self::IgnoresCase,
        Self::CallHasWildcards,
        Self::OneIdSuffices,
    ];

    fn doubt(self) -> Doubt {
        match self {
            Self::CrossesColon => Doubt::WildcardAcrossColon,
            Self::Escapes => Doubt::Escape,
            Self::FillsEmptyField => Doubt::EmptyField,
            Self::IgnoresCase => Doubt::ResourceCase,
            Self::CallHasWildcards | Self::OneIdSuffices => Doubt::WildcardInCall,
        }
    }

    fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// An answer to every [`Question`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading(u8);

impl Reading {
    pub fn says(self, question: Question) -> bool {
        self.0 & question.bit() != 0
    }
}

/// Under which readings something holds. It is open where it is possible but not sure, as a test of
/// a key that the context lacks is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Truth {
    sure: u64,
    possible: u64,
}

impl Truth {
    pub const YES: Self = Self::under(u64::MAX);
    pub const NO: Self = Self::under(0);
    pub const OPEN: Self = Self {
        sure: 0,
        possible: u64::MAX,
    };

    const fn under(readings: u64) -> Self {
        Self {
            sure: readings,
            possible: readings,
        }
    }

    /// Runs `test` once for each way to answer the questions that `matter`, with no to the rest.
    pub fn by_reading(matters: impl Fn(Question) -> bool, test: impl Fn(Reading) -> bool) -> Self {
        let asked = Question::ALL.into_iter().filter(|&asked| matters(asked));
        let mask = asked.fold(0, |mask, question| mask | question.bit());
        let mut readings = 0_u64;
        for reading in 0..64 {
            let alike = reading & mask;
            let holds = if alike == reading {
                test(Reading(reading))
            } else {
                (readings >> alike) & 1 == 1
            };
            readings |= u64::from(holds) << reading;
        }
        Self::under(readings)
    }

    /// Whether one of `truths` holds. It stops at the first that settles that.
    pub fn any(truths: impl IntoIterator<Item = Self>) -> Self {
        let mut any = Self::NO;
        for truth in truths {
            any = any | truth;
            if any.is_sure() {
                break;
            }
        }
        any
    }

    pub fn all(truths: impl IntoIterator<Item = Self>) -> Self {
        !Self::any(truths.into_iter().map(Self::not))
    }

    /// Like `&`, but without the work of `other` if this already fails.
    pub fn and_then(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_possible() {
            self & other()
        } else {
            self
        }
    }

    pub fn is_sure(self) -> bool {
        self.sure == u64::MAX
    }

    pub fn is_possible(self) -> bool {
        self.possible != 0
    }

    /// The readings under which this is open.
    pub fn openness(self) -> Self {
        Self::under(self.possible & !self.sure)
    }

    pub fn is_open(self) -> bool {
        self.openness().is_possible()
    }

    /// The questions whose answer can change this.
    pub fn doubts(self) -> impl Iterator<Item = Doubt> {
        let at = move |reading: u8| ((self.sure >> reading) & 1, (self.possible >> reading) & 1);
        let matters = move |question: &Question| {
            (0..64).any(|reading| at(reading) != at(reading ^ question.bit()))
        };
        Question::ALL
            .into_iter()
            .filter(matters)
            .map(Question::doubt)
    }
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::YES } else { Self::NO }
    }
}

impl BitAnd for Truth {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self {
            sure: self.sure & other.sure,
            possible: self.possible & other.possible,
        }
    }
}

impl BitOr for Truth {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

impl Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            sure: !self.possible,
            possible: !self.sure,
        }
    }
}
