//! Which of a response's lists is the one that comes in pages.

use heck::ToSnakeCase;

use super::listing::{Items, Listing, Reachable, folded_end};

/// What the vendor calls the main list when it has no better name.
const GENERIC_NAMES: &[&str] = &[
    "data", "datalist", "item", "items", "list", "records", "result", "results", "rows",
];

/// In an action, these end the name of what is listed.
const PREPOSITIONS: &[&str] = &["by", "for", "from", "in", "of", "with"];

/// The only list, or else the only one whose name says so.
pub(super) fn find<'a>(listing: &Listing<'a>) -> Items<'a> {
    let lists: Vec<_> = listing.lists().collect();
    if lists.is_empty() {
        return Err("the response has no list");
    }
    let only = |test: &dyn Fn(&Reachable<'_>) -> bool| {
        let mut passing = lists.iter().copied().filter(|list| test(list));
        passing.next().filter(|_| passing.next().is_none())
    };
    let subject = subject(listing.action);
    let is_named_for_the_action = |list: &Reachable<'_>| {
        let name = folded_end(list.name);
        !singular(&name).is_empty() && singular(&subject).ends_with(singular(&name))
    };
    let is_generic = |name: &str| GENERIC_NAMES.contains(&folded_end(name).as_str());
    let is_main = |list: &Reachable<'_>| {
        // The vendor wraps a list as `Items.Table`, but `Data` wraps anything.
        let is_wrapped = list.outer == ["Items"];
        is_wrapped || list.steps().into_iter().all(is_generic)
    };
    let holds_objects = |list: &Reachable<'_>| {
        let item = list.schema.items.as_ref();
        item.is_none_or(|item| !item.resolved(listing.types).is_scalar())
    };
    only(&|_| true)
        .or_else(|| only(&is_main))
        .or_else(|| only(&is_named_for_the_action))
        .or_else(|| only(&|list| is_named_for_the_action(list) && holds_objects(list)))
        .ok_or("the response has more than one list")
}

/// What an action lists: `usergroups` for `ListUserGroupsForRole`.
fn subject(action: &str) -> String {
    let words = action.to_snake_case();
    let after_verb = words.split('_').skip(1);
    after_verb
        .take_while(|word| !PREPOSITIONS.contains(word))
        .collect()
}

/// A folded name without what makes it a plural.
fn singular(name: &str) -> &str {
    let name = name.strip_suffix("list").unwrap_or(name);
    name.strip_suffix('s').unwrap_or(name)
}
