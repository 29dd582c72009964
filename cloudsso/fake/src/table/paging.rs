//! Pages, and the tokens that lead from one to the next.

use std::any::type_name;
use std::hash::{DefaultHasher, Hash, Hasher};

use cloudsso_types::Base64;

use super::index::Position;
use super::{Query, Row, Table};
use crate::errors::{Reply, invalid};

const DEFAULT_PAGE_SIZE: i64 = 10;

pub(crate) struct Page<'a, R> {
    pub rows: Vec<&'a R>,
    pub size: i64,
    pub total: usize,
    pub next_token: Option<String>,
}

impl<R: Row> Table<R> {
    pub fn page(
        &self,
        query: &Query,
        size: Option<i64>,
        token: Option<&str>,
    ) -> Reply<Page<'_, R>> {
        let listing = (type_name::<R>(), query.identity());
        let token = token.filter(|token| !token.is_empty());
        let text = token.map(decode);
        let after = text.as_deref().map(|text| read_token(text, &listing));

        let size = size.unwrap_or(DEFAULT_PAGE_SIZE);
        let found = self.index.find(query);
        let mut rest = found.serials_after(after.transpose()?);
        let serials: Vec<_> = rest.by_ref().take(size.try_into().unwrap_or(0)).collect();
        let last_before_more = rest.next().and(serials.last());
        Ok(Page {
            rows: serials.iter().map(|serial| &self.rows[serial]).collect(),
            size,
            total: found.len(),
            next_token: last_before_more.map(|&last| write_token(&found.position(last), &listing)),
        })
    }
}

/// A token holds the position of a page's last row, and a checksum that ties it to its listing.
fn write_token(position: &Position, listing: &impl Hash) -> String {
    let Position { name, serial } = position;
    Base64::encode(format!("{} {serial} {name}", checksum(position, listing))).into()
}

/// Empty if the token is not even Base64.
fn decode(token: &str) -> String {
    let bytes = Base64::new_unchecked(token).decode().unwrap_or_default();
    String::from_utf8(bytes).unwrap_or_default()
}

fn read_token<'a>(text: &'a str, listing: &impl Hash) -> Reply<Position<'a>> {
    if let [sum, serial, name] = text.splitn(3, ' ').collect::<Vec<_>>()[..]
        && let Ok(serial) = serial.parse()
        && sum == checksum(&Position { name, serial }, listing)
    {
        return Ok(Position { name, serial });
    }
    let cause = "must come from an earlier page of the same listing, with the same filters";
    Err(invalid("NextToken", cause))
}

fn checksum(position: &Position, listing: &impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    (position, listing).hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

/// Answers a listing: `page_reply!(request, table, query => Response { items: describe_one_row })`.
macro_rules! page_reply {
    ($request:expr, $table:expr, $query:expr => $response:ident { $items:ident: $describe:expr }) => {{
        let page = $table.page(
            &$query,
            $request.max_results,
            $request.next_token.as_deref(),
        )?;
        let items = page.rows.into_iter().map($describe);
        Ok($crate::replies::build!($response {
            $items: items.collect::<$crate::errors::Reply<Vec<_>>>()?,
            is_truncated: page.next_token.is_some(),
            max_results: page.size,
            next_token: page.next_token,
            total_counts: $crate::replies::number(page.total),
        }))
    }};
}

pub(crate) use page_reply;
