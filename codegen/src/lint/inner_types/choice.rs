//! Chooses the shortest free name that says what each group of types is.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::groups::{Group, Groups, keeps_name, names_a_field};
use super::phrase::{Context, Phrase};
use super::survey::Survey;
use crate::lint::subject::Subject;
use crate::model::{Kind, TypeId, Usage};
use crate::naming::{self, RESERVED_TYPES};

/// A longer name is taken only if no shorter one is free.
const MAX_LENGTH: usize = 40;

/// What a program is likely to import beside the generated types.
const WELL_KNOWN: &[&str] = &[
    "Arc",
    "Base64",
    "Bytes",
    "Client",
    "Credentials",
    "Duration",
    "Error",
    "ErrorCode",
    "Operation",
    "Path",
    "Secret",
    "Timestamp",
    "Validate",
];

/// By the leader of each group, the name that it should have, if it may get a new one.
pub(in crate::lint) fn names(
    subject: &Subject,
    survey: &Survey<'_>,
    groups: &Groups,
) -> HashMap<TypeId, String> {
    let model = survey.model;
    let in_use = model
        .types
        .iter()
        .flat_map(|it| [Some(&it.name), it.spec_name.as_ref()]);
    let reserved = RESERVED_TYPES.iter().chain(WELL_KNOWN).copied();
    let mut chooser = Chooser {
        survey,
        groups,
        taken: (in_use.flatten().map(String::as_str).chain(reserved))
            .map(folded)
            .collect(),
        chosen: HashMap::new(),
    };
    let mut open = Vec::from_iter(
        groups
            .all
            .iter()
            .filter(|it| may_be_named(subject, survey, it)),
    );
    // Of two that want one name, the type that users meet more of gets it.
    open.sort_by_cached_key(|group| {
        let leader = &model[group.leader()];
        let fields = leader.record().map_or(1, |record| 2 * record.fields.len());
        let uses = Reverse(fields * group.members.len());
        // A filter has a good second choice.
        let is_filter = survey.declared[&group.leader()].context.is_filter;
        (uses, is_filter, &leader.name)
    });
    // An object around a list is named after its items, so it waits for them.
    let (wrappers, others): (Vec<_>, Vec<_>) = open
        .into_iter()
        .partition(|group| chooser.wrapped_name(group).is_some());
    chooser.settle(&others);
    chooser.settle(&wrappers);
    chooser.chosen
}

fn may_be_named(subject: &Subject, survey: &Survey<'_>, group: &Group) -> bool {
    let leader = &survey.declared[&group.leader()];
    let name = &survey.model[leader.id].name;
    // Inside a shared type, the default starts with a name that somebody chose.
    let is_fine =
        leader.address.is_shared() && name.len() <= MAX_LENGTH && !Phrase::of(name).stutters();
    let key_is_taken = names_a_field(&leader.value["x-rust-name"]);
    !keeps_name(subject, leader) && (group.is_shared() || !is_fine && !key_is_taken)
}

/// Names that differ only in case or in `_` would have one file, or one module.
fn folded(name: &str) -> String {
    name.replace('_', "").to_ascii_lowercase()
}

struct Chooser<'s, 'a> {
    survey: &'s Survey<'a>,
    groups: &'s Groups,
    /// Also the names that are about to go, so that no fix depends on another.
    taken: HashSet<String>,
    chosen: HashMap<TypeId, String>,
}

impl Chooser<'_, '_> {
    /// All have their first wish before any has its second.
    fn settle(&mut self, groups: &[&Group]) {
        let wishes = groups.iter().map(|&group| (group, self.wishes(group)));
        let mut waiting = Vec::from_iter(wishes);
        for rank in 0..waiting.iter().map(|(_, it)| it.len()).max().unwrap_or(0) {
            waiting.retain(|(group, wishes)| {
                !wishes.get(rank).is_some_and(|it| self.claim(group, it))
            });
        }
        // A type that stays in place can keep its name. One that moves needs a new one.
        for (group, wishes) in waiting.into_iter().filter(|(group, _)| group.is_shared()) {
            let base = wishes.first().map_or("Shared", String::as_str);
            (2..).any(|number| self.claim(group, &format!("{base}{number}")));
        }
    }

    fn claim(&mut self, group: &Group, name: &str) -> bool {
        let is_own = |&id: &TypeId| self.survey.model[id].name == name;
        let is_free = group.members.iter().any(is_own) || self.taken.insert(folded(name));
        if is_free {
            self.chosen.insert(group.leader(), name.to_owned());
        }
        is_free
    }

    /// Names for the group, the best first.
    fn wishes(&self, group: &Group) -> Vec<String> {
        let contexts = group
            .members
            .iter()
            .map(|id| &self.survey.declared[id].context);
        let contexts = Vec::from_iter(contexts);
        let phrases = match self.wrapped_name(group) {
            Some(item) => self.for_wrapper(group, &item, &contexts),
            None => self.for_type(group, &contexts),
        };
        let mut phrases = Vec::from_iter(phrases.into_iter().map(Phrase::without_stutter));
        phrases.sort_by_cached_key(|it| (it.type_name().len().max(MAX_LENGTH), it.repeats()));
        let mut seen = HashSet::new();
        let is_usable = |name: &String| naming::is_camel_case(name) && name.len() < 3 * MAX_LENGTH;
        let names = phrases.iter().map(Phrase::type_name);
        names
            .filter(|name| is_usable(name) && seen.insert(name.clone()))
            .collect()
    }

