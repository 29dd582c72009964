//! The vendor's RAM rows.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::api::Api;
use super::lenient::{list, text};
use crate::import::draft::{RamResource, RamRow};
use crate::import::report::Losses;
use crate::model::AccessLevel;
use crate::read::{Json, Member};

/// The rows of the product's own table, by action.
pub(super) type RamTable<'a> = BTreeMap<&'a str, Vec<&'a Json>>;

pub(super) fn table(vendor: &Json) -> RamTable<'_> {
    let mut table = RamTable::new();
    for row in vendor
        .get("ram")
        .into_iter()
        .flat_map(|ram| list(ram, "ramActions"))
    {
        if let Some(action) = text(row, "apiName") {
            table.entry(action).or_default().push(row);
        }
    }
    table
}

/// Whether an operation has a row of its own, outside the table.
pub(super) fn has_row(api: &Member) -> bool {
    !list(&api.value, "ramActions").is_empty()
}

pub(super) fn read(api: &Api<'_>, table: &RamTable<'_>, losses: &mut Losses) -> Option<RamRow> {
    let action = api.action;
    let mut lose = |loss: &str| losses.detail(action, loss);
    let in_table = table.get(action).into_iter().flatten().copied();
    let rows = list(api.json, "ramActions").iter().chain(in_table);
    let rows: Vec<_> = rows
        .filter_map(|row| Some((text(row.get("ramAction")?, "action")?, row)))
        .collect();
    let own = rows
        .iter()
        .find(|(name, _)| name.split_once(':').is_some_and(|(_, name)| name == action));
    let &(ram_action, row) = own.or(rows.first())?;
    for (other, _) in rows.iter().filter(|(name, _)| *name != ram_action) {
        lose(&format!(
            "dropped the RAM row for `{other}`: an operation has one, here `{ram_action}`"
        ));
    }

    let details = row.get("ramAction")?;
    let Some(resources) = resources(list(details, "resources"), &mut lose) else {
        lose("dropped the RAM row: it names no resource, not even `*`");
        return None;
    };
    let associated = list(row, "additionalActions");
    let conditional = associated.iter().filter(|other| is_conditional(other));
    for name in conditional.filter_map(|other| text(other, "action")) {
        lose(&format!(
            "`{name}` is listed as always needed: the file does not say when it is"
        ));
    }
    Some(RamRow {
        action: ram_action.to_owned(),
        access_level: match text(row, "operationType") {
            Some("get") => Some(AccessLevel::Read),
            Some("list") => Some(AccessLevel::List),
            Some("create" | "update" | "delete") => Some(AccessLevel::Write),
            _ => None,
        },
        resources,
        condition_keys: distinct(list(details, "actionConditions"), "conditionKey"),
        associated_operations: distinct(associated, "action"),
    })
}

fn is_conditional(entry: &Json) -> bool {
    text(entry, "validationType") == Some("conditional")
}

fn distinct(entries: &[Json], key: &str) -> Vec<String> {
    let names = (entries.iter()).filter_map(|entry| text(entry, key).or(entry.as_str()));
    let names = BTreeSet::from_iter(names).into_iter();
    names.map(str::to_owned).collect()
}

/// Empty for all resources, and `None` if the row does not say.
fn resources(entries: &[Json], mut lose: impl FnMut(&str)) -> Option<Vec<RamResource>> {
    let (all, named): (Vec<_>, Vec<_>) = entries
        .iter()
        .filter_map(|entry| Some((text(entry, "arn")?, entry)))
        .partition(|(arn, _)| *arn == "*");
    if named.is_empty() {
        return (!all.is_empty()).then(Vec::new);
    } else if all.iter().any(|(_, entry)| !is_conditional(entry)) {
        lose("dropped the named resources of the RAM row: it always needs `*` too");
        return Some(Vec::new());
    } else if !all.is_empty() {
        lose("dropped `*` from the RAM row: the file does not say when it applies");
    }
    let mut resources = Vec::new();
    let mut seen = HashSet::new();
    for (arn, entry) in named {
        let resource_type = text(entry, "resourceType").unwrap_or("Resource");
        let required = !is_conditional(entry);
        if seen.insert((resource_type, required, arn)) {
            resources.push(RamResource {
                resource_type: resource_type.to_owned(),
                required,
                arn: arn.to_owned(),
                ..RamResource::default()
            });
        }
    }
    Some(resources)
}
