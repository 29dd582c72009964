//! Finds a call that the grants of one action allow together, and that none of them asked for.
//!
//! The search builds a call one resource at a time, from the ids that were granted. A parameter has
//! one value in a call, so a user of one directory never meets a group of another.

use std::collections::BTreeSet;
use std::{fmt, iter};

use super::arn::{ANY, Arn, Grant};
use super::made_up_call::MadeUpCall;
use super::resources::Caller;
use super::template::matches;
use super::{Asked, Policy};
use crate::{Authorization, Resource};

/// A call that a [`Policy`] allows although nobody asked for it, because its grants combine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplied {
    action: &'static str,
    resources: Vec<String>,
}

impl Multiplied {
    /// The RAM action whose grants combine.
    pub fn action(&self) -> &'static str {
        self.action
    }

    /// The ARNs of one such call. Where any id would do, it has a made-up one such as
    /// `another-UserId`.
    pub fn resources(&self) -> &[String] {
        &self.resources
    }
}

impl fmt::Display for Multiplied {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the grants of {} combine, and also allow a call on {}",
            self.action,
            self.resources.join(" and ")
        )
    }
}

impl Policy {
    /// Each action whose grants combine into a call that nobody asked for, with one such call.
    ///
    /// After "add alice to admins" and "add bob to interns", that may be "add bob to admins". A
    /// request with a list of ids counts as one call for each, so joining two granted lists is not
    /// reported. Other policies of the same identity can add combinations that this cannot see.
    pub fn multiplied(&self) -> Vec<Multiplied> {
        let of_action = |(&action, Asked { rows, grants }): (_, &Asked)| {
            // All resources of one call are in one region.
            let callers = iter::once(&self.caller).chain(&self.elsewhere);
            let mut searches = callers.flat_map(|caller| {
                rows.values().map(move |row| Search {
                    caller,
                    row,
                    grants,
                })
            });
            let resources = searches.find_map(|search| search.example())?;
            Some(Multiplied { action, resources })
        };
        self.asked.iter().filter_map(of_action).collect()
    }
}

/// A resource of the row, and the ids with which the policy allows it.
struct Choice {
    resource: &'static Resource,
    ids: BTreeSet<Vec<String>>,
}

struct Search<'a> {
    caller: &'a Caller,
    row: &'a Authorization,
    grants: &'a BTreeSet<Grant>,
}

