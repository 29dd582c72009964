//! The few resources under a needed wildcard that speak for all the others.

use std::collections::HashSet;
use std::sync::LazyLock;

use super::search::{Budget, OutOfBudget, Search};
use crate::document::Effect;
use crate::pattern::{Glob, Kind, Pattern, WAYS_TO_MEET};
use crate::text::fold;
use crate::truth::Truth;
use crate::{Context, Document, Permission};

/// What `NotResource` or an empty list may select.
static EVERYTHING: LazyLock<Pattern> = LazyLock::new(|| Pattern::new(Kind::Resource, "*"));

/// The resource patterns that bear on one needed permission.
pub(super) struct Suspects<'a> {
    needed: Glob<'a>,
    denies: Vec<&'a Pattern>,
    sure_allows: Vec<Glob<'a>>,
    possible_allows: Vec<Glob<'a>>,
    /// The characters of the patterns that allow, folded.
    named: HashSet<char>,
}

impl<'a> Suspects<'a> {
    pub fn new(needed: &'a Permission, given: &'a [Document], context: &Context) -> Self {
        let mut suspects = Self {
            needed: Glob::strict(needed.resource()),
            denies: Vec::new(),
            sure_allows: Vec::new(),
            possible_allows: Vec::new(),
            named: HashSet::new(),
        };
        for statement in given.iter().flat_map(|document| &document.statements) {
            let applies = statement
                .on_action(&needed.action)
                .and_then(|| statement.on_context(context));
            if !applies.is_possible() {
                continue;
            }
            let resources = &statement.resources;
            if resources.negated || resources.patterns.is_empty() {
                suspects.add(statement.effect, &EVERYTHING, Truth::OPEN);
                continue;
            }
            for pattern in &resources.patterns {
                if pattern.matches(&needed.resource).is_possible() {
                    suspects.add(statement.effect, pattern, applies);
                }
            }
        }
        suspects
    }

    fn add(&mut self, effect: Effect, pattern: &'a Pattern, applies: Truth) {
        if effect == Effect::Deny {
            self.denies.push(pattern);
            return;
        }
        self.named.extend(pattern.as_str().chars().map(fold));
        self.possible_allows.push(pattern.widest());
        if applies.is_sure() {
            self.sure_allows.extend(pattern.narrowest());
        }
    }

    /// For each pattern that denies, a needed resource that it matches: for sure, if there is one.
    pub fn denied(&self, budget: &mut Budget) -> Vec<Result<Option<String>, OutOfBudget>> {
        let mut example = |pattern: &Pattern| {
            for glob in pattern.narrowest().into_iter().chain([pattern.widest()]) {
                for (of_needed, slashes) in WAYS_TO_MEET {
                    let search = Search {
                        needed: Glob {
                            slashes: of_needed,
                            ..self.needed
                        },
                        wanted: Glob { slashes, ..glob },
                        avoided: &[],
                        filler: self.filler()?,
                    };
                    if let Some(example) = search.example(budget)? {
                        return Ok(Some(example));
                    }
                }
            }
            Ok(None)
        };
        self.denies.iter().map(|pattern| example(pattern)).collect()
    }

    /// A needed resource that nothing can allow, or else one that nothing is sure to allow.
    pub fn not_allowed(&self, budget: &mut Budget) -> Result<Option<String>, OutOfBudget> {
        if self.possible_allows.is_empty() {
            return Ok(Some(self.needed.text.to_owned()));
        }
        if self
            .sure_allows
            .iter()
            .any(|own| own.covers(self.needed.text))
        {
            return Ok(None);
        }
        for avoided in [&self.possible_allows, &self.sure_allows] {
            let search = Search {
                needed: self.needed,
                wanted: Glob::loose("*"),
                avoided,
                filler: self.filler()?,
            };
            if let Some(example) = search.example(budget)? {
                return Ok(Some(example));
            }
        }
        Ok(None)
    }

    fn filler(&self) -> Result<char, OutOfBudget> {
        let plain = "xyzqjkwvhfbmpgnlrtdcsaeiou0123456789_~".chars();
        let mut candidates = plain.chain('\u{4E00}'..=char::MAX);
        let filler = candidates.find(|&c| !self.named.contains(&fold(c)));
        filler.ok_or(OutOfBudget)
    }
}
