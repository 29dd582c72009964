//! Looks for one call of an operation that the policies allow.
//!
//! Every allowed call lies where an `Allow` overlaps each of its ARNs. The search goes through those
//! overlaps, and lets the evaluator judge each: first as a whole, and then by one made-up call.

use crate::budget::{Budget, OutOfBudget};
use crate::document::count_patterns;
use crate::pattern::Pattern;
use crate::table::{Ids, Template};
use crate::{Access, Context, Decision, Document, Doubt, Verdict, evaluate};

/// The steps that one operation may take.
const BUDGET: usize = 100_000;

pub(super) struct CallSearch<'a> {
    policies: &'a [Document],
    context: &'a Context,
    action: &'a str,
    /// The resources of the `Allow` statements that may apply.
    patterns: &'a [Pattern],
    /// The steps that judging one call takes.
    cost_of_call: usize,
    budget: Budget,
    /// What the calls that may be allowed hang on, if there are any.
    pub doubts: Option<Vec<Doubt>>,
}

impl<'a> CallSearch<'a> {
    pub fn new(
        policies: &'a [Document],
        context: &'a Context,
        action: &'a str,
        patterns: &'a [Pattern],
    ) -> Self {
        Self {
            policies,
            context,
            action,
            patterns,
            cost_of_call: count_patterns(policies),
            budget: Budget(BUDGET),
            doubts: None,
        }
    }

    /// Whether some call on these resources is surely allowed.
    pub fn allows_some(&mut self, call: &[Template]) -> Result<bool, OutOfBudget> {
        self.complete(call, 0, &Ids::new())
    }

    /// The first `done` resources of the call overlap an `Allow` if it has these `ids`.
    fn complete(&mut self, call: &[Template], done: usize, ids: &Ids) -> Result<bool, OutOfBudget> {
        let Some(next) = call.get(done) else {
            return self.settle(call, ids);
        };
        for pattern in self.patterns {
            for ids in next.narrow(ids, pattern, &mut self.budget)? {
                self.budget.spend(self.cost_of_call)?;
                if self.is_worth_trying(call, next, &ids) && self.complete(call, done + 1, &ids)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Once a call in doubt is known, only one that is surely allowed would be news.
    fn is_worth_trying(&self, call: &[Template], resource: &Template, ids: &Ids) -> bool {
        let context = self.context.for_one_of(call.len());
        let verdict =
            |arn| evaluate(self.policies, &Access::new(self.action, [arn]), &context).verdict();
        match self.doubts {
            Some(_) => verdict(resource.example(ids)) == Verdict::Allowed,
            None => matches!(
                verdict(resource.family(ids)),
                Verdict::Allowed | Verdict::Conditional
            ),
        }
    }

    fn settle(&mut self, call: &[Template], ids: &Ids) -> Result<bool, OutOfBudget> {
        self.budget.spend(self.cost_of_call)?;
        let mut decision = self.judge(call.iter().map(|template| template.example(ids)));
        if matches!(decision.verdict(), Verdict::Denied | Verdict::NotAllowed) {
            // Other ids than the made-up ones may still get through.
            decision = self.judge(call.iter().map(|template| template.family(ids)));
        }
        if decision.verdict() == Verdict::Conditional {
            self.doubts
                .get_or_insert_with(|| decision.doubts().to_vec());
        }
        Ok(decision.verdict() == Verdict::Allowed)
    }

    fn judge(&self, arns: impl IntoIterator<Item = String>) -> Decision {
        evaluate(self.policies, &Access::new(self.action, arns), self.context)
    }
}
