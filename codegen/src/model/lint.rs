//! The lints by name, which `x-allow` refers to.

/// A kind of thing that is legal in a spec, but probably wrong or clumsy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lint {
    pub name: &'static str,
    /// What it costs to leave it so.
    pub why: &'static str,
}

impl Lint {
    pub(crate) const READ_ONLY_WRITE: Self = Self {
        name: "read_only_write",
        why: "a client sends a `readOnly` call again when its outcome is unknown",
    };
    pub(crate) const UNMARKED_READ: Self = Self {
        name: "unmarked_read",
        why: "without `readOnly`, a cut connection fails a call that could be sent again",
    };
    pub(crate) const WRITE_WITH_READ_LEVEL: Self = Self {
        name: "write_with_read_level",
        why: "a policy for reading would allow this call",
    };
    pub(crate) const ACTION_PREFIX: Self = Self {
        name: "action_prefix",
        why: "a policy with a misspelt action allows nothing",
    };
    pub(crate) const UNMARKED_SECRET: Self = Self {
        name: "unmarked_secret",
        why: "without `x-secret`, the value shows in `Debug` and in errors",
    };
    pub(crate) const EMPTY_FILTER: Self = Self {
        name: "empty_filter",
        why: "the service takes an empty filter for none, and acts on everything",
    };
    pub(crate) const LIST_IN_STRING: Self = Self {
        name: "list_in_string",
        why: "each caller has to join and quote the items, and nothing checks that",
    };
    pub(crate) const UNMARKED_REGION: Self = Self {
        name: "unmarked_region",
        why: "nothing else tells the request's own region from any other parameter",
    };
    pub(crate) const MISSED_SHARED_TYPE: Self = Self {
        name: "missed_shared_type",
        why: "a value of one place does not fit the other, and their rules drift apart",
    };
    pub(crate) const REPEATED_TYPE: Self = Self {
        name: "repeated_type",
        why: "a value of one copy cannot be used where another is wanted",
    };
    pub(crate) const CLUMSY_NAME: Self = Self {
        name: "clumsy_name",
        why: "users have to read and write this name",
    };

    /// In the order of the report: what may be wrong comes before what is clumsy.
    pub(crate) const ALL: &[Self] = &[
        Self::READ_ONLY_WRITE,
        Self::UNMARKED_READ,
        Self::WRITE_WITH_READ_LEVEL,
        Self::ACTION_PREFIX,
        Self::UNMARKED_SECRET,
        Self::EMPTY_FILTER,
        Self::LIST_IN_STRING,
        Self::UNMARKED_REGION,
        Self::MISSED_SHARED_TYPE,
        Self::REPEATED_TYPE,
        Self::CLUMSY_NAME,
    ];
}
