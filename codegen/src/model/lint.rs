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

    /// In the order of the report: what may be wrong comes before what is clumsy.
    pub(crate) const ALL: &[Self] = &[Self::READ_ONLY_WRITE];
}
