//! The edits that turn a group of types into one file in `types/`, and references to it.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::notes::{self, Remark, put};
use crate::edit::json_spec::{Address, JsonSpec, items, target};
use crate::lint::finding::Edit;
use crate::lint::inner_types::groups::{Group, Groups, belongs_to_type, names_a_field};
use crate::lint::inner_types::survey::{Declared, Survey};
use crate::model::TypeId;
use crate::naming::Namer;
use crate::read::SERVICE_FILE;

pub(super) struct Files<'a> {
    spec: &'a JsonSpec,
    survey: &'a Survey<'a>,
    groups: &'a Groups,
    names: &'a HashMap<TypeId, String>,
    /// The file of each shared group, by its leader.
    contents: HashMap<TypeId, Value>,
}

impl<'a> Files<'a> {
    pub(super) fn new(
        spec: &'a JsonSpec,
        survey: &'a Survey<'a>,
        groups: &'a Groups,
        names: &'a HashMap<TypeId, String>,
    ) -> Self {
        let mut files = Self {
            spec,
            survey,
            groups,
            names,
            contents: HashMap::new(),
        };
        let words = items(spec.files[SERVICE_FILE].get("words")).iter();
        let namer = Namer::new(words.filter_map(Value::as_str).map(str::to_owned).collect());
        for group in groups.all.iter().filter(|group| group.is_shared()) {
            let content = match group.existing {
                Some(id) => survey.declared[&id].value.clone(),
                None => files.content(group, &namer),
            };
            files.contents.insert(group.leader(), content);
        }
        files
    }

    fn name(&self, group: &Group) -> &str {
        let id = group.leader();
        self.names.get(&id).unwrap_or(&self.survey.model[id].name)
    }

    pub(super) fn path(&self, group: &Group) -> String {
        match group.existing {
            Some(id) => self.survey.declared[&id].address.file.clone(),
            None => format!("types/{}.json", self.name(group)),
        }
    }

