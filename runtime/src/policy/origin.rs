//! Where a grant came from, which its text does not show. `acs-ram` needs that to compare.

use super::Policy;
use super::arn::ANY;
use crate::operation::{ArnPart, arn_parts};

impl Policy {
    /// Whether `action` is granted as an associated operation of another.
    #[doc(hidden)]
    pub fn is_associated(&self, action: &str) -> bool {
        let mut rows = self.asked.values().flat_map(|asked| asked.rows.values());
        rows.any(|row| row.associated_operations.contains(&action))
    }

    /// Each ARN of the table that became `resource`, with its placeholders that were left as `*`.
    #[doc(hidden)]
    pub fn origins(&self, action: &str, resource: &str) -> Vec<(&'static str, Vec<&'static str>)> {
        let grants = self.asked.get(action).into_iter();
        let arns = grants.flat_map(|asked| asked.grants.iter().flatten());
        arns.filter(|arn| arn.text == resource)
            .map(|arn| {
                let names = arn_parts(arn.template).filter_map(ArnPart::placeholder);
                let open = names.zip(&arn.ids).filter(|(_, id)| *id == ANY);
                (arn.template, open.map(|(name, _)| name).collect())
            })
            .collect()
    }
}
