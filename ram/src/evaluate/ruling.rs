//! What the policies say of one permission.

use crate::document::{Effect, Statement};
use crate::truth::Truth;
use crate::{Context, Document, Doubt, Permission, StatementId};

pub(super) struct Ruling<'a> {
    pub permission: &'a Permission,
    pub is_denied: Truth,
    is_allowed: Truth,
    context: &'a Context,
    /// The statements that may apply, but for any `Allow` after the permission is sure to be allowed.
    matches: Vec<Match<'a>>,
}

struct Match<'a> {
    policy: usize,
    index: usize,
    statement: &'a Statement,
    applies: Truth,
}

impl<'a> Ruling<'a> {
    pub fn new(policies: &'a [Document], permission: &'a Permission, context: &'a Context) -> Self {
        let statements = || {
            policies.iter().enumerate().flat_map(|(policy, document)| {
                let statements = document.statements.iter().enumerate();
                statements.map(move |(index, statement)| Match {
                    policy,
                    index,
                    statement,
                    applies: Truth::YES,
                })
            })
        };
        let mut matches = Vec::new();
        // A `*` in the call puts many patterns in doubt, which is slow to work out, and of no
        // interest if another plainly allows.
        if permission.resource.has_stars() {
            matches.extend(statements().find(|Match { statement, .. }| {
                statement.effect == Effect::Allow && statement.plainly_applies(permission, context)
            }));
        }
        let (mut is_allowed, mut is_denied) = (Truth::from(!matches.is_empty()), Truth::NO);
        for candidate in statements() {
            let so_far = match candidate.statement.effect {
                Effect::Allow if is_allowed.is_sure() => continue,
                Effect::Allow => &mut is_allowed,
                Effect::Deny => &mut is_denied,
            };
            let applies = candidate.statement.applies(permission, context);
            if applies.is_possible() {
                *so_far = *so_far | applies;
                matches.push(Match {
                    applies,
                    ..candidate
                });
            }
        }
        Self {
            permission,
            is_denied,
            is_allowed,
            context,
            matches,
        }
    }

    pub fn is_granted(&self) -> Truth {
        self.is_allowed & !self.is_denied
    }

    /// The statements of one effect that are sure to apply, or else those that may.
    pub fn deciders(&self, effect: Effect) -> impl Iterator<Item = StatementId> {
        let own = self.matches.iter();
        let own = own.filter(move |found| found.statement.effect == effect);
        let is_settled = own.clone().any(|found| found.applies.is_sure());
        own.filter(move |found| found.applies.is_sure() || !is_settled)
            .map(Match::id)
    }

    /// The statements that could turn the answer.
    pub fn undecided(&self) -> impl Iterator<Item = StatementId> {
        self.unsettled().map(Match::id)
    }

    /// What leaves this open under those readings that leave the whole call open.
    pub fn doubts(&self, whole_call: Truth) -> impl Iterator<Item = Doubt> {
        let can_turn = move |found: &&Match<'_>| {
            let side = self.side(found.statement.effect);
            (found.applies.openness() & side.openness() & whole_call.openness()).is_possible()
        };
        let open = self.unsettled().filter(can_turn);
        open.flat_map(|found| found.statement.doubts(self.permission, self.context))
    }

    fn unsettled(&self) -> impl Iterator<Item = &Match<'a>> {
        let matches = self.matches.iter();
        matches.filter(|found| !self.side(found.statement.effect).is_sure())
    }

    fn side(&self, effect: Effect) -> Truth {
        match effect {
            Effect::Allow => self.is_allowed,
            Effect::Deny => self.is_denied,
        }
    }
}

impl Match<'_> {
    fn id(&self) -> StatementId {
        StatementId::new(self.policy, self.index, self.statement)
    }
}
