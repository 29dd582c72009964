//! Holds the index against a plain scan, through random changes.

use cloudsso_types::types::{ProvisionType, Tag, UserStatus};
use fastrand::Rng;

use super::{Facet, Names, Query, Row, Table};

#[derive(Clone, Debug, PartialEq)]
struct Sample {
    key: u8,
    name: String,
    facets: Vec<Facet>,
    tags: Vec<Tag>,
}

impl Row for Sample {
    type Key = u8;

    fn key(&self) -> u8 {
        self.key
    }

    fn facets(&self) -> Vec<Facet> {
        self.facets.clone()
    }

    fn name(&self) -> Option<&str> {
        Some(&self.name)
    }

    fn tags(&self) -> &[Tag] {
        &self.tags
    }
}

fn some_of<T: Clone>(random: &mut Rng, all: &[T]) -> Vec<T> {
    all.iter().filter(|_| random.bool()).cloned().collect()
}

fn sample(random: &mut Rng) -> Sample {
    let facets = [
        Facet::UserStatus(UserStatus::Enabled),
        Facet::ProvisionType(ProvisionType::Manual),
    ];
    let tags = ["x", "y"].map(|key| Tag::new().key(key).value(random.u8(..2).to_string()));
    Sample {
        key: random.u8(..40),
        name: (0..random.u8(1..4))
            .filter_map(|_| random.choice(['a', 'A', 'b']))
            .collect(),
        facets: some_of(random, &facets),
        tags: some_of(random, &tags),
    }
}

fn all_pages(table: &Table<Sample>, query: &Query) -> Vec<Sample> {
    let (mut rows, mut token) = (Vec::new(), None);
    loop {
        let page = table.page(query, Some(2), token.as_deref()).unwrap();
        rows.extend(page.rows.into_iter().cloned());
        token = page.next_token;
        if token.is_none() {
            assert_eq!(page.total, rows.len());
            return rows;
        }
    }
}

#[test]
fn finds_what_a_scan_finds() {
    let random = &mut Rng::with_seed(2021);
    let mut table = Table::default();
    let mut rows: Vec<Sample> = Vec::new();
    for _ in 0..1500 {
        let row = sample(random);
        match rows.iter().position(|old| old.key == row.key) {
            Some(place) if random.bool() => {
                assert_eq!(table.remove(&row.key), Some(rows.remove(place)))
            }
            Some(place) => {
                rows[place] = row.clone();
                table.put(row);
            }
            None => {
                rows.push(row.clone());
                table.put(row);
            }
        }

        let wanted = sample(random);
        let mut expected = rows.clone();
        expected.retain(|row| wanted.facets.iter().all(|facet| row.facets.contains(facet)));
        expected.retain(|row| wanted.tags.iter().all(|tag| row.tags.contains(tag)));
        let mut query = Query::of(wanted.facets).tags(&Some(wanted.tags));
        let kinds = [Names::EqualTo, Names::StartingWith, Names::AtLeast];
        if let Some(kind) = kinds.get(random.usize(..6)) {
            let names = kind(wanted.name.to_lowercase());
            expected.retain(|row| names.matches(&row.name.to_lowercase()));
            expected.sort_by_key(|row| row.name.to_lowercase());
            query = query.names(names);
        }
        assert_eq!(all_pages(&table, &query), expected);
    }
}
