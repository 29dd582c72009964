//! Which scopes can hold a grant.

use crate::{Authorization, Resource};

/// Whether fixing `placeholder`, with `*` for every other, keeps all calls under that one id.
pub(super) fn confines(row: &Authorization, placeholder: &str) -> bool {
    // An associated operation is granted on `*`, as is a row without resources.
    if !row.associated_operations.is_empty() || row.resources.is_empty() {
        return false;
    }
    let (inside, outside): (Vec<&Resource>, Vec<&Resource>) = row
        .resources
        .iter()
        .partition(|resource| resource.has(placeholder));
    // RAM checks every resource of a call, so one that each call needs confines the others,
    // unless one of those grants it too.
    let is_anchor = |resource: &&Resource| {
        resource.required
            && resource.when.is_empty()
            && !outside.iter().any(|other| other.can_cover(resource))
    };
    outside.is_empty() || inside.iter().any(is_anchor)
}

/// Each placeholder that confines the row, in the order of its ARNs.
pub(super) fn confining(row: &Authorization) -> Vec<&'static str> {
    let mut found = Vec::new();
    for placeholder in row.resources.iter().flat_map(Resource::placeholders) {
        if !found.contains(&placeholder) && confines(row, placeholder) {
            found.push(placeholder);
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn confining_of(arns: &[&'static str]) -> Vec<&'static str> {
        let resources = arns.iter().map(|arn| Resource::always("Thing", arn));
        confining(&Authorization::new(
            "demo:Do",
            None,
            Vec::from_iter(resources).leak(),
        ))
    }

    #[test]
    fn a_resource_that_each_call_needs_confines_the_others() {
        assert_eq!(confining_of(&["box/{#Box}", "van/{#Van}"]), ["Box", "Van"]);
        assert_eq!(confining_of(&["box/{#Box}", "van/*"]), ["Box"]);
    }

    #[test]
    fn a_wildcard_that_covers_it_undoes_that() {
        assert_eq!(confining_of(&["box/{#Box}", "box/*"]), [""; 0]);
        assert_eq!(confining_of(&["box/{#From}", "box/{#To}"]), [""; 0]);
        assert_eq!(
            confining_of(&["van/{#Van}", "van/{#Van}/box/{#Box}"]),
            ["Van"]
        );
    }
}
