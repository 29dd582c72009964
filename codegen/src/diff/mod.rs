//! What changed between two specs, and what of it breaks users.

mod render;
mod rules;
mod types;

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::model::{Authorization, Model, Operation, Type, TypeId};
use types::{Side, Walk};

/// What a diff looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// All that a downstream program sees: Rust names and types, rules, and the wire.
    Api,
    /// The wire alone. Rust names do not count, nor does a rule, an enum or a RAM row that only one
    /// side states, so a curated spec can be held against a fresh import.
    Wire,
}

/// How a diff is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiffFormat {
    /// For a terminal.
    Text,
    /// For a pull request.
    Markdown,
    /// For a program.
    Json,
}

/// The changes from one spec to another.
#[derive(Clone, Debug)]
pub struct Diff {
    changes: Vec<Change>,
}

#[derive(Clone, Debug, Serialize)]
struct Change {
    impact: Impact,
    /// An action, a shared type, or `service`.
    subject: String,
    /// In wire names, such as `request.Tags[].Key`. Empty for the subject itself.
    path: String,
    message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Impact {
    Breaking,
    Permissions,
    Compatible,
}

impl Impact {
    fn breaking_if(breaks: bool) -> Self {
        if breaks {
            Self::Breaking
        } else {
            Self::Compatible
        }
    }
}

impl Diff {
    /// Whether some code stops compiling, or some request that was valid is refused.
    pub fn is_breaking(&self) -> bool {
        self.changes
            .iter()
            .any(|change| change.impact == Impact::Breaking)
    }
}

pub(crate) fn diff(old: &Model, new: &Model, comparison: Comparison) -> Diff {
    let mut differ = Differ {
        old,
        new,
        comparison,
        matches: BTreeSet::new(),
        subject: String::new(),
        changes: Vec::new(),
    };
    if comparison == Comparison::Wire {
        differ.matches = differ.operations();
        differ.changes.clear();
    }
    differ.service();
    let compared = differ.operations();
    if comparison == Comparison::Api {
        differ.shared_types(&compared);
    }
    Diff {
        changes: differ.changes,
    }
}

/// The items of two lists side by side, in the order of their keys.
fn paired<'a, T, K: Ord>(
    old: &'a [T],
    new: &'a [T],
    key: impl Fn(&'a T) -> K,
) -> BTreeMap<K, (Option<&'a T>, Option<&'a T>)> {
    let mut pairs = BTreeMap::<K, (Option<&T>, Option<&T>)>::new();
    old.iter()
        .for_each(|item| pairs.entry(key(item)).or_default().0 = Some(item));
    new.iter()
        .for_each(|item| pairs.entry(key(item)).or_default().1 = Some(item));
    pairs
}

struct Differ<'a> {
    old: &'a Model,
    new: &'a Model,
    comparison: Comparison,
    /// For the wire: the pairs of an old and a new type that stand in the same place anywhere.
    matches: BTreeSet<(TypeId, TypeId)>,
    subject: String,
    changes: Vec<Change>,
}

