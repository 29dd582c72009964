//! Which parameters fill the placeholders of a RAM row, and when each resource applies.

use std::collections::HashMap;

use acs_runtime::internal::{ArnPart, arn_parts};

use crate::import::draft::{DraftOperation, Presence, RamResource, Schema};
use crate::import::spelling::folded;
use crate::model::Location;

pub(super) fn fill(operation: &mut DraftOperation) {
    let Some(row) = &mut operation.authorization else {
        return;
    };
    for resource in &mut row.resources {
        resource.from = placeholders(&resource.arn)
            .map(|name| (name.to_owned(), parameter_for(name, &operation.request)))
            .filter(|(name, parameter)| parameter.as_ref() != Some(name))
            .collect();
    }
    pair_wildcards(&mut row.resources);
}

fn placeholders(arn: &str) -> impl Iterator<Item = &str> {
    arn_parts(arn).filter_map(ArnPart::placeholder)
}

/// The parameter of that name, however it is spelled. No other likeness is trusted. A value in the path
/// comes first, since that is what names the resource.
fn parameter_for(placeholder: &str, request: &Schema) -> Option<String> {
    let usable = request.properties.iter().filter(|(_, schema)| {
        let value = schema.items.as_deref().unwrap_or(schema);
        value.is_scalar() && !matches!(schema.location, Location::Header | Location::Body)
    });
    let alike = usable.filter(|(name, schema)| {
        folded(schema.hints.vendor_name.as_ref().unwrap_or(name)) == folded(placeholder)
    });
    let best = alike.min_by_key(|(name, it)| (it.location != Location::Path, *name != placeholder));
    best.map(|(name, _)| name.clone())
}

/// Of two conditional resources that differ by an id and `*`, the id applies when the request has
/// one, and `*` otherwise. An id that matches no parameter is left unpaired: the request may hold
/// it under another name, so a policy must refuse and not fall back on `*`.
fn pair_wildcards(resources: &mut [RamResource]) {
    let mut conditional = HashMap::new();
    for (index, resource) in resources.iter().enumerate() {
        if !resource.required {
            conditional.entry(resource.arn.clone()).or_insert(index);
        }
    }
    for named in 0..resources.len() {
        let RamResource { arn, from, .. } = &resources[named];
        if resources[named].required {
            continue;
        }
        let twin = placeholders(arn).find_map(|name| {
            let wildcard = arn.replace(&format!("{{#{name}}}"), "*");
            let index = *conditional.get(&wildcard)?;
            let parameter = from.get(name).cloned().unwrap_or(Some(name.to_owned()))?;
            Some((index, parameter))
        });
        if let Some((wildcard, parameter)) = twin {
            for (index, present) in [(named, true), (wildcard, false)] {
                let when = &mut resources[index].when;
                when.insert(parameter.clone(), Presence { present });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many conditions `trail/{#TrailName}` and `trail/*` get.
    fn conditions(parameter: Option<&str>) -> [usize; 2] {
        let mut resources = ["trail/{#TrailName}", "trail/*"].map(|arn| RamResource {
            resource_type: "Trail".to_owned(),
            required: false,
            arn: arn.to_owned(),
            from: placeholders(arn)
                .map(|name| (name.to_owned(), parameter.map(str::to_owned)))
                .collect(),
            ..RamResource::default()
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
