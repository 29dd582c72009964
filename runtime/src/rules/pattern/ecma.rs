//! Rewrites an ECMA-262 pattern in regex-lite's syntax. The two look alike but differ in `.`, `\s`
//! and much that can stand in a class, so every character is written as an explicit range.

use std::fmt::Write;

type Ranges = Vec<(u32, u32)>;

const DIGIT: &[(u32, u32)] = &[(0x30, 0x39)];
const WORD: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];
const LINE_END: &[(u32, u32)] = &[(0x0A, 0x0A), (0x0D, 0x0D), (0x2028, 0x2029)];
const SPACE: &[(u32, u32)] = &[
    (0x09, 0x0D),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x2029),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0xFEFF, 0xFEFF),
];

enum Atom {
    Char(u32),
    Set(Ranges),
}

impl Atom {
    fn ranges(self) -> Ranges {
        match self {
            Self::Char(c) => vec![(c, c)],
            Self::Set(ranges) => ranges,
        }
    }
}

pub(super) fn translate(source: &str) -> Result<String, String> {
    let mut parser = Parser { rest: source };
    let mut out = String::new();
    let mut repeatable = false;
    while !parser.rest.is_empty() {
        if let Some(quantifier) = parser.quantifier() {
            if !repeatable {
                return Err(format!("`{quantifier}` has nothing to repeat"));
            }
            out += quantifier;
            // Laziness changes what is matched, never whether.
            parser.eat("?");
            repeatable = false;
        } else if let Some(&syntax) = ["^", "$", "|", r"\b", r"\B"].iter().find(|s| parser.eat(s)) {
            out += syntax;
            repeatable = false;
        } else if parser.eat("(") {
            parser.group_kind()?;
            out += "(?:";
            repeatable = false;
        } else {
            if parser.eat(")") {
                out.push(')');
            } else {
                write_class(&mut out, &parser.one_character()?);
            }
            repeatable = true;
        }
    }
    Ok(out)
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take(&mut self, bytes: usize) -> Option<&'a str> {
        let (taken, rest) = self.rest.split_at_checked(bytes)?;
        self.rest = rest;
        Some(taken)
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.take(c.len_utf8());
        Some(c)
    }

    /// A brace that starts no quantifier is an ordinary character.
    fn quantifier(&mut self) -> Option<&'a str> {
        if self.rest.starts_with(['*', '+', '?']) {
            return self.take(1);
        }
        let (counts, _) = self.rest.strip_prefix('{')?.split_once('}')?;
        let (min, max) = counts.split_once(',').unwrap_or((counts, ""));
        let is_count =
            !min.is_empty() && min.bytes().chain(max.bytes()).all(|b| b.is_ascii_digit());
        is_count.then(|| self.take(counts.len() + 2))?
    }

    fn group_kind(&mut self) -> Result<(), String> {
        if self.eat("?<=") || self.eat("?<!") {
            return Err("look-behind is not supported".into());
        } else if self.eat("?=") || self.eat("?!") {
            return Err("look-ahead is not supported".into());
        } else if self.eat("?<") {
            self.rest = self
                .rest
                .split_once('>')
                .ok_or("a group's name is not closed")?
                .1;
        } else if !self.eat("?:") && self.eat("?") {
            return Err("inline flags are not supported".into());
        }
        Ok(())
    }

    fn one_character(&mut self) -> Result<Ranges, String> {
        if self.eat(".") {
            Ok(complement(LINE_END))
        } else if self.eat("[") {
            self.class()
        } else {
            self.atom().map(Atom::ranges)
        }
    }

    fn class(&mut self) -> Result<Ranges, String> {
        let negated = self.eat("^");
        let mut ranges = Ranges::new();
        while !self.eat("]") {
            let first = self.atom()?;
            if self.rest.starts_with("-]") || !self.eat("-") {
                ranges.extend(first.ranges());
                continue;
            }
            match (first, self.atom()?) {
                (Atom::Char(low), Atom::Char(high)) if low <= high => ranges.push((low, high)),
                (Atom::Char(_), Atom::Char(_)) => return Err("a range is out of order".into()),
                // Beside a set such as `\w`, a hyphen stands for itself.
                (first, last) => {
                    let atoms = [first, Atom::Char('-'.into()), last];
                    ranges.extend(atoms.into_iter().flat_map(Atom::ranges));
                }
            }
        }
        ranges.sort_unstable();
        Ok(if negated { complement(&ranges) } else { ranges })
    }

    fn atom(&mut self) -> Result<Atom, String> {
        let c = self.next().ok_or("a `[` is not closed")?;
        if c != '\\' {
            return Ok(Atom::Char(c.into()));
        }
        let escape = self.next().ok_or("the pattern ends in a backslash")?;
        let code = match escape {
            'd' => return Ok(Atom::Set(DIGIT.into())),
            'w' => return Ok(Atom::Set(WORD.into())),
            's' => return Ok(Atom::Set(SPACE.into())),
            'D' => return Ok(Atom::Set(complement(DIGIT))),
            'W' => return Ok(Atom::Set(complement(WORD))),
            'S' => return Ok(Atom::Set(complement(SPACE))),
            '1'..='9' | 'k' => return Err("a back-reference is not supported".into()),
            '0' if !self.rest.starts_with(|c: char| c.is_ascii_digit()) => Some(0),
            'b' => Some(0x08),
            't' => Some(0x09),
            'n' => Some(0x0A),
            'v' => Some(0x0B),
            'f' => Some(0x0C),
            'r' => Some(0x0D),
            'c' => self
                .next()
                .filter(char::is_ascii_alphabetic)
                .map(|c| u32::from(c) % 32),
            'x' => self.hex(2),
            'u' => self.code_point(),
            _ if escape.is_ascii_alphanumeric() => None,
            _ => Some(escape.into()),
        };
        code.map(Atom::Char)
            .ok_or_else(|| format!("this use of `\\{escape}` is not supported"))
    }

    fn hex(&mut self, digits: usize) -> Option<u32> {
        let text = self.take(digits).filter(|text| !text.starts_with('+'))?;
        u32::from_str_radix(text, 16).ok()
    }

    fn code_point(&mut self) -> Option<u32> {
        if self.eat("{") {
            let code = self.hex(self.rest.find('}')?)?;
            return (self.eat("}") && code <= char::MAX.into()).then_some(code);
        }
        let unit = self.hex(4)?;
        let mut ahead = Parser { rest: self.rest };
        match (unit, ahead.eat(r"\u").then(|| ahead.hex(4)).flatten()) {
            (0xD800..0xDC00, Some(low @ 0xDC00..0xE000)) => {
                *self = ahead;
                Some(0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00))
            }
            _ => Some(unit),
        }
    }
}

fn complement(sorted: &[(u32, u32)]) -> Ranges {
    let mut gaps = Ranges::new();
    let mut next = 0;
    for &(low, high) in sorted {
        if low > next {
            gaps.push((next, low - 1));
        }
        next = next.max(high + 1);
    }
    if next <= char::MAX.into() {
        gaps.push((next, char::MAX.into()));
    }
    gaps
}

fn write_class(out: &mut String, ranges: &[(u32, u32)]) {
    let mut members = String::new();
    for &(low, high) in ranges {
        // Rust text holds no surrogates, and regex-lite cannot name them.
        for (low, high) in [(low, high.min(0xD7FF)), (low.max(0xE000), high)] {
            if low <= high {
                let _ = write!(members, r"\x{{{low:X}}}-\x{{{high:X}}}");
            }
        }
    }
    if members.is_empty() {
        members = r"^\x{0}-\x{10FFFF}".into();
    }
    let _ = write!(out, "[{members}]");
}
