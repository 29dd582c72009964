//! The fields that paging and the rule of success read as plain text or numbers.

use crate::import::draft::{DraftOperation, DraftPagination, DraftSuccessRule};

/// How the names of such fields end, also where a maintainer is yet to write the rule.
const ENDINGS: &[&str] = &[
    "currentpage",
    "marker",
    "maxitems",
    "maxresults",
    "message",
    "pageindex",
    "pageno",
    "pagenum",
    "pagenumber",
    "pagesize",
    "token",
    "totalcount",
];

pub(super) fn is_never_an_enum(name: &str) -> bool {
    let name = name.replace('_', "").to_ascii_lowercase();
    ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// The names at the top of the request and the response whose types must stay as they are.
///
/// These are the fields that a rule names. Released imports also spared a field that is called like
/// one of the rule's keys or codes, such as `size`, and programs rely on its type.
pub(super) fn at_the_top(operation: &DraftOperation) -> Vec<String> {
    let of_paging = operation.pagination.iter().flat_map(words_of_paging);
    let of_success = operation.success.iter().flat_map(words_of_success);
    of_paging.chain(of_success).map(str::to_owned).collect()
}

fn words_of_paging(pagination: &DraftPagination) -> Vec<&str> {
    // Released imports had no paging without items, and so spared nothing there.
    let Some(items) = &pagination.items else {
        return Vec::new();
    };
    let mut words = vec!["items", items];
    if let Some(token) = &pagination.token {
        words.extend(["token", &token.token]);
        words.extend(entry("responseToken", &token.response_token));
    }
    if let Some(number) = &pagination.number {
        words.extend(["number", "first", "parameter", &number.parameter]);
        words.extend(entry("responseNumber", &number.response_number));
        words.extend(entry("total", &number.total));
    }
    if let Some(size) = &pagination.page_size {
        words.extend(["pageSize", "size", "parameter", &size.parameter]);
    }
    words
}

fn words_of_success(rule: &DraftSuccessRule) -> impl Iterator<Item = &str> {
    entry("flag", &rule.flag)
        .chain(entry("code", &rule.code))
        .chain(entry("message", &rule.message))
        .chain(rule.codes.iter().flat_map(|code| ["codes", code]))
}

/// The key and its field, if the rule has them.
fn entry<'a>(key: &'a str, field: &'a Option<String>) -> impl Iterator<Item = &'a str> {
    field.iter().flat_map(move |field| [key, field])
}
