//! Brings in operations, and none of what the vendor changed in the others.

use std::collections::BTreeSet;

use super::{Merge, Plan};
use crate::edit::json_spec::{JsonSpec, keys};
use crate::update::baseline::Baseline;
use crate::update::proposal::Edit;
use crate::update::vendor::Vendor;

/// The newcomers use the spec's types, except for the files in `withheld`: of those they get copies.
pub(in crate::update) fn plan(
    spec: &JsonSpec,
    vendor: &Vendor<'_>,
    baseline: &Baseline,
    withheld: &BTreeSet<String>,
) -> Plan {
    let mut merge = Merge::new(spec, vendor, baseline);
    (merge.survey.counterparts).retain(|_, ours| !withheld.contains(ours));
    merge.new_operations();
    merge.codes_of_newcomers();
    merge.plan
}

impl Merge<'_> {
    /// Those that they list, and those of the product as a whole if the spec now has all of it.
    fn codes_of_newcomers(&mut self) {
        let Vendor { new, .. } = self.vendor;
        let of_added = new.codes(self.baseline.added.iter());
        let of_any = new.codes(new.plain.actions.keys());
        for code in keys(new.inferred.service().get("errorCodes")) {
            let difference = self.in_service(&["errorCodes", code]);
            let is_wanted =
                of_added.contains(code) || !of_any.contains(code) && difference.old.is_none();
            if is_wanted
                && difference.ours.is_none()
                && let Some(entry) = new.inferred.get(&difference.address)
            {
                let edit = (difference.address.clone(), Edit::Set(entry.clone()));
                self.propose(difference, vec![edit]);
            }
        }
    }
}
