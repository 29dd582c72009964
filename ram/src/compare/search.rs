//! Finds a resource that some patterns match and others do not.

use std::collections::{HashSet, VecDeque};

use crate::budget::{Budget, OutOfBudget};
use crate::pattern::{Glob, Offsets, Token};

/// A search for text that `needed` and `wanted` match, and none of `avoided` does.
#[derive(Clone, Copy)]
pub(super) struct ResourceSearch<'a> {
    pub needed: Glob<'a>,
    pub wanted: Glob<'a>,
    pub avoided: &'a [Glob<'a>],
    /// A character that none of `avoided` names. Where there is a choice, no other avoids more.
    pub filler: char,
}

/// How far some text has got in each pattern.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Progress {
    needed: usize,
    wanted: usize,
    avoided: Vec<Offsets>,
}

impl ResourceSearch<'_> {
    /// Such text, without an empty id if that can be had.
    pub fn example(&self, budget: &mut Budget) -> Result<Option<String>, OutOfBudget> {
        let Some(shortest) = self.shortest(budget)? else {
            return Ok(None);
        };
        let text = &self.needed.text.replace('*', "?*");
        let needed = Glob {
            text,
            ..self.needed
        };
        let with_ids = ResourceSearch { needed, ..*self }.shortest(budget);
        Ok(Some(with_ids.ok().flatten().unwrap_or(shortest)))
    }

    /// Breadth first. The ways to stand in all of `avoided` at once can be exponentially many.
    fn shortest(&self, budget: &mut Budget) -> Result<Option<String>, OutOfBudget> {
        let start = Progress {
            needed: 0,
            wanted: 0,
            avoided: self.avoided.iter().map(|own| own.offsets_from(0)).collect(),
        };
        let mut seen = HashSet::from([start.clone()]);
        let mut queue = VecDeque::from([(start, String::new())]);
        while let Some((progress, text)) = queue.pop_front() {
            let needed = self.needed.offsets_from(progress.needed);
            let wanted = self.wanted.offsets_from(progress.wanted);
            let mut avoided = self.avoided.iter().zip(&progress.avoided);
            if self.needed.is_done(&needed)
                && self.wanted.is_done(&wanted)
                && !avoided.any(|(glob, offsets)| glob.is_done(offsets))
            {
                return Ok(Some(text));
            }
            let offsets: usize = progress.avoided.iter().map(|own| own.len() + 1).sum();
            // The text is copied too, so it counts towards the bound on memory.
            let steps = 1 + offsets + text.len() / 16;
            budget.spend(
                steps
                    .saturating_mul(needed.len())
                    .saturating_mul(wanted.len()),
            )?;
            for &needed in &needed {
                for &wanted in &wanted {
                    if let Some((next, c)) = self.step(needed, wanted, &progress.avoided)
                        && seen.insert(next.clone())
                    {
                        queue.push_back((next, format!("{text}{c}")));
                    }
                }
            }
        }
        Ok(None)
    }

    fn step(&self, needed: usize, wanted: usize, avoided: &[Offsets]) -> Option<(Progress, char)> {
        let c = match (self.needed.token(needed)?.0, self.wanted.token(wanted)?.0) {
            (Token::Char(c), _) | (_, Token::Char(c)) => c,
            _ => self.filler,
        };
        let advance = |(glob, offsets): (&Glob<'_>, &Offsets)| {
            let mut next = Offsets::new();
            glob.advance(offsets, c, &mut next);
            next
        };
        let next = Progress {
            needed: self.needed.step(needed, c)?,
            wanted: self.wanted.step(wanted, c)?,
            avoided: self.avoided.iter().zip(avoided).map(advance).collect(),
        };
        Some((next, c))
    }
}
