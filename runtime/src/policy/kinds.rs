//! The kinds of call that an operation has: which of its resources a request can need together.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::arn::ANY;
use super::selection::is_needed;
use crate::model::Data;
use crate::{Authorization, Condition, Resource};

/// The most combinations of parameters to try.
const MAX_REQUESTS: usize = 1024;

/// Each set of resources that some request needs, or `None` if there are too many to list.
///
/// Where the row names several values of a parameter, a request is taken to have one of them.
pub fn kinds_of_call(row: &Authorization) -> Option<Vec<Vec<&'static Resource>>> {
    let mut requests = vec![BTreeMap::new()];
    for (parameter, values) in deciding_values(row) {
        let mut longer = Vec::new();
        for request in requests {
            for value in &values {
                let mut request = request.clone();
                request.insert(parameter, *value);
                longer.push(request);
            }
            if values.len() == 1 || values.contains(ANY) {
                longer.push(request);
            }
        }
        if longer.len() > MAX_REQUESTS {
            return None;
        }
        requests = longer;
    }
    let mut kinds = Vec::new();
    for mut request in requests {
        for parameter in always_set(row) {
            request.entry(parameter).or_insert(ANY);
        }
        let request = json!(request);
        let resources = row.resources.iter();
        let kind: Vec<_> = resources
            .filter(|resource| is_needed(resource, row, request.view()))
            .collect();
        if !kind.is_empty() && !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    Some(kinds)
}

/// The parameters that fill a resource of every call.
fn always_set(row: &Authorization) -> impl Iterator<Item = &'static str> {
    let resources = row.resources.iter();
    resources
        .filter(|resource| resource.required && resource.when.is_empty())
        .flat_map(Resource::parameters)
}

/// The parameters that turn resources on or off, each with the values that matter.
fn deciding_values(row: &Authorization) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let mut deciding = BTreeMap::<_, BTreeSet<_>>::new();
    for resource in row.resources {
        for condition in resource.when {
            let (parameter, value) = match *condition {
                Condition::Equals(parameter, value) => (parameter, value),
                Condition::Present(parameter) | Condition::Absent(parameter) => (parameter, ANY),
            };
            deciding.entry(parameter).or_default().insert(value);
        }
        if !resource.required && resource.when.is_empty() {
            for parameter in resource.parameters() {
                deciding.entry(parameter).or_default().insert(ANY);
            }
        }
    }
    for parameter in always_set(row) {
        if deciding.get(parameter) == Some(&BTreeSet::from([ANY])) {
            deciding.remove(parameter);
        }
    }
    deciding
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Condition::Equals;

    fn optional(arn: &'static str, when: &'static [Condition]) -> Resource {
        Resource::new("Thing", false, arn, &[], when)
    }

    fn kinds(resources: &[Resource]) -> Option<Vec<String>> {
        let row = Authorization::new("demo:Do", None, resources.to_vec().leak());
        let arns = |kind: Vec<&Resource>| Vec::from_iter(kind.iter().map(|it| it.arn)).join(" ");
        Some(kinds_of_call(&row)?.into_iter().map(arns).collect())
    }

    #[test]
    fn a_request_has_one_of_several_values_but_may_lack_a_lone_one() {
        let always = Resource::always("Thing", "box");
        let van = optional("van", &[Equals("By", "Van")]);
        let ship = optional("ship", &[Equals("By", "Ship")]);
        assert_eq!(
            kinds(&[always, van, ship]).unwrap(),
            ["box ship", "box van"]
        );
        assert_eq!(kinds(&[always, van]).unwrap(), ["box van", "box"]);
    }

    #[test]
    fn an_id_and_its_wildcard_take_turns() {
        let row = [optional("van/{#Van}", &[]), optional("van/*", &[])];
        assert_eq!(kinds(&row).unwrap(), ["van/{#Van}", "van/*"]);
    }

    #[test]
    fn too_many_are_not_listed() {
        let row = (0..40).map(|n| optional(format!("{n}/{{#Id{n}}}").leak(), &[]));
        assert_eq!(kinds(&Vec::from_iter(row)), None);
    }
}
