//! Regular expressions with ECMA-262's meaning, matched in linear time.

mod ecma;
mod run;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, PoisonError, RwLock};

use regex_lite::Regex;

use run::Run;

const MAX_BYTES: usize = 8192;

/// Patterns are constants, which cannot hold a compiled form, so those are kept here.
static COMPILED: RwLock<BTreeMap<String, Arc<Regex>>> = RwLock::new(BTreeMap::new());

/// A `pattern` of a spec.
pub struct Pattern<'a> {
    source: &'a str,
    run: Option<Run<'a>>,
}

impl<'a> Pattern<'a> {
    /// A pattern that [`Pattern::verify`] accepts. Any other matches nothing.
    pub const fn new(source: &'a str) -> Self {
        let run = Run::parse(source);
        Self { source, run }
    }

    /// Says why a pattern cannot run, if it cannot.
    pub fn verify(source: &str) -> Result<(), String> {
        if source.len() > MAX_BYTES {
            return Err(format!("it is longer than the limit of {MAX_BYTES} bytes"));
        }
        compiled(source).map(drop)
    }

    pub(crate) fn source(&self) -> &'a str {
        self.source
    }

    #[inline]
    pub(crate) fn is_match(&self, text: &str) -> bool {
        self.run.as_ref().is_some_and(|run| run.accepts(text)) || self.search(text)
    }

    fn search(&self, text: &str) -> bool {
        compiled(self.source).is_ok_and(|regex| regex.is_match(text))
    }
}

impl fmt::Debug for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}

fn compiled(source: &str) -> Result<Arc<Regex>, String> {
    if let Some(regex) = COMPILED
        .read()
        .unwrap_or_else(PoisonError::into_inner)
        .get(source)
    {
        return Ok(Arc::clone(regex));
    }
    let regex = Arc::new(Regex::new(&ecma::translate(source)?).map_err(|error| error.to_string())?);
    let mut all = COMPILED.write().unwrap_or_else(PoisonError::into_inner);
    all.insert(source.to_owned(), Arc::clone(&regex));
    Ok(regex)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::{collection::vec, sample::select};

    use super::Pattern;

    #[test]
    fn has_ecma_meaning() {
        for (source, text, expected) in [
            (r"^\d+$", "123", true),
            (r"^\d+$", "١٢٣", false),
            (r"^\w+$", "é", false),
            (r"^a$", "a\n", false),
            (r"^.$", "\r", false),
            (r"^.$", "🙂", true),
            (r"^\S+$", "a\u{3000}", false),
            (r"^\S+$", "a\u{85}", true),
            (r"^[a&&b]+$", "&", true),
            (r"^[\w-.]+$", "a-.", true),
            (r"^[^]$", "\n", true),
            (r"[]", "a", false),
            (r"^a{,2}$", "a{,2}", true),
            (r"^\uD83D\uDE42\u{4e2d}$", "🙂中", true),
            (r"b", "abc", true),
        ] {
            assert_eq!(Pattern::verify(source), Ok(()), "{source}");
            assert_eq!(
                Pattern::new(source).is_match(text),
                expected,
                "{source} on {text:?}"
            );
        }
    }

    #[test]
    fn refuses_what_it_cannot_run() {
        for (source, reason) in [
            ("(?<=a)b", "look-behind"),
            ("a(?!b)", "look-ahead"),
            (r"(a)\1", "back-reference"),
            (r"\p{L}", r"`\p`"),
            (r"\Aa", r"`\A`"),
            ("(?i)a", "flags"),
            ("a++", "nothing to repeat"),
            ("[z-a]", "out of order"),
            (&"a".repeat(8193), "limit of 8192"),
            ("[a", "not closed"),
            ("(a{1000}){1000}", "size limit"),
        ] {
            let error = Pattern::verify(source).unwrap_err();
            assert!(error.contains(reason), "{source}: {error}");
        }
    }

    const PIECES: &[&str] = &[
        "a", "-", "é", ".", r"\d", r"\S", r"\W", r"\s", r"\.", r"\b", "[a-c]", "[^a-]", r"[\S\n]",
        r"[^\W_]", "[--a]", "[a-c-e]", r"[\d.-]", "(a|1)", "(?:b)", "+", "*", "?", "{1,2}", "|",
    ];

    proptest! {
        #![proptest_config(crate::seeded(3000))]

        #[test]
        fn agrees_with_an_ecma_engine(
            pieces in vec(select(PIECES), 0..4),
            ending in select(&["", "$", "+$", "*$"][..]),
            texts in vec("[a-e1_. \n\ré-]{0,3}", 20),
        ) {
            let source = format!("^{}{ending}", pieces.concat());
            if let Ok(oracle) = regress::Regex::with_flags(&source, "u") {
                if Pattern::verify(&source).is_err() {
                    prop_assert!(source.contains(r"\b"), "{} was refused", source);
                    return Ok(());
                }
                for text in texts {
                    let expected = oracle.find(&text).is_some();
                    prop_assert_eq!(Pattern::new(&source).is_match(&text), expected, "{} on {:?}", source, text);
                }
            }
        }
    }
}
