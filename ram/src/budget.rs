//! A bound on the work of a search.

/// The steps that are left.
pub(crate) struct Budget(pub usize);

#[derive(Debug)]
pub(crate) struct OutOfBudget;

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), OutOfBudget> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(OutOfBudget)
    }

    /// Lets `work` spend at most `steps` of what is left.
    pub fn lend(&mut self, steps: usize, work: impl FnOnce(&mut Self)) {
        let lent = steps.min(self.0);
        let mut part = Self(lent);
        work(&mut part);
        self.0 -= lent - part.0;
    }
}
