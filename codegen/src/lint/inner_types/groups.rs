//! Sorts structs and enums into groups that can be one type: those of one shape, one direction and
//! one meaning.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde_json::Value;

use super::phrase::Phrase;
use super::survey::{Declared, Part, Survey};
use crate::edit::json_spec::items;
use crate::lint::subject::Subject;
use crate::model::{Field, Lint, Model, Type, TypeId};

/// Of the keys beside `properties` or `enum`, those that are about the field and not its type.
const FIELD_KEYS: &[&str] = &[
    "default",
    "deprecated",
    "description",
    "examples",
    "x-allow",
    "x-doc-required",
    "x-in",
    "x-list",
    "x-region",
    "x-rust-name",
    "x-send-empty",
    "x-style",
];

/// Whether a key beside `properties` or `enum` goes with the type when that moves to a file.
pub(crate) fn belongs_to_type(key: &str) -> bool {
    !FIELD_KEYS.contains(&key)
}

/// Types that are to be one.
pub(crate) struct Group {
    /// Those that are written in place. There is at least one.
    pub members: Vec<TypeId>,
    /// The file in `types/` that they are copies of.
    pub existing: Option<TypeId>,
}

impl Group {
    pub(crate) fn is_shared(&self) -> bool {
        self.members.len() > 1 || self.existing.is_some()
    }

    /// The type that stands for all of them.
    pub(crate) fn leader(&self) -> TypeId {
        self.existing.unwrap_or(self.members[0])
    }
}

pub(crate) struct Groups {
    /// Each comes after those of the types inside it.
    pub all: Vec<Group>,
    index_of: HashMap<TypeId, usize>,
}

/// What types must have in common to be one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    shape: String,
    usage: Option<&'static str>,
    head: Phrase,
}

impl Groups {
    pub(in crate::lint) fn new(subject: &Subject, survey: &Survey<'_>) -> Self {
        let mut groups = Self {
            all: Vec::new(),
            index_of: HashMap::new(),
        };
        let mut files = BTreeMap::new();
        // The shape of a struct includes the groups of its fields, so those are settled first.
        for level in levels(survey) {
            let mut alike = BTreeMap::<_, Vec<_>>::new();
            for declared in level {
                let likeness = groups.likeness(survey.model, declared);
                if declared.is_whole_file() {
                    // A type means what its name says, and what it is used for.
                    let uses = survey.references.get(&declared.id).into_iter().flatten();
                    let heads = uses.map(|it| head(survey.model, declared.id, &it.noun));
                    for head in BTreeSet::from_iter(heads.chain([likeness.head.clone()])) {
                        let likeness = Likeness {
                            head,
                            ..likeness.clone()
                        };
                        files.entry(likeness).or_insert(declared.id);
                    }
                } else if subject.is_open_to(Lint::REPEATED_TYPE, &declared.address)
                    && can_be_pinned(survey.model, declared.id)
                {
                    alike.entry(likeness).or_default().push(declared);
                } else {
                    groups.add(vec![declared.id], None);
                }
            }
            for (likeness, members) in alike {
                groups.add_alike(subject, members, files.get(&likeness).copied());
            }
        }
        groups
    }

    /// The group of a type that is written in place.
    pub(crate) fn of(&self, id: TypeId) -> Option<&Group> {
        self.index_of.get(&id).map(|&index| &self.all[index])
    }

    fn add(&mut self, members: Vec<TypeId>, existing: Option<TypeId>) {
        if !members.is_empty() {
            self.index_of
                .extend(members.iter().map(|&id| (id, self.all.len())));
            self.all.push(Group { members, existing });
        }
    }

    /// No name that somebody chose is lost, so a group has at most one, and it is its leader's.
    fn add_alike(&mut self, subject: &Subject, alike: Vec<&Declared<'_>>, file: Option<TypeId>) {
        let (mut members, mut named) = (Vec::new(), Vec::new());
        for declared in alike {
            let list = if keeps_name(subject, declared) {
                &mut named
            } else {
                &mut members
            };
            list.push(declared.id);
        }
        named.sort_by_key(|&id| &subject.model[id].name);
        if file.is_none() && !named.is_empty() {
            members.insert(0, named.remove(0));
        }
        self.add(members, file);
        for id in named {
            self.add(vec![id], None);
        }
    }