    fn shared_group(&self, id: Option<TypeId>) -> Option<&'a Group> {
        self.groups.of(id?).filter(|group| group.is_shared())
    }

    pub(super) fn edits(&self, group: &Group) -> Vec<Edit> {
        let mut edits = Vec::new();
        self.create(group, &mut BTreeSet::new(), &mut edits);
        for member in group.members.iter().map(|id| &self.survey.declared[id]) {
            // One inside another shared type goes with that.
            if self.shared_group(member.owner).is_none() {
                edits.extend(self.replace(member, group));
            }
        }
        edits
    }

    /// Makes the group's file, and the new ones that it refers to.
    fn create(&self, group: &Group, made: &mut BTreeSet<TypeId>, edits: &mut Vec<Edit>) {
        let leader = group.leader();
        if group.existing.is_none() && made.insert(leader) {
            let content = self.contents[&leader].clone();
            edits.push(Edit::set(Address::root(&self.path(group)), content));
            let parts = self.survey.declared[&leader].parts.iter();
            for inner in parts.filter_map(|part| self.shared_group(part.named)) {
                self.create(inner, made, edits);
            }
        }
    }

    fn content(&self, group: &Group, namer: &Namer) -> Value {
        let members = Vec::from_iter(group.members.iter().map(|id| &self.survey.declared[id]));
        let leader = members[0];
        let mut content = only_keys(leader.value, belongs_to_type);
        for (index, part) in leader.parts.iter().enumerate() {
            let Some(schema) = content.pointer_mut(&pointer(leader, &part.address)) else {
                continue;
            };
            if let Some(inner) = self.shared_group(part.named) {
                *schema = reference(part.value, &self.path(inner), true);
            } else if let Some(file) = part.value["$ref"].as_str() {
                schema["$ref"] = relative(&target(file), true).into();
            }
            let copies = Vec::from_iter(members.iter().map(|it| it.parts[index].value));
            notes::keep_common(schema, &copies);
        }

        let copies = Vec::from_iter(members.iter().map(|it| it.value));
        put(
            &mut content,
            "description",
            notes::common_description(&copies).cloned(),
        );
        if let Some(record) = self.survey.model[leader.id].record() {
            content["x-usage"] = record.usage.name().into();
        }
        let name = self.name(group);
        if namer.type_name(name).as_deref() != Some(name) {
            content["x-rust-name"] = name.into();
        }
        // What was allowed around every copy is not found anew in the file.
        let allowed = members.iter().map(|it| self.allowed_at(&it.address));
        let allowed = allowed.reduce(|all, one| &all & &one).unwrap_or_default();
        if !allowed.is_empty() {
            content["x-allow"] = Value::from_iter(allowed);
        }
        content
    }

    fn allowed_at(&self, address: &Address) -> BTreeSet<&'a str> {
        let mut keys = address.keys.iter();
        let file = self.spec.files.get(&address.file);
        let around = std::iter::successors(file, |value| value.get(keys.next()?));
        let allowed = around.flat_map(|value| items(value.get("x-allow")));
        allowed.filter_map(Value::as_str).collect()
    }

    fn replace(&self, member: &'a Declared<'a>, group: &Group) -> Vec<Edit> {
        let mut schema = reference(member.value, &self.path(group), member.address.is_shared());
        let is_item = member.holder != member.address;
        let mut remarks = Vec::new();
        if is_item {
            // The docs show nothing that stands beside an item's `$ref`.
            put(&mut schema, "description", None);
            remarks.extend(remark(member.value, &self.contents[&group.leader()], &[]));
        }
        self.remarks(member, group, &[], &mut remarks);
        let holder = self.spec.get(&member.holder);
        let description = holder.and_then(|holder| holder["description"].as_str());
        let mut edits = Vec::new();
        match notes::extended(description, &remarks) {
            Some(text) if is_item => edits.push(Edit::set(member.holder.join("description"), text)),
            Some(text) => schema["description"] = text.into(),
            None => {}
        }
        edits.push(Edit::set(member.address.clone(), schema));
        edits
    }

    /// The descriptions inside `member` that its group's file lacks.
    fn remarks(
        &self,
        member: &'a Declared<'a>,
        group: &Group,
        outer: &[&'a str],
        found: &mut Vec<Remark<'a>>,
    ) {
        let content = &self.contents[&group.leader()];
        for part in &member.parts {
            let mut path = outer.to_vec();
            // Such an object is used as its list, whose name users never see.
            if member.value["x-list"] != true {
                path.push(part.field);
            }
            let shared = content.pointer(&pointer(member, &part.address));
            found.extend(remark(part.value, shared.unwrap_or(&Value::Null), &path));
            if let Some((id, inner)) = part.named.zip(self.shared_group(part.named)) {
                self.remarks(&self.survey.declared[&id], inner, &path, found);
            }
        }
    }
}

fn remark<'a>(own: &'a Value, shared: &Value, path: &[&'a str]) -> Option<Remark<'a>> {
    let text = own["description"].as_str()?;
    let path = path.to_vec();
    (shared["description"] != text).then_some(Remark { path, text })
}

/// The JSON pointer from a type to a schema inside it.
fn pointer(declared: &Declared<'_>, inner: &Address) -> String {
    inner.pointer().split_off(declared.address.pointer().len())
}

fn only_keys(schema: &Value, is_wanted: impl Fn(&str) -> bool) -> Value {
    let members = schema.as_object().into_iter().flatten();
    let wanted = members.filter(|(key, _)| is_wanted(key));
    wanted.map(|(key, value)| (key, value.clone())).collect()
}

/// What is left of `schema` once its type is in `file`.
fn reference(schema: &Value, file: &str, is_in_types: bool) -> Value {
    let mut reference = only_keys(schema, |key| match key {
        "x-rust-name" => names_a_field(&schema[key]),
        _ => !belongs_to_type(key),
    });
    reference["$ref"] = relative(file, is_in_types).into();
    reference
}

fn relative(file: &str, is_in_types: bool) -> String {
    match file.strip_prefix("types/") {
        Some(name) if is_in_types => name.to_owned(),
        _ => format!("../{file}"),
    }
}
