//! The names of the condition operators.

use std::cmp::Ordering;

/// Whether the request's value stands as it must to the policy's.
pub(super) type Order = fn(Ordering) -> bool;

/// How one value of the policy is compared with the request's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Matcher {
    Text,
    TextInAnyCase,
    Like,
    Number(Order),
    Time(Order),
    Bool,
    Address,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    /// It holds if one of the values matches.
    Any,
    /// It holds if none does.
    NoneOf,
    Undefined,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    pub name: String,
    pub(super) meaning: Meaning,
    /// How its values are read, which is known even where its meaning is not.
    pub(super) matcher: Matcher,
}

const DEFINED: [(&str, Meaning, Matcher); 21] = {
    use Matcher::{Address, Bool, Like, Number, Text, TextInAnyCase, Time};
    use Meaning::{Any, NoneOf};
    [
        ("StringEquals", Any, Text),
        ("StringNotEquals", NoneOf, Text),
        ("StringEqualsIgnoreCase", Any, TextInAnyCase),
        ("StringNotEqualsIgnoreCase", NoneOf, TextInAnyCase),
        ("StringLike", Any, Like),
        ("StringNotLike", NoneOf, Like),
        ("NumericEquals", Any, Number(Ordering::is_eq)),
        ("NumericNotEquals", NoneOf, Number(Ordering::is_eq)),
        ("NumericLessThan", Any, Number(Ordering::is_lt)),
        ("NumericLessThanEquals", Any, Number(Ordering::is_le)),
        ("NumericGreaterThan", Any, Number(Ordering::is_gt)),
        ("NumericGreaterThanEquals", Any, Number(Ordering::is_ge)),
        ("DateEquals", Any, Time(Ordering::is_eq)),
        ("DateNotEquals", NoneOf, Time(Ordering::is_eq)),
        ("DateLessThan", Any, Time(Ordering::is_lt)),
        ("DateLessThanEquals", Any, Time(Ordering::is_le)),
        ("DateGreaterThan", Any, Time(Ordering::is_gt)),
        ("DateGreaterThanEquals", Any, Time(Ordering::is_ge)),
        ("Bool", Any, Bool),
        ("IpAddress", Any, Address),
        ("NotIpAddress", NoneOf, Address),
    ]
};

/// Found in real policies, and defined nowhere.
const UNDEFINED: [(&str, Matcher); 3] = [
    ("Null", Matcher::Bool),
    ("IpAddressIncludeBorder", Matcher::Address),
    ("NotIpAddressIncludeBorder", Matcher::Address),
];

impl Operator {
    /// `None` for a name that is neither defined nor known to be in use.
    pub fn new(name: &str) -> Option<Self> {
        let defined = DEFINED.iter().find(|(defined, ..)| *defined == name);
        Some(Self {
            name: name.to_owned(),
            meaning: defined.map_or(Meaning::Undefined, |&(_, meaning, _)| meaning),
            matcher: matcher_of(name)?,
        })
    }
}

fn matcher_of(name: &str) -> Option<Matcher> {
    let name = name.to_ascii_lowercase();
    let prefixes = ["forallvalues:", "foranyvalue:"];
    let base = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix));
    let base = base.unwrap_or(&name);
    let base = base.strip_suffix("ifexists").unwrap_or(base);
    let defined = DEFINED.map(|(name, _, matcher)| (name, matcher));
    let mut known = defined.into_iter().chain(UNDEFINED);
    known.find_map(|(known, matcher)| known.eq_ignore_ascii_case(base).then_some(matcher))
}
