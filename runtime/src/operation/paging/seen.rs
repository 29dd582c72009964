//! The pages that led to a request.

use std::collections::HashMap;
use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, Mutex, PoisonError};

use super::PagingError;
use super::progress::Progress;

/// Hashes of the tokens, or of the numbered pages, that led to a request. They are no part of its value.
///
/// The requests of one listing share one history, of which each knows its own length. So a page
/// costs the same however many came before it.
#[derive(Clone, Default)]
pub struct PagesSeen {
    history: Option<Arc<Mutex<History>>>,
    length: usize,
    pub(super) progress: Option<Progress>,
}

#[derive(Default)]
struct History {
    tokens: Vec<u64>,
    positions: HashMap<u64, usize>,
}

impl PagesSeen {
    /// Notes that the token `next` follows `sent`, unless it was seen before.
    pub fn record(
        &mut self,
        sent: &Option<impl AsRef<str>>,
        next: &str,
    ) -> Result<(), PagingError> {
        self.record_hashes(sent.as_ref().map(|token| hash(token.as_ref())), hash(next))
    }

    /// Notes a numbered page by the hash of its items, unless it was seen before.
    pub(super) fn record_page(&mut self, page: u64) -> Result<(), PagingError> {
        let last = self.history.as_ref().and_then(|shared| {
            let history = shared.lock().unwrap_or_else(PoisonError::into_inner);
            history.tokens[..self.length].last().copied()
        });
        self.record_hashes(last, page)
            .map_err(|_| PagingError::WrongPage)
    }

    fn record_hashes(&mut self, sent: Option<u64>, next: u64) -> Result<(), PagingError> {
        let shared = self.history.clone().unwrap_or_default();
        let mut history = shared.lock().unwrap_or_else(PoisonError::into_inner);
        let own_tokens = &history.tokens[..self.length];
        if own_tokens.last() != sent.as_ref() {
            // A token set by hand starts a new chain.
            return self.branch(sent.as_slice(), next);
        }
        if history
            .positions
            .get(&next)
            .is_some_and(|&position| position < self.length)
        {
            return Err(PagingError::RepeatedToken);
        }
        match history.tokens.get(self.length) {
            None => history.push(next),
            // The page was asked for twice.
            Some(&known) if known == next => {}
            Some(_) => return self.branch(own_tokens, next),
        }
        self.history = Some(Arc::clone(&shared));
        self.length += 1;
        Ok(())
    }

    /// Leaves the shared history for one of `earlier` and then `next`.
    fn branch(&mut self, earlier: &[u64], next: u64) -> Result<(), PagingError> {
        if earlier.contains(&next) {
            return Err(PagingError::RepeatedToken);
        }
        let mut history = History::default();
        earlier.iter().for_each(|&token| history.push(token));
        history.push(next);
        self.length = history.tokens.len();
        self.history = Some(Arc::new(Mutex::new(history)));
        Ok(())
    }
}

impl History {
    fn push(&mut self, token: u64) {
        self.positions.insert(token, self.tokens.len());
        self.tokens.push(token);
    }
}

fn hash(token: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(token)
}

impl PartialEq for PagesSeen {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for PagesSeen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.length.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::{PagesSeen, PagingError};

    fn after(seen: &PagesSeen, sent: Option<&str>, next: &str) -> Result<PagesSeen, PagingError> {
        let mut seen = seen.clone();
        seen.record(&sent, next).map(|()| seen)
    }

    #[test]
    fn each_request_knows_only_the_tokens_that_led_to_it() {
        let at_a = after(&PagesSeen::default(), None, "a").unwrap();
        let at_b = after(&at_a, Some("a"), "b").unwrap();
        let at_c = after(&at_b, Some("b"), "c").unwrap();
        assert_eq!(
            after(&at_c, Some("c"), "a"),
            Err(PagingError::RepeatedToken)
        );

        // The same page again, and then with another token.
        assert!(after(&at_a, Some("a"), "b").is_ok());
        let skipped_b = after(&at_a, Some("a"), "c").unwrap();
        assert!(after(&skipped_b, Some("c"), "b").is_ok());
        assert_eq!(
            after(&skipped_b, Some("c"), "a"),
            Err(PagingError::RepeatedToken)
        );
        assert_eq!(
            after(&at_c, Some("c"), "b"),
            Err(PagingError::RepeatedToken)
        );
    }
}
