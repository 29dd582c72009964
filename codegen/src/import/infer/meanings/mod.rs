//! What error codes mean.
//!
//! Vendor files list codes unevenly, and services add more. So every product gets the vendor's usual
//! spellings as patterns. Then each code of its file that those get wrong is added or excepted.

mod patterns;
mod wording;

use acs_runtime::internal::{is_excepted, matches_any, means_not_found};

use self::wording::{Meaning, Wording};
use crate::import::draft::{DraftMeanings, ProductHints};
use crate::import::report::Losses;

pub(super) fn find(product: &ProductHints, losses: &mut Losses) -> DraftMeanings {
    let mut not_found = List::new(patterns::NOT_FOUND);
    let mut already_exists = List::new(patterns::ALREADY_EXISTS);
    let mut throttled = List::new(patterns::THROTTLED);
    let mut busy = List::new(patterns::BUSY);
    let mut in_progress = List::new(patterns::IN_PROGRESS);
    if !product.is_rpc {
        not_found.usual.extend(patterns::NOT_FOUND_IN_LOWER_CASE);
        (already_exists.usual).extend(patterns::ALREADY_EXISTS_IN_LOWER_CASE);
        throttled.usual.extend(patterns::QUOTAS_IN_LOWER_CASE);
    }
    for (code, messages) in product.messages.iter().filter(|it| can_be_a_pattern(it.0)) {
        match Wording::new(code, messages).meaning() {
            Some(Meaning::NotFound) if !means_not_found(&["*"], code) => {
                let loss =
                    format!("`{code}` does not count as not found: it is about the call itself");
                losses.detail("service", loss);
            }
            Some(Meaning::NotFound) => not_found.include(code),
            Some(Meaning::AlreadyExists) => {
                already_exists.include(code);
                // The `No` of `SerialNoExists` is a number.
                not_found.exclude(code);
            }
            Some(Meaning::TwiceInRequest) => already_exists.exclude(code),
            Some(Meaning::InProgress) => in_progress.include(code),
            Some(Meaning::PassingConflict) => busy.include(code),
            Some(Meaning::LastingConflict) => busy.exclude(code),
            // No pattern need match it: HTTP 429 would make it throttling too.
            Some(Meaning::Quota) => throttled.except(code),
            Some(Meaning::Throttled) => {
                let is_shared = matches_any(patterns::ALWAYS_THROTTLED, code);
                if !is_shared || is_excepted(&throttled.usual, code) {
                    throttled.include(code);
                }
            }
            None => {}
        }
    }
    DraftMeanings {
        not_found: not_found.into_patterns(),
        already_exists: already_exists.into_patterns(),
        throttled: throttled.into_patterns(),
        busy: busy.into_patterns(),
        in_progress: in_progress.into_patterns(),
    }
}

fn can_be_a_pattern(code: &str) -> bool {
    code.chars()
        .all(|c| c.is_alphanumeric() || "._- ".contains(c))
}

/// The patterns of one meaning.
struct List {
    usual: Vec<&'static str>,
    corrections: Vec<String>,
}

impl List {
    fn new(usual: &[&'static str]) -> Self {
        Self {
            usual: usual.to_vec(),
            corrections: Vec::new(),
        }
    }

    fn include(&mut self, code: &str) {
        if !matches_any(&self.usual, code) {
            self.corrections.push(code.into());
        }
    }

    fn exclude(&mut self, code: &str) {
        if matches_any(&self.usual, code) {
            self.except(code);
        }
    }

    fn except(&mut self, code: &str) {
        if !is_excepted(&self.usual, code) {
            self.corrections.push(format!("!{code}"));
        }
    }

    fn into_patterns(self) -> Vec<String> {
        let usual = self.usual.into_iter().map(String::from);
        usual.chain(self.corrections).collect()
    }
}
