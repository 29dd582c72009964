//! Brings a part of the vendor's newer file into the spec, with the shared types that it needs.

use std::collections::BTreeSet;

use serde_json::Value;

use super::Merge;
use crate::edit::json_spec::{Address, target};
use crate::update::names::next_name;
use crate::update::proposal::Edit;

impl Merge<'_> {
    /// The edits that `write` `value` at `address`, and copy each type that the spec lacks.
    pub(super) fn adopt(
        &mut self,
        address: &Address,
        mut value: Value,
        write: fn(Value) -> Edit,
    ) -> Vec<(Address, Edit)> {
        let mut needed = Vec::new();
        self.redirect(&mut value, address, &mut needed);
        let mut edits = vec![(address.clone(), write(value))];
        let mut copied = BTreeSet::new();
        while let Some(file) = needed.pop() {
            if copied.insert(file.clone()) {
                let mut schema = self.baseline.arrivals.files[&file].clone();
                let address = Address::root(&self.copies[&file]);
                self.redirect(&mut schema, &address, &mut needed);
                edits.push((address, Edit::Insert(schema)));
            }
        }
        edits
    }

    /// Points each `$ref` at the spec's file for that type, and notes the types to copy.
    fn redirect(&mut self, value: &mut Value, home: &Address, needed: &mut Vec<String>) {
        for (key, inner) in value.as_object_mut().into_iter().flatten() {
            match inner {
                Value::String(reference) if key == "$ref" => {
                    let file = self.file_for(target(reference), needed);
                    *reference = match file.strip_prefix("types/") {
                        Some(name) if home.is_shared() => name.to_owned(),
                        _ => format!("../{file}"),
                    };
                }
                _ if key == "default" && inner.get("$ref").is_some_and(Value::is_string) => {}
                _ => self.redirect(inner, home, needed),
            }
        }
    }

    fn file_for(&mut self, theirs: String, needed: &mut Vec<String>) -> String {
        let was_imported = self.vendor.old.inferred.files.contains_key(&theirs);
        if was_imported && self.spec.files.contains_key(&theirs) && self.baseline.keeps_file_names
            || !self.baseline.arrivals.files.contains_key(&theirs)
        {
            return theirs;
        } else if let Some(ours) = self.survey.counterparts.get(&theirs) {
            return ours.clone();
        }
        if !self.copies.contains_key(&theirs) {
            let file = self.vacant_file(&theirs, &mut Value::Null);
            self.copies.insert(theirs.clone(), file);
        }
        needed.push(theirs.clone());
        self.copies[&theirs].clone()
    }

    /// `wanted`, or a numbered path if that is taken on any file system. Then `content`, which
    /// must be named as its file is, gets that name.
    pub(super) fn vacant_file(&self, wanted: &str, content: &mut Value) -> String {
        let is_taken = |file: &str| {
            let mut files = self.spec.files.keys().chain(self.copies.values());
            files.any(|other| other.eq_ignore_ascii_case(file))
        };
        let mut file = wanted.to_owned();
        while is_taken(&file) {
            let (folder, name) = file.split_once('/').unwrap_or_default();
            let stem = next_name(name.trim_end_matches(".json"));
            file = format!("{folder}/{stem}.json");
            if let Value::Object(members) = content {
                members.insert("x-rust-name".to_owned(), stem.into());
            }
        }
        file
    }
}