    fn likeness(&self, model: &Model, declared: &Declared<'_>) -> Likeness {
        let is_shape = |key: &str| {
            belongs_to_type(key) && !matches!(key, "properties" | "enum" | "x-usage" | "type")
        };
        let mut values =
            Vec::from_iter(items(declared.value.get("enum")).iter().map(Value::as_str));
        values.sort();
        let mut shape = format!("{values:?}{}", spelled(declared.value, is_shape));
        for part in &declared.parts {
            shape += &self.part_shape(part);
        }
        Likeness {
            shape,
            usage: model[declared.id].record().map(|it| it.usage.name()),
            head: head(model, declared.id, &declared.context.noun),
        }
    }

    fn part_shape(&self, part: &Part<'_>) -> String {
        let group = part.named.and_then(|id| self.of(id));
        let is_shape = |key: &str| match key {
            "description" | "examples" | "$ref" => false,
            "x-rust-name" => names_a_field(&part.value[key]),
            _ => part.inner_key != Some(key) && (group.is_none() || !belongs_to_type(key)),
        };
        let named = group.map(Group::leader).or(part.named);
        format!("{:?}{named:?}{}", part.field, spelled(part.value, is_shape))
    }
}

/// Whether somebody chose the type's name, or allows it to be as it is.
pub(in crate::lint) fn keeps_name(subject: &Subject, declared: &Declared<'_>) -> bool {
    !declared.has_default_name || !subject.is_open_to(Lint::CLUMSY_NAME, &declared.address)
}

/// Whether an `x-rust-name` is that of the field, and not of its type.
pub(crate) fn names_a_field(name: &Value) -> bool {
    name.as_str().is_some_and(crate::naming::is_snake_case)
}

/// The part of `noun` that another type's must match.
fn head(model: &Model, id: TypeId, noun: &Phrase) -> Phrase {
    let Some(record) = model[id].record() else {
        return noun.head();
    };
    let is_vague = |field: &Field| Phrase::of(&field.name).is_vague();
    match record.only_list() {
        // It means what its list's name and items mean, and those are in its shape.
        Some((list, item)) if item.named_leaf().is_some() || !is_vague(list) => Phrase::default(),
        // `{Id, Name}` could be anything.
        _ if record.fields.iter().all(is_vague) => noun.clone(),
        _ => noun.head(),
    }
}

fn spelled(schema: &Value, is_wanted: impl Fn(&str) -> bool) -> String {
    let members = schema.as_object().into_iter().flatten();
    let wanted = BTreeMap::from_iter(members.filter(|(key, _)| is_wanted(key)));
    serde_json::to_string(&wanted).unwrap_or_default()
}

/// The types that declare none inside, then those that declare only such, and so on.
fn levels<'s, 'a>(survey: &'s Survey<'a>) -> Vec<Vec<&'s Declared<'a>>> {
    let mut heights = HashMap::<TypeId, usize>::new();
    let mut levels = Vec::new();
    // A type has a lower id than those that are written inside it.
    for declared in survey.declared.values().rev() {
        let height = heights.get(&declared.id).copied().unwrap_or(0);
        if let Some(owner) = declared.owner {
            let known = heights.entry(owner).or_default();
            *known = (*known).max(height + 1);
        }
        levels.resize_with(levels.len().max(height + 1), Vec::new);
        levels[height].push(declared);
    }
    levels.iter_mut().for_each(|level| level.reverse());
    levels
}

/// `x-usage` holds for the structs inside too, so it must suit each of them as it is.
fn can_be_pinned(model: &Model, id: TypeId) -> bool {
    let Some(usage) = model[id].record().map(|record| record.usage) else {
        return true;
    };
    let mut seen = BTreeSet::new();
    let mut pending = vec![id];
    while let Some(id) = pending.pop() {
        let definition = &model[id];
        match (definition.pin, definition.record()) {
            (Some(pin), _) if pin.covers(usage) => {}
            (Some(_), _) => return false,
            (_, Some(record)) if record.usage != usage => return false,
            _ => {
                let inside = definition.parts().filter_map(Type::named_leaf);
                pending.extend(inside.filter(|&inner| seen.insert(inner)));
            }
        }
    }
    true
}
