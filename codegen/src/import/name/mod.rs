//! The third stage: a Rust name for whatever has none of its own or shares one, and the files' names.

mod clashes;

use std::collections::{BTreeMap, BTreeSet, HashMap};

pub(super) use self::clashes::variants;
use self::clashes::{Numbering, RustName, settled, variants_by_weight};
use super::draft::{Draft, DraftErrorCode, Root, Schema};
use super::options::ImportOptions;
use super::spelling::folded;
use crate::naming::{self, Namer, RESERVED_FIELDS, RESERVED_TYPES};

/// A longer name for a type inside another starts again from the outermost one.
const MAX_INLINE_NAME: usize = 120;

/// The names that have been given.
#[derive(Default)]
pub(super) struct Names {
    /// By the vendor's name.
    types: BTreeMap<String, RustName>,
    /// By action.
    operations: BTreeMap<String, RustName>,
    /// The names of all types, folded, so that their files differ on any system.
    taken: BTreeSet<String>,
    /// The names of the fields and setters of each struct.
    taken_in: HashMap<String, BTreeSet<String>>,
    numbering: Numbering,
    /// Whether a type inside another is named after the outermost one where that name is free.
    prefers_short: bool,
}

pub(super) fn apply(draft: &mut Draft, options: &ImportOptions) -> Names {
    let mut names = Names {
        taken: RESERVED_TYPES.iter().map(|name| folded(name)).collect(),
        prefers_short: options.infer,
        ..Names::default()
    };
    names.operations = names.claim_files(&draft.hints.actions, &["Request", "Response"]);
    names.types = names.claim_files(&draft.hints.type_names, &[""]);
    for (name, schema) in &mut draft.types {
        names.settle_type(name, schema);
    }
    for (action, operation) in &mut draft.operations {
        operation.rust_name = names.operations[action].given();
        for root in Root::BOTH {
            names.settle_root(action, root, operation.root_mut(root));
        }
    }

    let codes = &mut draft.service.error_codes;
    let mut renamed = if options.infer {
        variants_by_weight(&draft.hints.mentions)
    } else {
        variants(codes.keys().map(String::as_str))
    };
    for (code, entry) in codes {
        *entry = DraftErrorCode::new(entry.status(), renamed.remove(code));
    }
    names
}

impl Names {
    /// The name of a shared type's file, without `.json`.
    pub(super) fn type_stem(&self, name: &str) -> String {
        self.types[name].given().unwrap_or_else(|| name.to_owned())
    }

    pub(super) fn operation_stem(&self, action: &str) -> String {
        let given = self.operations[action].given();
        given.unwrap_or_else(|| action.to_owned())
    }

    /// A free name for a shared type that the vendor's file does not have.
    pub(super) fn add_type(&mut self, wanted: &str) -> String {
        let claimed = self.claim_files(&[wanted.to_owned()].into(), &[""]);
        let rust_name = &claimed[wanted];
        let name = rust_name.given().unwrap_or_else(|| wanted.to_owned());
        self.types.insert(name.clone(), rust_name.clone());
        name
    }

    /// Names all that is inside a shared type.
    pub(super) fn settle_type(&mut self, name: &str, schema: &mut Schema) {
        schema.rust_name = self.types[name].given();
        let owner = self.types[name].text.clone();
        if schema.declares_type() {
            self.settle_members(schema, &owner, &owner);
        } else {
            self.settle_inline(schema, &format!("{owner}Item"), &owner, "");
        }
    }

    /// Names the fields that `schema` gives a request or a response, beside any that it has already.
    pub(super) fn settle_root(&mut self, action: &str, root: Root, schema: &mut Schema) {
        let operation = self.operations[action].text.clone();
        let owner = match root {
            Root::Request => format!("{operation}Request"),
            Root::Response => format!("{operation}Response"),
        };
        self.settle_fields(schema, &owner, &operation);
    }

