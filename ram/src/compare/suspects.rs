//! The few resources under a needed wildcard that speak for all the others.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::search::ResourceSearch;
use super::stars::{Stars, Way};
use crate::budget::{Budget, OutOfBudget};
use crate::document::Effect;
use crate::pattern::{Glob, Pattern, Purpose};
use crate::text::fold;
use crate::truth::Truth;
use crate::{Context, Document, Permission};

/// What `NotResource` or an empty list may select.
static EVERYTHING: LazyLock<Pattern> = LazyLock::new(|| Pattern::new(Purpose::Resource, "*"));

/// The resource patterns that bear on one needed permission.
pub(super) struct Suspects<'a> {
    needed: Glob<'a>,
    stars: Stars,
    pub denies: Vec<&'a Pattern>,
    sure_allows: Vec<Glob<'a>>,
    possible_allows: Vec<Glob<'a>>,
    /// A character that no pattern that allows has, if one is left.
    filler: Option<char>,
}

/// A needed resource that may not be allowed.
pub(super) struct Suspect {
    pub resource: String,
    /// Whether it has a `/` or a `:` where a call may be unable to have one.
    pub is_doubtful: bool,
}

impl<'a> Suspects<'a> {
    pub fn new(
        needed: &'a Permission,
        stars: Stars,
        given: &'a [Document],
        context: &Context,
    ) -> Self {
        let mut suspects = Self {
            needed: Glob::strict(needed.resource()),
            stars,
            denies: Vec::new(),
            sure_allows: Vec::new(),
            possible_allows: Vec::new(),
            filler: None,
        };
        for statement in given.iter().flat_map(|document| &document.statements) {
            let applies = statement
                .on_action(&needed.action)
                .and_then(|| statement.on_context(context));
            if !applies.is_possible() {
                continue;
            }
            if statement.may_be_on_any_resource() {
                suspects.add(statement.effect, &EVERYTHING, Truth::OPEN);
                continue;
            }
            let may_meet = statement.effect == Effect::Deny && stars.reach_past_evaluator();
            for pattern in &statement.resources.patterns {
                if may_meet || pattern.matches(&needed.resource).is_possible() {
                    suspects.add(statement.effect, pattern, applies);
                }
            }
        }
        suspects.filler = unused_character(&suspects.possible_allows);
        suspects
    }

    fn add(&mut self, effect: Effect, pattern: &'a Pattern, applies: Truth) {
        if effect == Effect::Deny {
            self.denies.push(pattern);
            return;
        }
        self.possible_allows.push(pattern.widest());
        if applies.is_sure() {
            self.sure_allows.extend(pattern.narrowest());
        }
    }

    /// A needed resource that `pattern` matches: for sure, if there is one.
    pub fn denied(
        &self,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<Option<Suspect>, OutOfBudget> {
        let mut first_of = |ways: &[Way], is_doubtful| {
            for glob in pattern.narrowest().into_iter().chain([pattern.widest()]) {
                for way in ways {
                    let (needed, wanted) = way.lay(self.needed, glob);
                    let search = ResourceSearch {
                        needed,
                        wanted,
                        avoided: &[],
                        filler: self.filler.ok_or(OutOfBudget)?,
                    };
                    if let Some(resource) = search.example(budget)? {
                        return Ok(Some(Suspect {
                            resource,
                            is_doubtful,
                        }));
                    }
                }
            }
            Ok(None)
        };
        if let Some(sure) = first_of(self.stars.sure_ways(), false)? {
            return Ok(Some(sure));
        }
        let doubtful = first_of(&[self.stars.doubtful_way()], true)?;
        Ok(doubtful.filter(|it| self.stars.can_give(self.needed.text, &it.resource)))
    }

    /// A needed resource that nothing can allow, or else one that nothing is sure to allow.
    pub fn not_allowed(&self, budget: &mut Budget) -> Result<Option<Suspect>, OutOfBudget> {
        let suspect = |resource| Suspect {
            resource,
            is_doubtful: false,
        };
        let whole = self.needed.text;
        if self.possible_allows.is_empty() {
            return Ok(Some(suspect(whole.to_owned())));
        }
        if self.sure_allows.iter().any(|own| own.covers(whole)) {
            return Ok(None);
        }
        for avoided in [&self.possible_allows, &self.sure_allows] {
            let search = ResourceSearch {
                needed: self.needed,
                wanted: Glob::loose("*"),
                avoided,
                filler: self.filler.ok_or(OutOfBudget)?,
            };
            if let Some(example) = search.example(budget)? {
                return Ok(Some(suspect(example)));
            }
        }
        Ok(None)
    }
}

fn unused_character(globs: &[Glob<'_>]) -> Option<char> {
    let named = globs.iter().flat_map(|glob| glob.text.chars());
    let named: HashSet<_> = named.map(fold).collect();
    let plain = "xyzqjkwvhfbmpgnlrtdcsaeiou0123456789_~".chars();
    let mut candidates = plain.chain('\u{4E00}'..=char::MAX);
    candidates.find(|&c| !named.contains(&fold(c)))
}