impl Search<'_> {
    fn example(&self) -> Option<Vec<String>> {
        let resources = self.row.resources.iter();
        let choices: Vec<_> = resources.map(|resource| self.choice(resource)).collect();
        let grants: Vec<_> = self.grants.iter().collect();
        let mut call = self.complete(&MadeUpCall::default(), &choices, &grants)?;
        for (parameter, value) in &mut call.parameters {
            if value == ANY {
                *value = self.unused_id(parameter);
            }
        }
        let arn = |resource: &&Resource| call.arn(resource, self.caller);
        Some(call.resources.iter().map(arn).collect())
    }

    /// RAM does not know which resource an ARN was granted for, so each one is tried.
    fn choice(&self, resource: &'static Resource) -> Choice {
        let ids_from = |granted: &Arn| {
            let mut ids = granted.ids.clone();
            ids.resize(resource.placeholders().count(), ANY.to_owned());
            let arn = self.caller.arn(resource, ids);
            matches(&granted.text, &arn.text).then_some(arn.ids)
        };
        let ids = self.grants.iter().flatten().filter_map(ids_from).collect();
        Choice { resource, ids }
    }

    /// Adds the `rest` of the resources so that the call is allowed and no grant asked for it.
    fn complete(
        &self,
        call: &MadeUpCall,
        rest: &[Choice],
        grants: &[&Grant],
    ) -> Option<MadeUpCall> {
        let Some((next, after)) = rest.split_first() else {
            let is_new = !call.resources.is_empty() && self.asking_for(call, grants).is_empty();
            return (is_new && call.is_possible(self.row)).then(|| call.clone());
        };
        let asking = self.asking_for(call, grants);
        if asking.iter().any(|grant| self.exhausts(grant, call, rest)) {
            return None;
        }
        // A grant that does not match an open value may match the id that it gets later.
        let is_open = call.parameters.values().any(|value| value == ANY);
        let grants = if is_open { grants } else { &asking };
        let with_next = next.ids.iter();
        with_next
            .filter_map(|ids| call.with(next.resource, ids))
            .chain(call.without(next.resource))
            .find_map(|call| self.complete(&call, after, grants))
    }

    /// Those of `grants` that hold each resource of the call. An ARN that was granted for another
    /// of them does not count: moving from a to b does not ask for moving from b to a.
    fn asking_for<'g>(&self, call: &MadeUpCall, grants: &[&'g Grant]) -> Vec<&'g Grant> {
        let is_in_call = |template| call.resources.iter().any(|other| other.arn == template);
        let mut asking = grants.to_vec();
        for resource in &call.resources {
            let arn = call.arn(resource, self.caller);
            let holds = |granted: &Arn| {
                (granted.template == resource.arn || !is_in_call(granted.template))
                    && matches(&granted.text, &arn)
            };
            asking.retain(|grant| grant.iter().any(holds));
        }
        asking
    }

    /// Whether `grant` asked for every way to complete the call, so that none need be tried.
    fn exhausts(&self, grant: &Grant, call: &MadeUpCall, rest: &[Choice]) -> bool {
        let holds = |call: &MadeUpCall, resource: &Resource| {
            let arn = call.arn(resource, self.caller);
            let mut own = grant.iter().filter(|own| own.template == resource.arn);
            own.any(|granted| matches(&granted.text, &arn))
        };
        let holds_each = |Choice { resource, ids }: &Choice| {
            let mut longer = ids.iter().filter_map(|ids| call.with(resource, ids));
            longer.all(|call| holds(&call, resource))
        };
        call.resources.iter().all(|resource| holds(call, resource)) && rest.iter().all(holds_each)
    }

    fn unused_id(&self, parameter: &str) -> String {
        let mut id = format!("another-{parameter}");
        while (self.grants.iter().flatten()).any(|arn| arn.ids.contains(&id)) {
            id.push('2');
        }
        id
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Condition::Absent;

    fn optional(arn: &'static str) -> Resource {
        Resource::new("Thing", false, arn, &[], &[])
    }

    fn always(arn: &'static str) -> Resource {
        Resource::always("Thing", arn)
    }

    /// A grant has a word for each resource: its ids with commas between, or `-` for none.
    fn example(resources: &[Resource], grants: &[&str]) -> Option<String> {
        let row = Authorization::new("demo:Do", None, resources.to_vec().leak());
        let mut policy = Policy::new("r", "1").unwrap();
        for words in grants {
            let mut grant = Grant::new();
            for (resource, word) in resources.iter().zip(words.split(' ')) {
                let ids = word.split(',').filter(|id| *id != "-");
                grant.extend(ids.map(|id| policy.caller.arn(resource, vec![id.to_owned()])));
            }
            policy.grant("Do", row, grant);
        }
        Some(policy.multiplied().first()?.resources().join(" "))
    }

    #[test]
    fn two_resources_of_one_kind_can_swap() {
        let row = [always("box/{#From}"), always("box/{#To}")];
        assert_eq!(example(&row, &["a b"]).unwrap(), "box/a box/a");
        assert_eq!(example(&row, &["a b", "* *"]), None);
    }

    #[test]
    fn a_list_counts_as_a_call_for_each_item() {
        let row = [always("box/{#Box}"), always("van/{#Van}")];
        assert_eq!(example(&row, &["a,b x", "c x"]), None);
        assert_eq!(example(&row, &["a,b x", "a y"]).unwrap(), "box/b van/y");
    }

    #[test]
    fn optional_resources_meet() {
        let row = [
            always("box/{#B}"),
            optional("van/{#V}"),
            optional("lid/{#L}"),
        ];
        assert_eq!(example(&row, &["a x y", "a - -"]), None);
        assert_eq!(
            example(&row, &["a x -", "a - y"]).unwrap(),
            "box/a van/x lid/y"
        );
    }

    #[test]
    fn a_resource_that_a_parameter_turns_off_is_not_needed() {
        let spare = Resource::new("Thing", false, "spare", &[], &[Absent("Own")]);
        let row = [always("box/{#B}"), always("van/{#V}"), spare];
        assert_eq!(example(&row, &["a x -", "b y -"]).unwrap(), "box/a van/y");
    }

    #[test]
    fn a_made_up_id_is_none_that_was_granted() {
        let row = [always("box/{#B}"), always("van/{#V}")];
        let found = example(&row, &["a *", "b another-V"]);
        assert_eq!(found.unwrap(), "box/b van/another-V2");
    }

    #[test]
    fn many_resources_and_long_lists_are_not_tried_one_by_one() {
        let arns = (0..40).map(|n| optional(format!("kind{n}/{{#Id{n}}}").leak()));
        let grant = ["a,b,c"; 40].join(" ");
        assert_eq!(example(&Vec::from_iter(arns), &[&grant, "a"]), None);
    }
}
