//! The vendor's RAM rows.

use std::collections::{BTreeMap, HashMap, HashSet};

use acs_runtime::support::{ArnPart, arn_parts};

use super::draft::{Authorization, Location, Presence, Resource, Schema};
use super::{Losses, list, plain, text};
use crate::read::Json;

/// The rows of the product's own table, by action.
pub(super) type Table<'a> = BTreeMap<&'a str, Vec<&'a Json>>;

pub(super) fn table(vendor: &Json) -> Table<'_> {
    let mut table = Table::new();
    for row in vendor
        .get("ram")
        .map_or(&[][..], |ram| list(ram, "ramActions"))
    {
        if let Some(action) = text(row, "apiName") {
            table.entry(action).or_default().push(row);
        }
    }
    table
}

pub(super) fn convert(
    action: &str,
    api: &Json,
    table: &Table<'_>,
    request: &Schema,
    losses: &mut Losses,
) -> Option<Authorization> {
    let in_table = table.get(action).into_iter().flatten().copied();
    let rows = list(api, "ramActions").iter().chain(in_table);
    let rows: Vec<_> = rows
        .filter_map(|row| Some((text(row.get("ramAction")?, "action")?, row)))
        .collect();
    let own = rows
        .iter()
        .find(|(name, _)| name.split_once(':').is_some_and(|(_, name)| name == action));
    let &(ram_action, row) = own.or(rows.first())?;
    for (other, _) in rows.iter().filter(|(name, _)| *name != ram_action) {
        losses.detail(
            action,
            format!("dropped the RAM row for `{other}`: an operation has one, here `{ram_action}`"),
        );
    }

    let details = row.get("ramAction")?;
    let Some(resources) = resources(list(details, "resources"), request, |loss| {
        losses.detail(action, loss)
    }) else {
        losses.detail(
            action,
            "dropped the RAM row: it names no resource, not even `*`",
        );
        return None;
    };
    let associated = list(row, "additionalActions");
    for name in associated
        .iter()
        .filter(|other| is_conditional(other))
        .filter_map(|other| text(other, "action"))
    {
        losses.detail(
            action,
            format!("`{name}` is listed as always needed: the file does not say when it is"),
        );
    }
    Some(Authorization {
        action: ram_action.to_owned(),
        access_level: match text(row, "operationType") {
            Some("get") => Some("read"),
            Some("list") => Some("list"),
            Some("create" | "update" | "delete") => Some("write"),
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
    let mut names: Vec<_> = entries
        .iter()
        .filter_map(|entry| text(entry, key).or(entry.as_str()))
        .map(str::to_owned)
        .collect();
    names.sort();
    names.dedup();
    names
}

/// Empty for all resources, and `None` if the row does not say.
fn resources(
    entries: &[Json],
    request: &Schema,
    mut lose: impl FnMut(&str),
) -> Option<Vec<Resource>> {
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
        if !seen.insert((resource_type, required, arn)) {
            continue;
        }
        resources.push(Resource {
            resource_type: resource_type.to_owned(),
            required,
            arn: arn.to_owned(),
            from: placeholders(arn)
                .map(|name| (name.to_owned(), parameter_for(name, request)))
                .filter(|(name, parameter)| parameter.as_ref() != Some(name))
                .collect(),
            when: BTreeMap::new(),
        });
    }
    pair_wildcards(&mut resources);
    Some(resources)
}

fn placeholders(arn: &str) -> impl Iterator<Item = &str> {
    arn_parts(arn).filter_map(ArnPart::placeholder)
}

/// The parameter of that name, however it is spelled. No other likeness is trusted. A value in the path
/// comes first, since that is what names the resource.
fn parameter_for(placeholder: &str, request: &Schema) -> Option<String> {
    let usable = request.properties.iter().filter(|(_, schema)| {
        let value = schema.items.as_deref().unwrap_or(schema);
        value.is_scalar() && !matches!(schema.location, Some(Location::Header | Location::Body))
    });
    let alike = usable.filter(|(name, schema)| {
        plain(schema.hints.vendor_name.as_ref().unwrap_or(name)) == plain(placeholder)
    });
    let best = alike.min_by_key(|(name, schema)| {
        (
            schema.location != Some(Location::Path),
            *name != placeholder,
        )
    });
    best.map(|(name, _)| name.clone())
}

/// Of two conditional resources that differ by an id and `*`, the id applies when the request has
/// one, and `*` otherwise. An id that matches no parameter is left unpaired: the request may hold
/// it under another name, so a policy must refuse and not fall back on `*`.
fn pair_wildcards(resources: &mut [Resource]) {
    let mut conditional = HashMap::new();
    for (index, resource) in resources.iter().enumerate() {
        if !resource.required {
            conditional.entry(resource.arn.clone()).or_insert(index);
        }
    }
    for named in 0..resources.len() {
        let Resource {
            required: false,
            arn,
            from,
            ..
        } = &resources[named]
        else {
            continue;
        };
        let twin = placeholders(arn).find_map(|name| {
            let wildcard = arn.replace(&format!("{{#{name}}}"), "*");
            let index = *conditional.get(&wildcard)?;
            let parameter = from.get(name).cloned().unwrap_or(Some(name.to_owned()))?;
            Some((index, parameter))
        });
        if let Some((wildcard, parameter)) = twin {
            resources[named]
                .when
                .insert(parameter.clone(), Presence { present: true });
            resources[wildcard]
                .when
                .insert(parameter, Presence { present: false });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many conditions `trail/{#TrailName}` and `trail/*` get.
    fn conditions(parameter: Option<&str>) -> [usize; 2] {
        let mut resources = ["trail/{#TrailName}", "trail/*"].map(|arn| Resource {
            resource_type: "Trail".to_owned(),
            required: false,
            arn: arn.to_owned(),
            from: placeholders(arn)
                .map(|name| (name.to_owned(), parameter.map(str::to_owned)))
                .collect(),
            when: BTreeMap::new(),
        });
        pair_wildcards(&mut resources);
        resources.map(|resource| resource.when.len())
    }

    #[test]
    fn only_an_id_with_a_parameter_is_paired_with_its_wildcard() {
        assert_eq!(conditions(Some("trailName")), [1, 1]);
        assert_eq!(conditions(None), [0, 0]);
    }
}