    /// What the items are called, if the group's types are objects around one list.
    fn wrapped_name(&self, group: &Group) -> Option<Phrase> {
        let model = self.survey.model;
        let (list, item) = model[group.leader()].record()?.only_list()?;
        let Some(item) = item.named_leaf() else {
            let context = &self.survey.declared[&group.leader()].context;
            return Some(context.inside_wrapper(&list.name).noun);
        };
        let item = self.groups.of(item).map_or(item, Group::leader);
        Some(Phrase::of(
            self.chosen.get(&item).unwrap_or(&model[item].name),
        ))
    }

    fn for_wrapper(&self, group: &Group, item: &Phrase, contexts: &[&Context]) -> Vec<Phrase> {
        let list = Phrase::of("List");
        let mut phrases = vec![item.then(&list)];
        let usual = commonest(contexts);
        let key = &self.survey.model.record(group.leader()).fields[0].name;
        phrases.push(usual.inside_wrapper(key).noun.then(&list));
        phrases.extend(
            qualified(usual, item)
                .iter()
                .map(|phrase| phrase.then(&list)),
        );
        phrases.push(item.then(&Phrase::of("Set")));
        phrases.extend(shortened(item).map(|phrase| phrase.then(&list)));
        // A `PrefixList` is no list of such.
        if phrases[0] == *item {
            phrases.retain(|phrase| phrase != item);
            phrases.insert(0, usual.noun.clone());
        }
        phrases
    }

    fn for_type(&self, group: &Group, contexts: &[&Context]) -> Vec<Phrase> {
        let nouns = contexts.iter().map(|it| it.noun.clone());
        let noun = nouns
            .reduce(|all, one| all.common_ending(&one))
            .unwrap_or_default();
        let kind = &self.survey.model[group.leader()].kind;

        // What is true of every place comes first.
        let mut phrases = qualified(contexts[0], &noun);
        for context in &contexts[1..] {
            let here = qualified(context, &noun);
            phrases.retain(|phrase| here.contains(phrase));
        }
        // One word is too little for a detail that only one place has: `Owner`, `Capacity`.
        let is_topic = matches!(kind, Kind::Struct(_)) && contexts[0].outermost.mentions(&noun);
        let is_bare = noun.len() == 1 && !group.is_shared() && !is_topic;
        phrases.insert(usize::from(is_bare).min(phrases.len()), noun.clone());
        if matches!(kind, Kind::Enum(_)) && contexts.iter().all(|it| it.is_filter) {
            phrases.insert(1, phrases[0].then(&Phrase::of("Filter")));
        }

        let usual = commonest(contexts);
        let marks = match kind {
            Kind::Enum(values) if values.len() <= 3 => {
                let mut names = Vec::from_iter(values.iter().map(|value| value.name.as_str()));
                names.sort_unstable();
                vec![Phrase::of(&names.join("Or"))]
            }
            Kind::Struct(record) if record.usage == Usage::Request => vec![Phrase::of("Input")],
            Kind::Struct(_) => vec![Phrase::of("Info"), Phrase::of("Item")],
            _ => Vec::new(),
        };
        phrases.extend(marks.iter().map(|mark| noun.then(mark)));
        phrases.push(usual.noun.clone());
        phrases.extend(qualified(usual, &usual.noun));
        phrases.extend(shortened(&noun));
        phrases
    }
}

/// Ever shorter endings of `noun` that still say what it is.
fn shortened(noun: &Phrase) -> impl Iterator<Item = Phrase> {
    let counts = noun.head().len().max(2)..noun.len();
    counts.rev().map(|count| noun.ending(count))
}

/// `noun` with more and more of what it belongs to.
fn qualified(context: &Context, noun: &Phrase) -> Vec<Phrase> {
    let mut phrases = Vec::from_iter(context.owners.iter().rev().map(|owner| owner.then(noun)));
    let nearest = phrases.first().cloned();
    for phrase in [Some(noun.clone()), nearest].into_iter().flatten() {
        let whole = context.outermost.then(&phrase);
        // `DescribeDisks` alone would read as the call.
        let item = whole.then(&Phrase::of("Item"));
        phrases.push(if whole == context.outermost {
            item
        } else {
            whole
        });
    }
    // A part of an owner's name is a poor one, and serves only where the whole is too long.
    if let Some(owner) = context
        .owners
        .last()
        .filter(|it| it.then(noun).type_name().len() > MAX_LENGTH)
    {
        phrases.extend(shortened(owner).map(|it| it.then(noun)));
    }
    phrases
}

/// One of the contexts with the noun and the owner that most have.
fn commonest<'c>(contexts: &[&'c Context]) -> &'c Context {
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for &context in contexts {
        alike
            .entry((&context.noun, context.owners.last()))
            .or_default()
            .push(context);
    }
    let most = alike.into_values().rev().max_by_key(Vec::len);
    most.map_or(contexts[0], |contexts| contexts[0])
}
