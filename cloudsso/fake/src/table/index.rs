//! A sorted list of rows for each combination of filters.
//!
//! A listing is a stretch of one list, so a binary search gives both its length and any of its
//! pages. Only a query with several tags has to walk a list, since 21 tags have too many
//! combinations to keep.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::ops::Range;

use super::query::{Facet, Query, TagPattern};
use super::{Row, Serial};

/// Says which rows a list holds.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Label {
    facets: Vec<Facet>,
    tag: Option<TagPattern>,
    order: Order,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Order {
    /// A row keeps this place even if it is renamed between two pages.
    Creation,
    Name,
}

/// A place in a list. It stays meaningful after the row that was there is deleted.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Position<'a> {
    /// Empty in the order of creation.
    pub name: &'a str,
    pub serial: Serial,
}

/// The lower-case name of each row that has one.
#[derive(Default)]
struct SortNames(HashMap<Serial, String>);

impl SortNames {
    fn position(&self, order: Order, serial: Serial) -> Position<'_> {
        let name = match order {
            Order::Creation => "",
            Order::Name => &self.0[&serial],
        };
        Position { name, serial }
    }

    /// Where a row is in a list, or where it belongs.
    fn place(&self, list: &VecDeque<Serial>, order: Order, serial: Serial) -> usize {
        let position = self.position(order, serial);
        list.partition_point(|&other| self.position(order, other) < position)
    }
}

#[derive(Default)]
pub(super) struct Index {
    lists: HashMap<Label, VecDeque<Serial>>,
    names: SortNames,
}

impl Index {
    pub fn add(&mut self, serial: Serial, row: &impl Row) {
        if let Some(name) = row.name() {
            self.names.0.insert(serial, name.to_lowercase());
        }
        for label in labels(row) {
            let order = label.order;
            let list = self.lists.entry(label).or_default();
            list.insert(self.names.place(list, order, serial), serial);
        }
    }

    pub fn remove(&mut self, serial: Serial, row: &impl Row) {
        for label in labels(row) {
            if let Some(list) = self.lists.get_mut(&label) {
                list.remove(self.names.place(list, label.order, serial));
                if list.is_empty() {
                    self.lists.remove(&label);
                }
            }
        }
        self.names.0.remove(&serial);
    }

    pub fn find(&self, query: &Query) -> Found<'_> {
        let stretch = |tag: Option<&TagPattern>| self.stretch(query, tag);
        let mut others: Vec<_> = query.tags.iter().map(Some).map(stretch).collect();
        others.sort_by_key(|other| std::cmp::Reverse(other.range.len()));
        let shortest = others.pop().unwrap_or_else(|| stretch(None));
        Found { shortest, others }
    }

    fn stretch(&self, query: &Query, tag: Option<&TagPattern>) -> Stretch<'_> {
        static EMPTY: VecDeque<Serial> = VecDeque::new();
        let order = match query.names {
            Some(_) => Order::Name,
            None => Order::Creation,
        };
        let label = Label {
            facets: query.facets.clone(),
            tag: tag.cloned(),
            order,
        };
        let list = self.lists.get(&label).unwrap_or(&EMPTY);
        let mut range = 0..list.len();
        if let Some(names) = &query.names {
            let name = |serial: &Serial| self.names.position(order, *serial).name;
            let is_before = |serial: &Serial| name(serial) < names.lowest();
            range.start = list.partition_point(is_before);
            range.end = list.partition_point(|row| is_before(row) || names.matches(name(row)));
        }
        Stretch {
            names: &self.names,
            list,
            order,
            range,
        }
    }
}

/// Every list that a row belongs in.
fn labels(row: &impl Row) -> Vec<Label> {
    let mut facets = row.facets();
    facets.sort();
    let mut combinations = vec![Vec::new()];
    for facet in facets {
        for mut combination in combinations.clone() {
            combination.push(facet.clone());
            combinations.push(combination);
        }
    }

    let mut tags = BTreeSet::from([None]);
    for tag in row.tags() {
        for (key, value) in [
            (&tag.key, &tag.value),
            (&tag.key, &None),
            (&None, &tag.value),
        ] {
            let (key, value) = (key.clone(), value.clone());
            tags.insert(Some(TagPattern { key, value }));
        }
    }

    let orders: &[Order] = match row.name() {
        Some(_) => &[Order::Creation, Order::Name],
        None => &[Order::Creation],
    };
    let mut labels = Vec::new();
    for facets in &combinations {
        for tag in &tags {
            labels.extend(orders.iter().map(|&order| Label {
                facets: facets.clone(),
                tag: tag.clone(),
                order,
            }));
        }
    }
    labels
}

#[derive(Clone)]
struct Stretch<'a> {
    names: &'a SortNames,
    list: &'a VecDeque<Serial>,
    order: Order,
    range: Range<usize>,
}

impl Stretch<'_> {
    fn holds(&self, serial: Serial) -> bool {
        let place = self.names.place(self.list, self.order, serial);
        self.list.get(place) == Some(&serial)
    }
}

/// The rows that match a query: those of the shortest stretch that all the others hold too.
#[derive(Clone)]
pub(super) struct Found<'a> {
    shortest: Stretch<'a>,
    others: Vec<Stretch<'a>>,
}

impl<'a> Found<'a> {
    pub fn len(&self) -> usize {
        if self.others.is_empty() {
            self.shortest.range.len()
        } else {
            self.serials_after(None).count()
        }
    }

    pub fn position(&self, serial: Serial) -> Position<'a> {
        self.shortest.names.position(self.shortest.order, serial)
    }

    pub fn serials_after(&self, after: Option<Position>) -> impl Iterator<Item = Serial> + use<'a> {
        let Stretch { list, range, .. } = &self.shortest;
        let passed = after.map_or(0, |after| {
            list.partition_point(|&serial| self.position(serial) <= after)
        });
        let others = self.others.clone();
        list.range(passed.clamp(range.start, range.end)..range.end)
            .copied()
            .filter(move |&serial| others.iter().all(|other| other.holds(serial)))
    }
}
