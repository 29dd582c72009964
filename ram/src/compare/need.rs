//! Finds the gaps in one needed permission.

use std::collections::HashSet;

use acs_runtime::Policy;

use super::stars::Stars;
use super::suspects::{Suspect, Suspects};
use super::{Comparison, Gap};
use crate::budget::Budget;
use crate::document::count_patterns;
use crate::evaluate::decide;
use crate::{Context, Document, Doubt, Permission, Verdict};

/// One permission that `policy` grants, and all that it is judged by.
pub(super) struct Need<'a> {
    pub permission: Permission,
    pub policy: &'a Policy,
    pub given: &'a [Document],
    pub context: &'a Context,
}

impl Need<'_> {
    pub fn check(&self, comparison: &mut Comparison, budget: &mut Budget) {
        let needed = &self.permission;
        let whole = self.gap_at(needed.resource());
        // A lone `*` stands for no id: it is what RAM checks for an action without resources.
        let has_ids = needed.resource.has_stars() && needed.resource() != "*";
        if !has_ids || whole.as_ref().is_some_and(|gap| gap.is(Verdict::Denied)) {
            comparison.gaps.extend(whole);
            return;
        }
        let stars = Stars::of(needed, self.policy);
        if whole.is_none() && !stars.reach_past_evaluator() {
            return;
        }

        let (suspects, is_complete) = self.suspects(stars, budget);
        if !is_complete {
            comparison.undecided.push(needed.clone());
        }
        let (mut seen, mut has_missing) = (HashSet::new(), false);
        for suspect in suspects {
            // A pattern in doubt can spare the example and still touch another resource.
            let Some(gap) = self.gap_for(&suspect).or_else(|| whole.clone()) else {
                continue;
            };
            let is_missing = gap.is(Verdict::NotAllowed);
            if !(is_missing && has_missing) && seen.insert(gap.example.clone()) {
                has_missing |= is_missing;
                comparison.gaps.push(gap);
            }
        }
    }

    /// The resources to judge, and whether the budget sufficed to find them all.
    fn suspects(&self, stars: Stars, budget: &mut Budget) -> (Vec<Suspect>, bool) {
        let suspects = Suspects::new(&self.permission, stars, self.given, self.context);
        let cost_of_call = count_patterns(self.given);
        // The denies first, as those searches are short.
        let mut denied = Vec::new();
        let of_denies = suspects.denies.iter().try_for_each(|pattern| {
            let Some(suspect) = suspects.denied(pattern, budget)? else {
                return Ok(());
            };
            denied.push(suspect);
            budget.spend(cost_of_call)
        });
        let not_allowed = suspects.not_allowed(budget);
        let is_complete = of_denies.is_ok() && not_allowed.is_ok();
        let not_allowed = not_allowed.into_iter().flatten();
        (not_allowed.chain(denied).collect(), is_complete)
    }

    fn gap_for(&self, suspect: &Suspect) -> Option<Gap> {
        let mut gap = self.gap_at(&suspect.resource)?;
        if suspect.is_doubtful && !gap.is(Verdict::NotAllowed) {
            gap.decision = gap.decision.hanging_on(Doubt::SeparatorInId);
        }
        Some(gap)
    }

    fn gap_at(&self, resource: &str) -> Option<Gap> {
        let example = Permission::new(self.permission.action(), resource);
        let decision = decide(self.given, &example, self.context);
        (decision.verdict() != Verdict::Allowed).then(|| Gap {
            needed: self.permission.clone(),
            example,
            decision,
        })
    }
}
