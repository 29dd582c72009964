//! Names as lists of English words, and what the place of a type says that it is.

use std::collections::BTreeSet;

use heck::ToSnakeCase;

use crate::naming;

/// Words that say what a thing is only after another: `Status` says little, `DiskStatus` enough.
const VAGUE: &str = "action attribute base basic brief category class code config configuration \
    count definition description detail entry flag format group id info input kind level meta \
    metadata method mode name option output overview param parameter policy profile property \
    record ref reference request response scope setting source spec state status strategy summary \
    type unit value version";
/// Words for whatever holds the thing that a call is about.
const CONTAINERS: &str = "array body content data dto element entity item list model module \
    object page payload result row set vo";
/// Words that, in an action, start the account of how it is done.
const PREPOSITIONS: &str = "by for from in into of on to with";
/// Words that end an action without changing what it is about.
const AFTERTHOUGHTS: &str = "attribute detail info";
/// After these verbs, `DiskList` means disks, and no thing that is called a disk list.
const LOOKUPS: &str = "describe get list query search";
/// They look plural, and are not.
const SINGULARS: &str = "alias canvas cors https kubernetes redis saas series windows";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Words in lower case.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Phrase(Vec<String>);

impl Phrase {
    /// From a Rust name in any case.
    pub(crate) fn of(name: &str) -> Self {
        let snake = name.to_snake_case();
        Self(snake.split_terminator('_').map(str::to_owned).collect())
    }

    pub(crate) fn type_name(&self) -> String {
        naming::inline_type("", &self.0.join("_"))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Its last `count` words.
    pub(crate) fn ending(&self, count: usize) -> Self {
        Self(self.0[self.len().saturating_sub(count)..].to_vec())
    }

    pub(crate) fn common_ending(&self, other: &Self) -> Self {
        let pairs = self.0.iter().rev().zip(other.0.iter().rev());
        self.ending(pairs.take_while(|(one, other)| one == other).count())
    }

    /// Its ending, back to the first word that says what the thing is: `ChargeType` of
    /// `InstanceChargeType`. Things with one head are taken to be of one kind.
    pub(crate) fn head(&self) -> Self {
        let telling = self.0.iter().rposition(|word| !is_vague(word));
        Self(self.0[telling.unwrap_or(0)..].to_vec())
    }

    pub(crate) fn is_vague(&self) -> bool {
        self.0.iter().all(|word| is_vague(word))
    }

    pub(crate) fn is_container(&self) -> bool {
        (self.0.iter()).all(|word| is_among(&singular(word), CONTAINERS))
    }

    /// Whether a word follows itself, as in `TagsTag`.
    pub(crate) fn stutters(&self) -> bool {
        (self.0.windows(2)).any(|pair| singular(&pair[0]) == singular(&pair[1]))
    }

    /// Whether it says anything twice, as `PriceInfoPrice` does.
    pub(crate) fn repeats(&self) -> bool {
        BTreeSet::from_iter(self.0.iter().map(|word| singular(word))).len() < self.len()
    }

    /// Whether it has these words in a row, in the singular or the plural.
    pub(crate) fn mentions(&self, words: &Self) -> bool {
        let is_same = |(one, other): (&String, &String)| singular(one) == singular(other);
        let mut runs = self.0.windows(words.len().max(1));
        runs.any(|run| run.iter().zip(&words.0).all(is_same))
    }

    fn in_singular(mut self) -> Self {
        if let Some(last) = self.0.last_mut() {
            *last = singular(last);
        }
        self
    }

    /// What one item of a list of this name is: `Disk` of `Disks`, or of `DiskList`. But a call
    /// that is about `PrefixLists` has one `PrefixList`.
    fn item(&self, topic: &Self) -> Self {
        let mut item = self.clone();
        while item.len() > 1
            && is_among(&singular(&item.0[item.len() - 1]), "array item list set")
            && !topic.mentions(&item.ending(2))
        {
            item.0.pop();
        }
        item.in_singular()
    }

    /// What an action of this name is about: `Disk` of `DescribeDisksByZone`.
    fn topic(&self) -> Self {
        let mut words = self.0.iter().skip_while(|word| *word == "batch");
        let is_lookup = words.next().is_some_and(|verb| is_among(verb, LOOKUPS));
        let words = words.take_while(|word| !is_among(word, PREPOSITIONS));
        let mut words = Vec::from_iter(words.cloned());
        words.pop_if(|word| word.strip_prefix('v').is_some_and(is_number));
        if words.len() > 1 {
            words.pop_if(|word| {
                is_lookup && word == "list" || is_among(&singular(word), AFTERTHOUGHTS)
            });
        }
        if words.is_empty() {
            self.clone()
        } else {
            Self(words).in_singular()
        }
    }

    /// This and then `rest`, without the first words of `rest` that this has said already.
    pub(crate) fn then(&self, rest: &Self) -> Self {
        // The vendor writes both `NodePool` and `Nodepool`.
        let pairs = self.0.windows(2).map(|pair| pair.concat());
        let said = Vec::from_iter(pairs.chain(self.0.clone()).map(|word| singular(&word)));
        let repeated = rest.0.iter().take_while(|it| said.contains(&singular(it)));
        let mut start = repeated.count();
        // The last word says what the thing is, so it stays last.
        if let Some(last) = rest.0.last()
            && start == rest.len()
            && !singular(&self.0.concat()).ends_with(&singular(last))
        {
            start -= 1;
        }
        Self([&self.0, &rest.0[start..]].concat())
    }

    /// Without a word that the next one repeats.
    pub(crate) fn without_stutter(mut self) -> Self {
        self.0.reverse();
        self.0.dedup_by_key(|word| singular(word));
        self.0.reverse();
        self
    }
}

fn is_number(word: &str) -> bool {
    word.parse::<u64>().is_ok()
}

fn is_vague(word: &str) -> bool {
    let word = singular(word);
    is_number(&word) || is_among(&word, VAGUE) || is_among(&word, CONTAINERS)
}

fn singular(word: &str) -> String {
    let ends_with = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    let Some(stem) = word.strip_suffix('s') else {
        return word.to_owned();
    };
    // Most words of three letters with an `s` are products and protocols: `dns`, `ecs`, `tls`.
    let is_short = word.len() <= 3 && !is_among(stem, "az db id ip vm");
    if is_short || ends_with(&["ss", "us", "sis", "dns"]) || is_among(word, SINGULARS) {
        word.to_owned()
    } else if ends_with(&["sses", "tuses", "xes", "tches", "nches", "shes", "iases"]) {
        word[..word.len() - 2].to_owned()
    } else if let Some(stem) = word.strip_suffix("ies").filter(|_| word != "cookies") {
        format!("{stem}y")
    } else {
        stem.to_owned()
    }
}

/// What a type's place in the spec says of it.
#[derive(Clone, Default)]
pub(crate) struct Context {
    /// What it is. It is vague only if all around it is, too.
    pub noun: Phrase,
    /// What it is a part of, from the outside in.
    pub owners: Vec<Phrase>,
    /// The name of the operation or shared type that it is written in.
    pub outermost: Phrase,
    /// Whether it is in the request of a call that only reads.
    pub is_filter: bool,
    /// What the operation or shared type is about.
    topic: Phrase,
    /// What the things inside it are a part of.
    subject: Phrase,
}

impl Context {
    pub(crate) fn of_operation(name: &str) -> Self {
        let outermost = Phrase::of(name);
        Self {
            noun: outermost.clone(),
            topic: outermost.topic(),
            subject: outermost.topic(),
            outermost,
            ..Self::default()
        }
    }

