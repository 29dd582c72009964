//! `service.json`: endpoints, error codes and the rest.

use std::collections::BTreeSet;

use serde_json::Value;

use super::{BOTH_CHANGED, Merge};
use crate::edit::json_spec::{Address, items, keys};
use crate::read::SERVICE_FILE;
use crate::update::proposal::{Difference, Edit, Place};
use crate::update::vendor::Vendor;

const CODES: &str = "errorCodes";
const ENDPOINTS: &str = "endpoints";
const MEANINGS: &str = "errorMeanings";

impl<'a> Merge<'a> {
    pub(super) fn service(&mut self) {
        self.error_codes();
        for region in self.vendor_keys(|service| service.get(ENDPOINTS)) {
            self.hosts(region);
        }
        for key in self.vendor_keys(Some) {
            if ![CODES, ENDPOINTS, MEANINGS].contains(&key) {
                self.value(self.in_service(&[key]));
            }
        }
        for meaning in self.vendor_keys(|service| service.get(MEANINGS)) {
            self.meaning(self.in_service(&[MEANINGS, meaning]));
        }
    }

    /// Vendor files list hosts unevenly, so one that the newer file lacks stays.
    fn hosts(&mut self, region: &str) {
        let all = self.in_service(&[ENDPOINTS, region]);
        if all.ours.is_none() {
            return self.value(all);
        }
        for network in self.vendor_keys(|service| service.get(ENDPOINTS)?.get(region)) {
            let host = self.in_service(&[ENDPOINTS, region, network]);
            if host.new.is_some() {
                self.value(host);
            } else if host.ours.is_some() {
                self.note(&host, "no longer listed, and stays");
            }
        }
    }

    /// The lists are the importer's guesses, and each release guesses differently. So they follow
    /// pattern by pattern, and are never a conflict.
    fn meaning(&mut self, difference: Difference) {
        let [ours, old, new] =
            [&difference.ours, &difference.old, &difference.new].map(|it| items(it.as_ref()));
        let gained = new
            .iter()
            .filter(|it| !old.contains(it) && !ours.contains(it));
        let kept = ours
            .iter()
            .filter(|it| new.contains(it) || !old.contains(it));
        let merged = Vec::from_iter(kept.chain(gained).cloned());
        if merged == ours {
            return;
        } else if difference.ours.is_none() && difference.old.is_some() {
            // A list replaces the default, so a part of one would lose meanings.
            return self.note(&difference, "changed, and the spec has none");
        }
        let is_gone = merged.is_empty() && difference.new.is_none();
        let edit = Edit::to((!is_gone).then(|| merged.into()));
        let address = difference.address.clone();
        self.propose(difference, vec![(address, edit)]);
    }

    /// The keys that a part of the service has in either of the vendor's files.
    fn vendor_keys(&self, part: impl Fn(&'a Value) -> Option<&'a Value>) -> BTreeSet<&'a str> {
        let files = [&self.vendor.old, &self.vendor.new].into_iter();
        files
            .flat_map(|file| keys(part(file.plain.service())))
            .collect()
    }

    pub(super) fn in_service(&self, keys: &[&str]) -> Difference {
        let root = Address::root(SERVICE_FILE);
        let address = keys.iter().fold(root, |address, key| address.join(key));
        Difference {
            place: keys
                .iter()
                .fold(Place::of("service"), |it, key| it.key(key)),
            ours: self.spec.get(&address).cloned(),
            old: self.vendor.old.plain.get(&address).cloned(),
            new: self.vendor.new.plain.get(&address).cloned(),
            address,
        }
    }

    /// The spec gains the codes that are new to its own operations, or to the product as a whole.
    fn error_codes(&mut self) {
        let added = &self.baseline.added;
        let Vendor { old, new, .. } = self.vendor;
        let listed_before = old.codes(self.spec.actions.keys());
        let listed_now = new.codes(self.spec.actions.keys().chain(added));
        let listed_by_any = new.codes(new.plain.actions.keys());
        let of_others = old.codes(old.plain.actions.keys());
        let of_added = new.codes(added.iter());
        let is_kept = |action: &&String| {
            self.kept
                .contains(&Address::root(&self.spec.actions[*action]))
        };
        let of_kept = old.codes(self.spec.actions.keys().filter(is_kept));
        for code in self.vendor_keys(|service| service.get(CODES)) {
            let difference = self.in_service(&[CODES, code]);
            let address = difference.address.clone();
            let edit = match (&difference.ours, &difference.old, &difference.new) {
                (Some(_), Some(_), None) if !of_kept.contains(code) => {
                    self.remove_unless_edited(difference, |import| import.get(&address));
                    continue;
                }
                (None, before, Some(entry)) => {
                    let is_wanted = if listed_by_any.contains(code) {
                        // A code that the spec could have had was taken out on purpose.
                        let was_in_reach = listed_before.contains(code)
                            || before.is_some()
                                && !of_others.contains(code)
                                && !of_added.contains(code);
                        listed_now.contains(code) && !was_in_reach
                    } else {
                        before.is_none()
                    };
                    if !is_wanted {
                        continue;
                    }
                    Edit::Set(new.inferred.get(&address).unwrap_or(entry).clone())
                }
                (Some(_), Some(_), Some(_)) => {
                    self.status(difference);
                    continue;
                }
                _ => continue,
            };
            self.propose(difference, vec![(address, edit)]);
        }
    }

    fn status(&mut self, difference: Difference) {
        let status = |entry: &Option<Value>| {
            let entry = entry.as_ref()?;
            entry.get("status").unwrap_or(entry).as_u64()
        };
        let ours = status(&difference.ours);
        let old = status(&difference.old);
        let new = status(&difference.new);
        if old == new || ours == new || new.is_none() {
            return;
        } else if ours != old {
            return self.conflict(difference, BOTH_CHANGED);
        }
        let address = match difference.ours {
            Some(Value::Object(_)) => difference.address.join("status"),
            _ => difference.address.clone(),
        };
        self.propose(difference, vec![(address, Edit::Set(new.into()))]);
    }
}
