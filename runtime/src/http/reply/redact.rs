//! Strikes secrets from text that the service sends back.
//!
//! An error may echo the request, with each character of a secret as it was typed, or escaped for
//! a URL, JSON or HTML, and some of those twice. So the text is unescaped step by step, and after
//! each step the places that spell a secret are struck from the original.

use std::cell::Cell;

use super::escapes::{Unescaped, html_escape, json_escape, percent_escape, without_escapes};
use crate::http::Credentials;
use crate::{Params, Secret};

/// A secret sent as JSON in a query and echoed in a string to sign is escaped three times.
const MAX_ESCAPES: usize = 4;
/// How many bytes one reply may have us look at. Text that is left unchecked is struck whole.
const MAX_STEPS: usize = 4_000_000;
/// How much of a code or an id is kept.
const NAME_CHARS: usize = 256;

/// The start of a secret is struck from this length on, where the text shows that it was cut.
const MIN_CUT_START: usize = 4;
/// Anywhere else, the start of a password is struck from this length on.
const MIN_PASSWORD_START: usize = 5;
/// A key is long, so more of it can show, and a test's key does not garble ordinary words.
const MIN_KEY_START: usize = 12;

pub(super) struct Redactor {
    spellings: Vec<Spelling>,
    steps_left: Cell<usize>,
}

/// One way to write one secret.
#[derive(PartialEq)]
struct Spelling {
    bytes: Vec<u8>,
    min_start: usize,
}

/// How closely text must follow a secret to be struck.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    Exact,
    /// In any case, with `+` for a space or the reverse, or cut short.
    Loose,
}

impl Redactor {
    pub(super) fn new(params: &Params, credentials: Option<&Credentials>) -> Self {
        let keys = credentials.into_iter().flat_map(Credentials::secrets);
        let keys = keys.flat_map(|key| Spelling::all(key, MIN_KEY_START));
        let passwords = params.secrets();
        let passwords = passwords.flat_map(|password| Spelling::all(password, MIN_PASSWORD_START));
        Self {
            spellings: keys.chain(passwords).collect(),
            steps_left: Cell::new(MAX_STEPS),
        }
    }

    /// The start of a message, without anything that looks like a secret.
    pub(super) fn clean(&self, text: &str, max_chars: usize) -> String {
        self.strike(text, max_chars, Likeness::Loose)
    }

    /// A code or an id, which programs match on. It loses only a whole secret, and a code of plain
    /// words not even that: `InvalidParameter.Password` is no echo of the password `Password`.
    pub(super) fn clean_name(&self, name: &str) -> String {
        let is_words = |byte: u8| byte.is_ascii_alphabetic() || byte == b'.';
        let is_secret = |spelling: &Spelling| spelling.bytes == name.as_bytes();
        if name.bytes().all(is_words) && !self.spellings.iter().any(is_secret) {
            return start_of(name, NAME_CHARS).to_owned();
        }
        self.strike(name, NAME_CHARS, Likeness::Exact)
    }

    fn strike(&self, text: &str, max_chars: usize, likeness: Likeness) -> String {
        // Look well past the cut, so that a secret which lies across it is seen for what it is.
        let text = start_of(text, max_chars + 4096);
        let mut struck = vec![false; text.len()];
        let marked = self.mark(&Unescaped::new(text), MAX_ESCAPES, likeness, &mut struck);
        if marked.is_none() {
            return Secret::MASK.to_owned();
        }

        let mut clean = String::new();
        for (at, c) in text.char_indices() {
            if !struck[at] {
                clean.push(c);
            } else if !clean.ends_with(Secret::MASK) {
                clean += Secret::MASK;
            }
        }
        start_of(&clean, max_chars).to_owned()
    }

    /// Marks the bytes to strike, or gives `None` once the steps are spent.
    fn mark(
        &self,
        text: &Unescaped,
        escapes_left: usize,
        likeness: Likeness,
        struck: &mut [bool],
    ) -> Option<()> {
        for spelling in &self.spellings {
            for start in 0..text.bytes.len() {
                let (before, rest) = text.bytes.split_at(start);
                let length = spelling.shared_start(rest, likeness);
                self.spend(length + 1)?;
                let is_whole = length == spelling.bytes.len();
                let is_cut = length >= spelling.min_start
                    || length >= MIN_CUT_START && shows_a_cut(before, &rest[length..]);
                if is_whole || is_cut && likeness == Likeness::Loose {
                    struck[text.source_of(start..start + length)].fill(true);
                }
            }
        }
        if escapes_left == 0 || self.spellings.is_empty() {
            return Some(());
        }
        // Each kind of escape is tried apart: a secret may itself hold what looks like another.
        for escape in [percent_escape, json_escape, html_escape] {
            self.spend(text.bytes.len())?;
            let plainer = text.undo(escape);
            if plainer.bytes.len() < text.bytes.len() {
                self.mark(&plainer, escapes_left - 1, likeness, struck)?;
            }
        }
        Some(())
    }

