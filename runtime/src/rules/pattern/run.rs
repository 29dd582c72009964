//! A shortcut for the commonest pattern: a literal prefix and a run of one class, as in `^d-\S+$`.
//!
//! It is worked out at compile time and only ever says yes. Whatever it does not accept, such as
//! text that is not ASCII, goes to the regex engine.

pub(super) struct Run<'a> {
    prefix: &'a [u8],
    may_be_empty: bool,
    allowed: [bool; 256],
}

impl<'a> Run<'a> {
    pub(super) const fn parse(source: &'a str) -> Option<Self> {
        let [b'^', body @ .., repeat @ (b'+' | b'*'), b'$'] = source.as_bytes() else {
            return None;
        };
        let mut length = 0;
        while length < body.len() && (body[length].is_ascii_alphanumeric() || body[length] == b'-')
        {
            length += 1;
        }
        let (prefix, class) = body.split_at(length);
        let (members, negated): (&[u8], _) = match class {
            br"\S" => (b"\t-\r ", true),
            br"\d" => (b"0-9", false),
            [b'[', members @ .., b']'] => (members, false),
            _ => return None,
        };
        let Some(allowed) = table(members, negated) else {
            return None;
        };
        let may_be_empty = *repeat == b'*';
        Some(Self {
            prefix,
            may_be_empty,
            allowed,
        })
    }

    #[inline]
    pub(super) fn accepts(&self, text: &str) -> bool {
        text.as_bytes()
            .strip_prefix(self.prefix)
            .is_some_and(|run| {
                // No early exit: valid text is the common case, and this form has no branches.
                let allowed = run
                    .iter()
                    .fold(true, |all, &byte| all & self.allowed[usize::from(byte)]);
                allowed && (self.may_be_empty || !run.is_empty())
            })
    }
}

/// The ASCII bytes of a class made only of plain characters and ranges.
const fn table(mut members: &[u8], negated: bool) -> Option<[bool; 256]> {
    let mut allowed = [false; 256];
    while let [first, after_first @ ..] = members {
        let (last, rest) = match after_first {
            [b'-', last, rest @ ..] => (*last, rest),
            _ => (*first, after_first),
        };
        if !is_plain(*first) || !is_plain(last) {
            return None;
        }
        let mut byte = *first;
        while byte <= last {
            allowed[byte as usize] = true;
            byte += 1;
        }
        members = rest;
    }
    let mut byte = 0;
    while negated && byte < 128 {
        allowed[byte] = !allowed[byte];
        byte += 1;
    }
    Some(allowed)
}

const fn is_plain(byte: u8) -> bool {
    byte.is_ascii() && !matches!(byte, b'\\' | b'[' | b']' | b'^')
}
