//! Lays a policy's resource pattern over an ARN of the table. Both have wildcards.
//!
//! Where the vendor's rules are undocumented, this takes the reading that matches more. So "no
//! overlap" is certain, and whatever does overlap is for the evaluator to judge.

use std::collections::{BTreeMap, BTreeSet};

use super::template::{Holds, Ids, Part, Template};
use crate::budget::{Budget, OutOfBudget};
use crate::pattern::Pattern;
use crate::text::fold;

/// The longest pattern that is laid over an ARN, in bytes. A longer one may match anything.
const MAX_PATTERN: usize = 512;

/// How far the pattern and the template have been read.
type Position = (usize, usize);

/// One character of the template, once what is known of its ids is written into it.
struct Cell {
    character: char,
    /// The index of the part that it belongs to.
    part: usize,
    holds: Option<Holds>,
}

struct Overlay {
    pattern: Vec<char>,
    /// Where the pattern's path starts, after `acs:service:region:account:`.
    path_start: usize,
    /// Where the pattern's path has gone as deep as the template's.
    rest_start: usize,
    cells: Vec<Cell>,
}

impl Template {
    /// Whether `pattern` can match some ARN of this form.
    pub fn overlaps(&self, pattern: &Pattern) -> bool {
        if pattern.as_str().len() > MAX_PATTERN {
            return true;
        }
        let overlay = Overlay::new(self, &Ids::new(), pattern);
        let mut pending = BTreeSet::from([(0, 0)]);
        while let Some(position) = pending.pop_first() {
            if position == overlay.end() {
                return true;
            }
            pending.extend(overlay.steps(position).map(|(next, _)| next));
        }
        false
    }

    /// Each way to narrow `ids` so that `pattern` matches.
    pub fn narrow(
        &self,
        ids: &Ids,
        pattern: &Pattern,
        budget: &mut Budget,
    ) -> Result<BTreeSet<Ids>, OutOfBudget> {
        if pattern.as_str().len() > MAX_PATTERN {
            return Err(OutOfBudget);
        }
        let overlay = Overlay::new(self, ids, pattern);
        // Each entry has the text so far of each open part, by the part's index.
        let mut pending = BTreeSet::from([((0, 0), BTreeMap::<usize, String>::new())]);
        let mut ways = BTreeSet::new();
        while let Some((position, texts)) = pending.pop_first() {
            budget.spend(1)?;
            if position == overlay.end() {
                ways.extend(self.with_texts(ids, &texts));
            }
            for (next, written) in overlay.steps(position) {
                let mut texts = texts.clone();
                if let Some(character) = written {
                    let text = texts.entry(overlay.cells[position.1].part).or_default();
                    if !(character == '*' && text.ends_with('*')) {
                        text.push(character);
                    }
                }
                pending.insert((next, texts));
            }
        }
        Ok(ways)
    }

    /// `None` if an id would be empty.
    fn with_texts(&self, ids: &Ids, texts: &BTreeMap<usize, String>) -> Option<Ids> {
        let mut ids = ids.clone();
        for (index, part) in self.parts.iter().enumerate() {
            match (*part, texts.get(&index)) {
                (Part::Open(Some(name), _), Some(text)) => drop(ids.insert(name, text.clone())),
                (Part::Open(Some(_), _), None) => return None,
                _ => {}
            }
        }
        Some(ids)
    }
}

impl Overlay {
    fn new(template: &Template, ids: &Ids, pattern: &Pattern) -> Self {
        let mut cells = Vec::new();
        for (part, content) in template.parts.iter().enumerate() {
            let (text, holds) = match *content {
                Part::Fixed(character) => (character.to_string(), None),
                Part::Open(name, holds) => {
                    let known = name.and_then(|name| ids.get(name));
                    (known.map_or("*", String::as_str).to_owned(), Some(holds))
                }
            };
            cells.extend(text.chars().map(|character| Cell {
                character,
                part,
                holds,
            }));
        }
        let pattern: Vec<char> = pattern.widest().text.chars().collect();
        let after = |wanted: char, count: usize| {
            let found = (0..pattern.len()).filter(|&index| pattern[index] == wanted);
            found.map(|index| index + 1).nth(count.checked_sub(1)?)
        };
        let depth = cells.iter().filter(|cell| cell.character == '/').count();
        Self {
            path_start: after(':', 4).unwrap_or(0),
            rest_start: after('/', depth).unwrap_or(if depth == 0 { 0 } else { usize::MAX }),
            pattern,
            cells,
        }
    }

