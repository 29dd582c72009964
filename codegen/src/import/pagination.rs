//! Finds the token and the items of an operation that pages by `NextToken`.

use std::collections::{BTreeMap, HashMap};
use std::ptr;

use super::draft::{JsonType, Pagination, Schema};

/// How many objects may wrap the token or the items.
const MAX_WRAPPERS: usize = 3;

/// `None` if the request has no token. The error is why paging cannot be stated though it has.
pub(super) fn detect(
    request: &Schema,
    response: &Schema,
    types: &BTreeMap<String, Schema>,
) -> Result<Option<Pagination>, String> {
    let is_token = |name: &str, _: &Schema| name.eq_ignore_ascii_case("NextToken");
    let Some((token, _)) = request
        .properties
        .iter()
        .find(|(name, schema)| is_token(name, schema))
    else {
        return Ok(None);
    };
    let response_token = nearest(response, types, is_token)
        .map_err(|found| format!("the response has {found} `NextToken`"))?;
    let items = nearest(response, types, |_, schema| schema.is(JsonType::Array))
        .map_err(|found| format!("the response has {found} list"))?;
    Ok(Some(Pagination {
        token: token.clone(),
        response_token: Some(response_token).filter(|path| path != token),
        items,
    }))
}

/// The dotted path of the one property that passes `test` and is nearest to the root.
fn nearest(
    root: &Schema,
    types: &BTreeMap<String, Schema>,
    test: impl Fn(&str, &Schema) -> bool,
) -> Result<String, &'static str> {
    let mut objects = vec![(String::new(), root)];
    for _ in 0..=MAX_WRAPPERS {
        // Two ways to one shared type already make all in it ambiguous. More would only multiply.
        let mut ways = HashMap::new();
        objects.retain(|(_, object)| {
            let count = ways
                .entry(ptr::from_ref(object.resolved(types)))
                .or_insert(0);
            *count += 1;
            *count <= 2
        });
        let properties: Vec<_> = (objects.iter())
            .flat_map(|(prefix, object)| {
                object
                    .resolved(types)
                    .properties
                    .iter()
                    .map(move |property| (prefix, property))
            })
            .collect();
        let mut found = properties
            .iter()
            .filter(|(_, (name, schema))| test(name, schema));
        match (found.next(), found.next()) {
            (Some((prefix, (name, _))), None) => return Ok(format!("{prefix}{name}")),
            (Some(_), Some(_)) => return Err("more than one"),
            _ => {
                objects = properties
                    .into_iter()
                    .map(|(prefix, (name, schema))| (format!("{prefix}{name}."), schema))
                    .collect()
            }
        }
    }
    Err("no")
}