    fn spend(&self, steps: usize) -> Option<()> {
        let left = self.steps_left.get().checked_sub(steps)?;
        self.steps_left.set(left);
        Some(())
    }
}

impl Spelling {
    /// The secret as it is, and as a service may have changed it beyond what `shared_start` allows.
    fn all(secret: &Secret, min_start: usize) -> Vec<Self> {
        let secret = secret.expose();
        let mut all = vec![secret.into(), without_escapes(secret, percent_escape)];
        if !secret.is_ascii() {
            all.extend([secret.to_lowercase().into(), secret.to_uppercase().into()]);
        }
        all.dedup();
        all.retain(|bytes: &Vec<u8>| !bytes.is_empty());
        all.into_iter()
            .map(|bytes| Self { bytes, min_start })
            .collect()
    }

    /// How many bytes at the start of `text` follow this spelling.
    fn shared_start(&self, text: &[u8], likeness: Likeness) -> usize {
        let folded = |byte: u8| match likeness {
            Likeness::Exact => byte,
            Likeness::Loose if byte == b'+' => b' ',
            Likeness::Loose => byte.to_ascii_lowercase(),
        };
        let pairs = text.iter().zip(&self.bytes);
        pairs
            .take_while(|&(&seen, &wanted)| folded(seen) == folded(wanted))
            .count()
    }
}

/// Whether what stands between `before` and `after` is marked as shortened, or is a value at which
/// the text breaks off.
fn shows_a_cut(before: &[u8], after: &[u8]) -> bool {
    let mut marks = ["...", "…", "**"].iter();
    marks.any(|mark| after.starts_with(mark.as_bytes()))
        || after.is_empty() && matches!(before, [.., b'=' | b'"'])
}

pub(super) fn start_of(text: &str, chars: usize) -> &str {
    text.char_indices()
        .nth(chars)
        .map_or(text, |(end, _)| &text[..end])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn redactor(secret: &str) -> Redactor {
        let params = Params::new_unchecked([("Password".into(), secret.into())], []);
        Redactor::new(&params.with_secret("Password"), None)
    }

    #[test]
    fn strikes_every_spelling() {
        let redactor = redactor("Aa1 &\"%41中🙂é+");
        for echo in [
            "Aa1 &\"%41中🙂é+",
            "Aa1%20%26%22%2541%E4%B8%AD%F0%9F%99%82%C3%A9%2B",
            "Aa1+%26%22%2541%e4%b8%ad%f0%9f%99%82%c3%a9%2b",
            "Aa1%2520%2526%2522%252541%25E4%25B8%25AD%25F0%259F%2599%2582%25C3%25A9%252B",
            r#"Aa1 \u0026\"%41\u4e2d\ud83d\ude42\u00e9+"#,
            "Aa1%20%26%5C%22%2541%E4%B8%AD%F0%9F%99%82é+",
            "Aa1&#32;&amp;&quot;%41&#x4e2d;🙂é+",
            "Aa1 &\"A中🙂é ",
            "AA1 &\"%41中🙂É+",
            "aa1 &\"%41中🙂é+",
            "Aa1 &\"%41中",
        ] {
            let clean = redactor.clean(&format!("é=%20{echo}&b"), 100);
            assert_eq!(clean, "é=%20<secret>&b", "{echo}");
        }
    }

    #[test]
    fn strikes_a_secret_that_is_cut_short() {
        let redactor = redactor("Hunter2+Horse");
        for (echo, clean) in [
            ("Password=Hunt", "Password=<secret>"),
            ("got Hunt... instead", "got <secret>... instead"),
            ("got Hunt**** instead", "got <secret>**** instead"),
            ("'hunter2 h' is weak", "'<secret>' is weak"),
            ("Hunt for it", "Hunt for it"),
        ] {
            assert_eq!(redactor.clean(echo, 100), clean);
        }
        assert_eq!(redactor.clean("12345678Hunter2+Horse", 10), "12345678<s");
    }

    #[test]
    fn a_code_loses_only_a_whole_secret() {
        let code = "InvalidParameter.Password";
        for password in ["Password1!", "Password", "invalidparameter.password"] {
            assert_eq!(redactor(password).clean_name(code), code);
        }
        let redactor = redactor("Password1!");
        assert_eq!(redactor.clean_name("Weak.Password1"), "Weak.Password1");
        assert_eq!(redactor.clean_name("Weak.Password1!"), "Weak.<secret>");
    }

    #[test]
    fn text_that_takes_too_long_to_check_is_struck_whole() {
        let redactor = redactor(&format!("{}!", "a".repeat(100_000)));
        let text = format!("b{}", "a".repeat(1_000_000));
        assert_eq!(redactor.clean(&text, 16_000), "<secret>");
        assert!(redactor.steps_left.get() < text.len());
    }

    #[test]
    fn a_long_echo_with_every_kind_of_escape_stays_readable() {
        let text = r"Key%253DValue%2526&amp;\n ".repeat(600);
        assert_eq!(redactor("Hunter2+Horse").clean(&text, 16_000), text);
    }
}
