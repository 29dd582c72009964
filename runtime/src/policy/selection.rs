//! Which of a row's resources apply to a request.

use super::PolicyError;
use crate::view::View;
use crate::{Authorization, Condition, Resource};

/// The resources to grant. It refuses where only a gap in the spec would choose a `*`.
pub(super) fn applicable(
    row: &Authorization,
    parameters: View<'_>,
) -> Result<Vec<&'static Resource>, PolicyError> {
    let mut chosen = Vec::new();
    for resource in row.resources {
        if applies(resource, parameters) && !gives_way(resource, row, parameters)? {
            chosen.push(resource);
        }
    }
    Ok(chosen)
}

/// Whether a call needs `resource`, be it a guess or not.
pub(super) fn is_needed(resource: &Resource, row: &Authorization, parameters: View<'_>) -> bool {
    applies(resource, parameters) && gives_way(resource, row, parameters) != Ok(true)
}

/// A scalar parameter's value, or a list's items.
pub(super) fn values(parameters: View<'_>, name: &str) -> Vec<String> {
    let value = parameters.member(name);
    let scalars = value.items().chain([value]).filter_map(View::scalar_text);
    scalars.map(String::from).collect()
}

/// Whether `parameter` fills a placeholder of the row, or is tested by one of its conditions.
pub(super) fn decides(row: &Authorization, parameter: &str) -> bool {
    use Condition::{Absent, Equals, Present};
    row.resources.iter().any(|resource| {
        let is_filled_by = |placeholder| resource.parameter(placeholder) == Some(parameter);
        let tests = |(Equals(name, _) | Present(name) | Absent(name)): &_| *name == parameter;
        resource.placeholders().any(is_filled_by) || resource.when.iter().any(tests)
    })
}

/// An optional resource that states no condition applies when the request can fill it.
fn applies(resource: &Resource, parameters: View<'_>) -> bool {
    let is_set = |name| !values(parameters, name).is_empty();
    if !resource.required && resource.when.is_empty() {
        return resource
            .placeholders()
            .all(|name| resource.parameter(name).is_some_and(is_set));
    }
    resource.when.iter().all(|condition| match *condition {
        Condition::Equals(name, value) => values(parameters, name).iter().any(|set| set == value),
        Condition::Present(name) => is_set(name),
        Condition::Absent(name) => !is_set(name),
    })
}

/// Whether `wildcard` is an optional `*` that another resource of the row spells out with an id.
fn gives_way(
    wildcard: &Resource,
    row: &Authorization,
    parameters: View<'_>,
) -> Result<bool, PolicyError> {
    if wildcard.required {
        return Ok(false);
    }
    let twins = || {
        let resources = row.resources.iter();
        resources.filter(|named| wildcard.is_wildcard_of(named))
    };
    if wildcard.when.is_empty() && twins().any(|named| applies(named, parameters)) {
        return Ok(true);
    }
    for named in twins() {
        let is_unfilled =
            |name: &&'static str| !wildcard.has(name) && named.parameter(name).is_none();
        let mut unfilled = named.placeholders().filter(is_unfilled);
        if let Some(placeholder) = unfilled.find(|name| is_guess(wildcard, name, parameters)) {
            return Err(PolicyError::MissingValue {
                action: row.action,
                placeholder,
                parameter: None,
            });
        }
    }
    Ok(false)
}

/// Whether `wildcard` may apply only because the spec names no parameter for `placeholder`.
///
/// A spec can say that `*` is for a request without that id. Older imports said so of every id
/// that they failed to match, so it is believed only if the `*` stays under another id of the
/// request, and no parameter is named like the missing one.
fn is_guess(wildcard: &Resource, placeholder: &'static str, parameters: View<'_>) -> bool {
    if !wildcard.when.contains(&Condition::Absent(placeholder)) {
        return wildcard.when.is_empty();
    }
    wildcard.placeholders().next().is_none() || has_namesake(parameters, placeholder)
}

/// For `TrailName`: whether the request sets a parameter such as `Name` or `TrailNames`.
fn has_namesake(parameters: View<'_>, placeholder: &str) -> bool {
    let placeholder = placeholder.to_ascii_lowercase();
    let mut found = false;
    parameters.for_each_member(&mut |name, _| {
        let name = name.to_ascii_lowercase();
        found |= placeholder.ends_with(&name) || name.contains(&placeholder);
    });
    found
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::model::Data;

    const UNMATCHED: &[(&str, Option<&str>)] = &[("TrailName", None)];
    const MATCHED: &[(&str, Option<&str>)] = &[("TrailName", Some("Name"))];
    const WITH_ID: &[Condition] = &[Condition::Present("TrailName")];
    const WITHOUT_ID: &[Condition] = &[Condition::Absent("TrailName")];
    const REFUSED: Result<Vec<&str>, PolicyError> = Err(PolicyError::MissingValue {
        action: "demo:Stop",
        placeholder: "TrailName",
        parameter: None,
    });

    fn optional(
        arn: &'static str,
        from: &'static [(&str, Option<&str>)],
        when: &'static [Condition],
    ) -> Resource {
        Resource::new("Trail", false, arn, from, when)
    }

    fn chosen(resources: [Resource; 2], request: Value) -> Result<Vec<&'static str>, PolicyError> {
        let row = Authorization::new("demo:Stop", None, resources.to_vec().leak());
        let chosen = applicable(&row, request.view())?;
        Ok(chosen.iter().map(|resource| resource.arn).collect())
    }

    #[test]
    fn an_id_without_a_parameter_does_not_become_a_star() {
        for (named_when, wildcard_when) in [(WITH_ID, WITHOUT_ID), (&[], &[])] {
            let row = [
                optional("trail/{#TrailName}", UNMATCHED, named_when),
                optional("trail/*", &[], wildcard_when),
            ];
            assert_eq!(chosen(row, json!({ "Name": "audit" })), REFUSED);
            assert_eq!(chosen(row, json!({ "Which": "audit" })), REFUSED);
        }
    }

    #[test]
    fn a_star_under_another_id_stands_unless_a_parameter_may_hold_the_id() {
        let row = [
            optional("site/{#Site}/trail/{#TrailName}", UNMATCHED, WITH_ID),
            optional("site/{#Site}/trail/*", &[], WITHOUT_ID),
        ];
        let with = |name: &str| chosen(row, json!({ "Site": "a", name: "b" }));
        assert_eq!(with("EventName"), Ok(vec!["site/{#Site}/trail/*"]));
        assert_eq!(with("Name"), REFUSED);
        assert_eq!(with("trailNames"), REFUSED);
    }

    #[test]
    fn an_optional_star_gives_way_to_the_id() {
        let row = [
            optional("{#regionId}:trail/{#TrailName}", MATCHED, &[]),
            optional("*:trail/*", &[], &[]),
        ];
        assert_eq!(chosen(row, json!({ "Name": "a" })), Ok(vec![row[0].arn]));
        assert_eq!(chosen(row, json!({})), Ok(vec![row[1].arn]));
    }

    #[test]
    fn a_star_with_a_reason_of_its_own_stands() {
        let named = optional("trail/{#TrailName}", UNMATCHED, &[]);
        let always = Resource::always("Trail", "trail/*");
        let on_demand = optional("trail/*", &[], &[Condition::Equals("All", "true")]);
        for wildcard in [always, on_demand] {
            let request = json!({ "All": true });
            assert_eq!(chosen([named, wildcard], request), Ok(vec!["trail/*"]));
        }
    }
}
