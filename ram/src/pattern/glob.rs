//! Wildcards under one fixed set of rules. No test takes more steps than the product of the lengths.

use crate::text::fold;

/// A pattern, and the rules by which to read it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Glob<'a> {
    pub text: &'a str,
    pub crosses_colon: bool,
    pub slashes: Slashes,
    pub escapes: bool,
    pub ignores_case: bool,
}

/// When a star of a pattern matches `/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slashes {
    Always,
    AtEnd,
    Never,
}

/// The two ways in which a call with a `*` can meet a pattern: the rule for the call's stars, and
/// the one for the pattern's.
///
/// If the stars of both took any number of path segments, nearly any two would meet: `box/*/pen/*`
/// would match `box/1/ink/*`, by an ink whose id is `2/pen/3`.
const WAYS_TO_MEET: [(Slashes, Slashes); 2] = [
    (Slashes::Never, Slashes::Always),
    (Slashes::Always, Slashes::AtEnd),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Char(char),
    /// `?`
    One,
    /// `*`
    Star,
}

/// The byte offsets in a pattern up to which some text can have matched, in ascending order.
pub(crate) type Offsets = Vec<usize>;

impl<'a> Glob<'a> {
    /// With the rules under which it matches least.
    pub fn strict(text: &'a str) -> Self {
        Self {
            text,
            crosses_colon: false,
            slashes: Slashes::Always,
            escapes: false,
            ignores_case: false,
        }
    }

    /// With the rules under which it matches most.
    pub fn loose(text: &'a str) -> Self {
        Self {
            crosses_colon: true,
            ignores_case: true,
            ..Self::strict(text)
        }
    }

    /// The token at a byte offset, and the offset of the next.
    pub fn token(&self, at: usize) -> Option<(Token, usize)> {
        let mut rest = self.text[at..].chars();
        Some(match rest.next()? {
            '*' => (Token::Star, at + 1),
            '?' => (Token::One, at + 1),
            '\\' if self.escapes => match rest.next() {
                Some(wildcard @ ('*' | '?')) => (Token::Char(wildcard), at + 2),
                _ => (Token::Char('\\'), at + 1),
            },
            c => (Token::Char(c), at + c.len_utf8()),
        })
    }

    /// Where the pattern stands once the token at `at` has taken `c`, if it can.
    pub fn step(&self, at: usize, c: char) -> Option<usize> {
        let (token, next) = self.token(at)?;
        match token {
            Token::Char(own) => self.is_same(own, c).then_some(next),
            _ if c == ':' && !self.crosses_colon => None,
            Token::One => Some(next),
            Token::Star => {
                let takes_slash = match self.slashes {
                    Slashes::Always => true,
                    Slashes::AtEnd => next == self.text.len(),
                    Slashes::Never => false,
                };
                (c != '/' || takes_slash).then_some(at)
            }
        }
    }

    fn is_same(&self, own: char, c: char) -> bool {
        own == c || (self.ignores_case && fold(own) == fold(c))
    }

    /// Whether it matches `text`, in which `*` is a character like any other.
    pub fn matches(&self, text: &str) -> bool {
        self.matches_with(text, |_| true)
    }

    /// Whether it matches whatever the stars of `text` stand for.
    pub fn covers(&self, text: &str) -> bool {
        self.matches_with(text, |c| c != '*')
    }

    fn matches_with(&self, text: &str, is_one: fn(char) -> bool) -> bool {
        if self.crosses_colon {
            return self.matches_whole(text, is_one);
        }
        let mut fields = text.split(':');
        let is_matched = |text| {
            let own = Self { text, ..*self };
            let field = fields.next();
            field.is_some_and(|field| own.matches_whole(field, is_one))
        };
        self.text.split(':').all(is_matched) && fields.next().is_none()
    }

    /// On a mismatch only the latest star takes more, since an earlier one could gain nothing.
    fn matches_whole(&self, text: &str, is_one: fn(char) -> bool) -> bool {
        let (mut at, mut rest) = (0, text.chars());
        let mut latest_star = None;
        loop {
            at = match self.token(at) {
                Some((Token::Star, next)) if next == self.text.len() => return true,
                Some((Token::Star, next)) => {
                    latest_star = Some((next, rest.clone()));
                    next
                }
                token => match (token, rest.next()) {
                    (_, None) => return token.is_none(),
                    (Some((Token::One, next)), Some(c)) if is_one(c) => next,
                    (Some((Token::Char(own), next)), Some(c)) if self.is_same(own, c) => next,
                    _ => {
                        let Some((next, untaken)) = &mut latest_star else {
                            return false;
                        };
                        untaken.next();
                        rest = untaken.clone();
                        *next
                    }
                },
            };
        }
    }

    /// Whether it matches something that the stars of `text` stand for.
    pub fn meets(&self, text: &str) -> bool {
        text == "*"
            || WAYS_TO_MEET.into_iter().any(|(theirs, slashes)| {
                let own = Self { slashes, ..*self };
                own.meets_with(text, theirs == Slashes::Always)
            })
    }

    fn meets_with(&self, text: &str, star_takes_slash: bool) -> bool {
        let star_takes = |token| match token {
            Token::Char(':') => false,
            Token::Char('/') => star_takes_slash,
            _ => true,
        };
        let (mut offsets, mut next) = (self.offsets_from(0), Offsets::new());
        for c in text.chars() {
            next.clear();
            if c == '*' {
                for &at in &offsets {
                    self.run_on(at, star_takes, &mut next);
                }
            } else {
                self.advance(&offsets, c, &mut next);
            }
            if next.is_empty() {
                return false;
            }
            std::mem::swap(&mut offsets, &mut next);
        }
        self.is_done(&offsets)
    }

    /// `at`, and the offsets after any stars that stand there.
    pub fn offsets_from(&self, at: usize) -> Offsets {
        let mut offsets = Offsets::new();
        self.run_on(at, |token| token == Token::Star, &mut offsets);
        offsets
    }

    /// Adds to `next` the offsets that `c` leads to.
    pub fn advance(&self, offsets: &[usize], c: char, next: &mut Offsets) {
        for at in offsets.iter().filter_map(|&at| self.step(at, c)) {
            self.run_on(at, |token| token == Token::Star, next);
        }
    }

    pub fn is_done(&self, offsets: &[usize]) -> bool {
        offsets.last() == Some(&self.text.len())
    }

    /// Adds `at` and each offset after it for as long as tokens can be skipped.
    fn run_on(&self, mut at: usize, can_skip: impl Fn(Token) -> bool, offsets: &mut Offsets) {
        if offsets.last().is_some_and(|&last| at <= last) {
            return;
        }
        offsets.push(at);
        while let Some((_, next)) = self.token(at).filter(|&(token, _)| can_skip(token)) {
            at = next;
            offsets.push(at);
        }
    }
}