    /// Each file declares one type for each of the `suffixes`.
    fn claim_files(
        &mut self,
        wires: &BTreeSet<String>,
        suffixes: &[&str],
    ) -> BTreeMap<String, RustName> {
        let natural = |namer: &Namer, wire: &str| {
            (namer.type_name(wire)).filter(|name| name.len() <= MAX_INLINE_NAME)
        };
        let claim = |name: &str| {
            (suffixes.iter()).all(|suffix| self.taken.insert(folded(&format!("{name}{suffix}"))))
        };
        let names = settled(wires.iter().map(String::as_str), natural, "", claim);
        let for_a_file = |(wire, mut name): (&str, RustName)| {
            name.is_given |= !is_safe_stem(wire);
            (wire.to_owned(), name)
        };
        names.into_iter().map(for_a_file).collect()
    }

    fn is_free(&self, type_name: &str) -> bool {
        !self.taken.contains(&folded(type_name))
    }

    /// Names the variants or the fields of the type called `owner`.
    fn settle_members(&mut self, schema: &mut Schema, owner: &str, outermost: &str) {
        schema.variants = variants(schema.values.iter().filter_map(|value| value.as_str()));
        self.settle_fields(schema, owner, outermost);
    }

    fn settle_fields(&mut self, schema: &mut Schema, owner: &str, outermost: &str) {
        let reserved = || RESERVED_FIELDS.iter().map(ToString::to_string).collect();
        let mut taken = self.taken_in.remove(owner).unwrap_or_else(reserved);
        let mut claim = |name: &str| {
            let setter = naming::setter(name);
            !taken.contains(&setter)
                && taken.insert(name.to_owned())
                && (setter == name || taken.insert(setter))
        };
        let wires = schema.properties.keys().map(String::as_str);
        let names = Vec::from_iter(settled(wires, Namer::field, "_", &mut claim).into_values());
        for (field, mut name) in schema.properties.values_mut().zip(names) {
            // One `x-rust-name` cannot name both a field and its type, so this one must suit both.
            let suits_type = |name: &str| self.is_free(&naming::inline_type(owner, name));
            if name.is_given && field.declares_type() && !suits_type(&name.text) {
                let claim_both = |name: &str| suits_type(name) && claim(name);
                name.text = Numbering::default().first_free(&name.text, "_", claim_both);
            }
            field.rust_name = name.given();
            let natural = naming::inline_type(owner, &name.text);
            self.settle_inline(field, &natural, outermost, &name.text);
        }
        self.taken_in.insert(owner.to_owned(), taken);
    }

    /// Names the struct or enum that `schema` is or holds, if any.
    fn settle_inline(&mut self, schema: &mut Schema, natural: &str, outermost: &str, field: &str) {
        if let Some(inner) = (schema.items.as_mut()).or(schema.additional_properties.as_mut()) {
            return self.settle_inline(inner, natural, outermost, field);
        } else if !schema.declares_type() {
            return;
        }
        let short = self.short_name(outermost, field);
        let is_shortened = schema.rust_name.is_none()
            && (natural.len() > MAX_INLINE_NAME
                || self.prefers_short && !field.is_empty() && self.is_free(&short));
        let base = if is_shortened { &short } else { natural };
        let name = (self.numbering).first_free(base, "", |name| self.taken.insert(folded(name)));
        if name != natural {
            schema.rust_name = Some(name.clone());
        }
        self.settle_members(schema, &name, outermost);
    }

    fn short_name(&self, outermost: &str, field: &str) -> String {
        let short = naming::inline_type(outermost, field);
        let bare = naming::inline_type("", field);
        let is_bare_better = naming::is_bare_name_better(&bare, &short);
        if self.prefers_short && is_bare_better && self.is_free(&bare) {
            bare
        } else {
            short
        }
    }
}

/// A wire name becomes a path only if it cannot leave the folder or hide the file.
fn is_safe_stem(wire: &str) -> bool {
    wire.starts_with(|c: char| c.is_ascii_alphanumeric())
        && (wire.chars()).all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
}