impl Differ<'_> {
    fn sees_rust(&self) -> bool {
        self.comparison == Comparison::Api
    }

    fn note(&mut self, impact: Impact, path: &str, message: impl Into<String>) {
        self.changes.push(Change {
            impact,
            subject: self.subject.clone(),
            path: path.to_owned(),
            message: message.into(),
        });
    }

    /// Notes that `what` went from `old` to `new`, if it did.
    fn changed(&mut self, impact: Impact, path: &str, what: &str, old: &str, new: &str) {
        if old != new {
            self.note(
                impact,
                path,
                format!("{what} changed from `{old}` to `{new}`"),
            );
        }
    }

    /// Returns the pairs of types that it compared.
    fn operations(&mut self) -> BTreeSet<(TypeId, TypeId)> {
        let mut compared = BTreeSet::new();
        for (action, sides) in paired(&self.old.operations, &self.new.operations, |operation| {
            operation.action.as_str()
        }) {
            self.subject = action.to_owned();
            match sides {
                (Some(old), Some(new)) => compared.extend(self.operation(old, new)),
                (Some(_), None) => self.note(Impact::Breaking, "", "operation removed"),
                (None, _) => self.note(Impact::Compatible, "", "operation added"),
            }
        }
        compared
    }

    fn service(&mut self) {
        self.subject = "service".into();
        let (old, new) = (&self.old.service, &self.new.service);
        self.changed(
            Impact::Compatible,
            "",
            "API version",
            &old.api_version,
            &new.api_version,
        );
        if !old.product.eq_ignore_ascii_case(&new.product) {
            self.changed(
                Impact::Compatible,
                "",
                "product",
                &old.product,
                &new.product,
            );
        }
        // Vendor files list hosts and codes unevenly, so on the wire a missing one means nothing.
        for (id, (old, new)) in paired(&old.regions, &new.regions, |region| &region.id) {
            let hosts = |region: Option<&crate::model::Region>| {
                region.map_or([None, None], |region| {
                    [region.public.clone(), region.vpc.clone()]
                })
            };
            for (network, sides) in ["public host", "VPC host"]
                .into_iter()
                .zip(hosts(old).into_iter().zip(hosts(new)))
            {
                match sides {
                    (Some(old), Some(new)) => {
                        self.changed(Impact::Compatible, id, network, &old, &new)
                    }
                    (Some(_), None) if self.sees_rust() => {
                        self.note(Impact::Breaking, id, format!("{network} removed"))
                    }
                    (None, Some(_)) if self.sees_rust() || old.is_none() => {
                        self.note(Impact::Compatible, id, format!("{network} added"))
                    }
                    _ => {}
                }
            }
        }
        for (code, sides) in paired(&old.error_codes, &new.error_codes, |code| {
            &code.variant.wire
        }) {
            match sides {
                (Some(old), Some(new)) if self.sees_rust() => self.changed(
                    Impact::Breaking,
                    code,
                    "Rust name",
                    &old.variant.name,
                    &new.variant.name,
                ),
                (Some(_), None) if self.sees_rust() => {
                    self.note(Impact::Breaking, code, "error code removed")
                }
                (None, _) if self.sees_rust() || !old.error_codes.is_empty() => {
                    self.note(Impact::Compatible, code, "error code added")
                }
                _ => {}
            }
        }
    }

    fn operation(&mut self, old: &Operation, new: &Operation) -> BTreeSet<(TypeId, TypeId)> {
        let [old_method, new_method] = [old, new].map(|operation| operation.method.name());
        self.changed(Impact::Compatible, "", "method", old_method, new_method);
        match (&old.pagination, &new.pagination) {
            _ if !self.sees_rust() => {}
            (Some(_), None) => self.note(Impact::Breaking, "", "paging removed"),
            (None, Some(_)) => self.note(Impact::Compatible, "", "paging added"),
            (Some(old), Some(new)) if old.to_string() != new.to_string() => self.note(
                Impact::breaking_if(old.items.to_string() != new.items.to_string()),
                "",
                "paging changed",
            ),
            _ => {}
        }
        self.permissions(old.authorization.as_ref(), new.authorization.as_ref());

        let mut compared = BTreeSet::new();
        for (path, side, old, new) in [
            ("request", Side::Sent, old.request, new.request),
            ("response", Side::Received, old.response, new.response),
        ] {
            compared.extend(Walk::run(
                self,
                side,
                path,
                &Type::Named(old),
                &Type::Named(new),
            ));
        }
        compared
    }

    fn permissions(&mut self, old: Option<&Authorization>, new: Option<&Authorization>) {
        if !self.sees_rust() && (old.is_none() || new.is_none()) {
            return;
        }
        let [old, new] = [old, new].map(|row| match row {
            Some(row) if self.sees_rust() => row.facts(),
            Some(row) => row.vendor_facts(),
            None => Vec::new(),
        });
        for fact in old.iter().filter(|fact| !new.contains(fact)) {
            self.note(Impact::Permissions, "", format!("no longer lists {fact}"));
        }
        for fact in new.iter().filter(|fact| !old.contains(fact)) {
            self.note(Impact::Permissions, "", format!("now lists {fact}"));
        }
    }

    /// The files of `types/` that the operations have not covered.
    fn shared_types(&mut self, compared: &BTreeSet<(TypeId, TypeId)>) {
        let [old, new] = [self.old, self.new].map(|model| {
            let shared = model.type_ids().filter(|&id| model[id].spec_name.is_some());
            shared
                .map(|id| (model[id].public_path(), id))
                .collect::<Vec<_>>()
        });
        for (path, sides) in paired(&old, &new, |(path, _)| path) {
            self.subject.clone_from(path);
            let still_there = self
                .new
                .types
                .iter()
                .position(|def| def.public_path() == *path)
                .map(TypeId);
            match (sides.0, still_there) {
                (Some(&(_, old)), Some(new)) if !compared.contains(&(old, new)) => {
                    Walk::run(self, Side::Sent, "", &Type::Named(old), &Type::Named(new));
                }
                (Some(_), Some(_)) => {}
                (Some(_), None) => self.note(Impact::Breaking, "", "type removed"),
                (None, _) => self.note(Impact::Compatible, "", "type added"),
            }
        }
    }
}
