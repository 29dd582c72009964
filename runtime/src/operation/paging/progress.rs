//! What a numbered listing remembers from page to page.

/// How far a listing has come.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// The page that comes next. A request with another number starts a new listing.
    pub number: i64,
    /// The items on the pages before it. Those that were skipped are never counted too high.
    pub items: i64,
    pub certainty: Certainty,
    pub total: Option<i64>,
}

/// Whether [`Progress::items`] is exact, and not only a lower bound.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Certainty {
    Exact,
    /// Skipped pages were taken to be as long as the first one seen, which may be a short last one.
    IfMoreFollow,
    Never,
}

impl Progress {
    pub(super) fn followed_by_items(mut self) -> Self {
        if self.certainty == Certainty::IfMoreFollow {
            self.certainty = Certainty::Exact;
        }
        self
    }
}