    fn end(&self) -> Position {
        (self.pattern.len(), self.cells.len())
    }

    /// Each next position, with the character that the step writes into an open part.
    fn steps(&self, (at, cell_at): Position) -> impl Iterator<Item = (Position, Option<char>)> {
        let wanted = self.pattern.get(at).copied();
        let cell = self.cells.get(cell_at);
        let (in_pattern, in_template) = ((at + 1, cell_at), (at, cell_at + 1));
        let write = |character| cell.and_then(|cell| cell.holds).map(|_| character);
        let steps = match (wanted, cell.map(|cell| cell.character)) {
            (Some('*'), Some('*')) => vec![(in_pattern, write('*')), (in_template, write('*'))],
            (Some('*'), Some(held)) => vec![(in_pattern, None), (in_template, write(held))],
            (Some('*'), None) => vec![(in_pattern, None)],
            (Some(wanted), Some('*')) if self.fits(at, cell_at) => {
                vec![(in_pattern, write(wanted)), (in_template, None)]
            }
            (_, Some('*')) => vec![(in_template, None)],
            (Some(wanted), Some('?')) if self.fits(at, cell_at) => {
                vec![((at + 1, cell_at + 1), write(wanted))]
            }
            (Some(wanted), Some(held)) if wanted == '?' || fold(wanted) == fold(held) => {
                vec![((at + 1, cell_at + 1), write(held))]
            }
            _ => Vec::new(),
        };
        steps.into_iter()
    }

    /// Whether the pattern's character can be part of the cell's value.
    fn fits(&self, at: usize, cell_at: usize) -> bool {
        match self.cells[cell_at].holds {
            Some(Holds::Anything) => true,
            Some(Holds::Path) => at >= self.path_start,
            Some(Holds::Rest) if at >= self.path_start.max(self.rest_start) => true,
            _ => !matches!(self.pattern[at], '/' | ':'),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pattern::Purpose;

    const LID: &str = "acs:demo:{#regionId}:{#accountId}:box/{#BoxId}/lid/{#LidId}";
    const FILE: &str = "acs:demo:{#regionId}:{#accountId}:file/{#Name}";

    fn resource(text: &str) -> Pattern {
        Pattern::new(Purpose::Resource, text)
    }

    fn narrowed(pattern: &str) -> Vec<String> {
        let template = Template::new(LID, false);
        let ways = template
            .narrow(&Ids::new(), &resource(pattern), &mut Budget(10_000))
            .unwrap();
        ways.iter().map(|ids| template.family(ids)).collect()
    }

    #[test]
    fn a_pattern_narrows_the_ids() {
        assert_eq!(narrowed("*"), ["acs:demo:*:*:box/*/lid/*"]);
        assert_eq!(
            narrowed("acs:demo:r:*:box/a/*"),
            ["acs:demo:r:*:box/a/lid/*"]
        );
        assert_eq!(narrowed("*/x"), ["acs:demo:*:*:box/*/lid/x"]);
        assert_eq!(narrowed("acs:demo:*:*:box/a/lid/"), [""; 0]);
        assert_eq!(narrowed("acs:demo:*:*:box/a"), [""; 0]);
    }

    #[test]
    fn what_is_undocumented_may_overlap() {
        for pattern in [
            "ACS:demo:*:*:Box/*",
            "acs:demo:::box/*",
            "acs:demo:${a:b}/x",
        ] {
            assert!(
                Template::new(LID, false).overlaps(&resource(pattern)),
                "{pattern}"
            );
        }
    }

    #[test]
    fn only_a_last_name_with_nothing_below_it_may_hold_a_path() {
        assert!(Template::new(FILE, false).overlaps(&resource("acs:demo:*:*:file/a/b:c")));
        assert!(!Template::new(FILE, false).overlaps(&resource("acs:demo:*:*:flie/a")));
        assert!(!Template::new(FILE, true).overlaps(&resource("acs:demo:*:*:file/a/b")));
        assert!(!Template::new(LID, false).overlaps(&resource("acs:demo:*:*:box/a/lid/b/c")));
    }
}
