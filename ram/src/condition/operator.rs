//! The names of the condition operators.

use std::cmp::Ordering;

/// Whether the request's value stands as it must to the policy's.
pub(super) type Order = fn(Ordering) -> bool;

/// How one value of the policy is compared with the request's.
#[derive(Clone, Copy, Debug)]
pub(super) enum Comparison {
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
    Any(Comparison),
    /// It holds if none does.
    NoneOf(Comparison),
    Undefined,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    pub name: String,
    pub(super) meaning: Meaning,
}

const DEFINED: [(&str, Meaning); 21] = {
    use Comparison::{Address, Bool, Like, Number, Text, TextInAnyCase, Time};
    use Meaning::{Any, NoneOf};
    [
        ("StringEquals", Any(Text)),
        ("StringNotEquals", NoneOf(Text)),
        ("StringEqualsIgnoreCase", Any(TextInAnyCase)),
        ("StringNotEqualsIgnoreCase", NoneOf(TextInAnyCase)),
        ("StringLike", Any(Like)),
        ("StringNotLike", NoneOf(Like)),
        ("NumericEquals", Any(Number(Ordering::is_eq))),
        ("NumericNotEquals", NoneOf(Number(Ordering::is_eq))),
        ("NumericLessThan", Any(Number(Ordering::is_lt))),
        ("NumericLessThanEquals", Any(Number(Ordering::is_le))),
        ("NumericGreaterThan", Any(Number(Ordering::is_gt))),
        ("NumericGreaterThanEquals", Any(Number(Ordering::is_ge))),
        ("DateEquals", Any(Time(Ordering::is_eq))),
        ("DateNotEquals", NoneOf(Time(Ordering::is_eq))),
        ("DateLessThan", Any(Time(Ordering::is_lt))),
        ("DateLessThanEquals", Any(Time(Ordering::is_le))),
        ("DateGreaterThan", Any(Time(Ordering::is_gt))),
        ("DateGreaterThanEquals", Any(Time(Ordering::is_ge))),
        ("Bool", Any(Bool)),
        ("IpAddress", Any(Address)),
        ("NotIpAddress", NoneOf(Address)),
    ]
};

/// Found in real policies, and defined nowhere.
const UNDEFINED: [&str; 3] = [
    "Null",
    "IpAddressIncludeBorder",
    "NotIpAddressIncludeBorder",
];

impl Operator {
    /// `None` for a name that is neither defined nor known to be in use.
    pub fn new(name: &str) -> Option<Self> {
        let meaning = match DEFINED.iter().find(|(defined, _)| *defined == name) {
            Some(&(_, meaning)) => meaning,
            None => is_in_use(name).then_some(Meaning::Undefined)?,
        };
        let name = name.to_owned();
        Some(Self { name, meaning })
    }
}

fn is_in_use(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let prefixes = ["forallvalues:", "foranyvalue:"];
    let base = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix));
    let base = base.unwrap_or(&name);
    let base = base.strip_suffix("ifexists").unwrap_or(base);
    let mut known = DEFINED.iter().map(|&(name, _)| name).chain(UNDEFINED);
    known.any(|known| known.eq_ignore_ascii_case(base))
}