    pub(crate) fn of_shared_type(name: &str) -> Self {
        let name = Phrase::of(name);
        Self {
            noun: name.clone(),
            topic: name.clone(),
            subject: name.clone(),
            outermost: name,
            ..Self::default()
        }
    }

    /// That of a field's value, or of its items.
    pub(crate) fn inside(&self, field: &str, is_item: bool) -> Self {
        let mut own = Phrase::of(field).without_stutter();
        // `DataDisk.1.Category` is a category like any other.
        own.0.retain(|word| !is_number(word));
        if is_item {
            own = own.item(&self.topic);
        }
        let mut inner = self.clone();
        if own.is_container() && !is_item {
            inner.noun = self.noun.then(&own);
            return inner;
        }
        inner.noun = if own.is_container() {
            self.subject.clone()
        } else if own.is_vague() {
            self.subject.then(&own)
        } else {
            own
        };
        inner.subject = inner.noun.clone();
        inner.owners.push(self.subject.clone());
        inner
    }

    /// That of the list in this object, which holds nothing else, as in `"Disks": { "Disk": [] }`.
    pub(crate) fn inside_wrapper(&self, field: &str) -> Self {
        let mut inner = self.clone();
        let own = Phrase::of(field).item(&self.topic);
        let outer = self.subject.item(&self.topic);
        let says_more = !own.is_vague() && !is_among(&own.0.concat(), "string long integer");
        inner.noun = if says_more { own } else { outer };
        inner.subject = inner.noun.clone();
        inner
    }
}
