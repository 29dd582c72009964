//! Chooses the scopes in which to grant the calls that a test made. `acs-fake` needs that.

use super::arn::{Arn, Grant};
use super::resources::row_of;
use super::template::matches;
use super::{Policy, PolicyError, Scope};
use crate::OperationInfo;
use crate::operation::{ArnPart, arn_parts};

/// What a test's call needed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct CallMade {
    /// The region that its request named.
    pub region: Option<String>,
    /// Empty if they are not known.
    pub arns: Vec<String>,
}

/// A scope that can confine an operation, and what it would grant.
struct Offer<'a> {
    scope: &'a Scope,
    grant: Grant,
}

impl Policy {
    /// Grants each call by the rules of `Fake::least_privilege`.
    #[doc(hidden)]
    pub fn with_calls<'a>(
        mut self,
        calls: impl IntoIterator<Item = (&'a OperationInfo, &'a CallMade)>,
        scopes: &[Scope],
        served: &[OperationInfo],
    ) -> Result<Self, PolicyError> {
        for scope in scopes {
            scope.check_against_part(served)?;
        }
        for (operation, call) in calls {
            let row = row_of(operation)?;
            let caller = self.caller.in_region(call.region.as_deref())?;
            let (mut offers, mut refusal) = (Vec::new(), None);
            for scope in scopes {
                match caller.in_scope(&row, scope) {
                    Ok(grant) => offers.push(Offer { scope, grant }),
                    Err(error) => refusal = Some(error),
                }
            }
            if let (Some(error), []) = (refusal, &offers[..]) {
                return Err(error);
            }
            for offer in choose(&offers, &call.arns) {
                self.grant(operation.action, row, offer.grant.clone());
            }
            self.note_region_of(caller);
        }
        Ok(self)
    }
}

/// The first offers that have the call's ids. Only a call with a list of ids needs several.
fn choose<'o, 'a>(offers: &'o [Offer<'a>], arns: &[String]) -> Vec<&'o Offer<'a>> {
    let mut chosen = Vec::new();
    let mut lacking = Vec::from_iter(arns);
    let with_ids = offers
        .iter()
        .take_while(|it| *it.scope != Scope::everywhere());
    for offer in with_ids.filter(|offer| offer.has_ids_of(arns)) {
        if lacking.iter().any(|arn| offer.allows(arn)) {
            lacking.retain(|arn| !offer.allows(arn));
            chosen.push(offer);
        }
    }
    if chosen.is_empty() || !lacking.is_empty() {
        // The test's ids stand in for those of the scopes, and that is no reason to grant more widely.
        let is_like_first =
            |it: &&Offer<'_>| it.scope.placeholders().eq(offers[0].scope.placeholders());
        chosen.extend(offers.iter().filter(is_like_first));
    }
    chosen
}

impl Offer<'_> {
    fn allows(&self, arn: &str) -> bool {
        self.grant.iter().any(|own| matches(&own.text, arn))
    }

    fn has_ids_of(&self, arns: &[String]) -> bool {
        let is_called = |own: &&Arn| arns.iter().any(|arn| matches(&own.text, arn));
        let called = self.grant.iter().filter(is_called);
        let parts = called.flat_map(|own| arn_parts(own.template));
        let used = Vec::from_iter(parts.filter_map(ArnPart::placeholder));
        self.scope.placeholders().all(|name| used.contains(&name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Authorization, Resource};

    #[test]
    fn a_list_of_ids_takes_a_scope_for_each() {
        let boxes = vec![Resource::always("Box", "box/{#Box}")].leak();
        let row = Authorization::new("demo:Do", None, boxes);
        let caller = Policy::new("r", "1").unwrap().caller;
        let scopes = ["a", "b", "c"].map(|id| Scope::with_placeholder("Box", id));
        let offers = scopes.each_ref().map(|scope| Offer {
            scope,
            grant: caller.in_scope(&row, scope).unwrap(),
        });
        let chosen = choose(&offers, &["box/c".into(), "box/a".into()]);
        let granted = Vec::from_iter(chosen.iter().map(|offer| &offer.grant[0].text));
        assert_eq!(granted, ["box/a", "box/c"]);
    }
}
