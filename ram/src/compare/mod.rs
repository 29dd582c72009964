//! Compares what a program needs with what it was given.

mod comparison;
mod search;
mod suspects;

use std::borrow::Cow;
use std::collections::HashSet;
use std::slice;

use acs_runtime::Policy;

pub use comparison::{Comparison, Coverage, Gap};

use crate::evaluate::decide;
use crate::{Context, Document, Permission, Verdict};
use search::Budget;
use suspects::Suspects;

/// Whether the `given` policies allow every call that `needed` does.
///
/// A `*` in a needed resource stands for every id, so a `Deny` of one group is a gap in `group/*`.
/// Several patterns may cover a needed one between them. An action that is needed on several
/// resources is judged like one call on all of them: see
/// [`Doubt::KeyOfOneResource`](crate::Doubt::KeyOfOneResource).
///
/// An id may hold `/`, but is not supposed to spell out the rest of another kind of resource: a
/// `Deny` of `directory/*/group/*` is no gap in `directory/d-1/user/*`, although a user with the id
/// `a/group/b` would match both.
///
/// ```
/// use acs_ram::{Context, Coverage, Document, compare};
/// use cloudsso_types::operations::DeleteGroupRequest;
/// use cloudsso_types::types::DirectoryId;
/// use cloudsso_types::{Operation, Policy, Scope};
///
/// let directory: DirectoryId = "d-1".parse()?;
/// let mut needed = Policy::new("cn-shanghai", "123")?;
/// needed.allow_operation(&DeleteGroupRequest::INFO, &Scope::within(&directory))?;
///
/// let given: Document = r#"{"Version": "1", "Statement": [
///     {"Effect": "Allow", "Action": "cloudsso:*", "Resource": "*"},
///     {"Effect": "Deny", "Action": "*", "Resource": "acs:*:*:*:*/group/g-admins"}
/// ]}"#.parse()?;
///
/// let comparison = compare(&needed, &[given], &Context::new());
/// assert_eq!(comparison.coverage(), Coverage::Gaps);
/// assert_eq!(
///     comparison.gaps()[0].example().resource(),
///     "acs:cloudsso:cn-shanghai:123:directory/d-1/group/g-admins",
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(needed: &Policy, given: &[Document], context: &Context) -> Comparison {
    let mut comparison = Comparison {
        gaps: Vec::new(),
        undecided: Vec::new(),
    };
    for (action, resources) in needed.grants() {
        let context = match resources.len() {
            1 => Cow::Borrowed(context),
            _ => context.for_one_of_several(),
        };
        for resource in resources {
            comparison.add(&Permission::new(action, resource), given, &context);
        }
    }
    comparison
}

impl Comparison {
    fn add(&mut self, needed: &Permission, given: &[Document], context: &Context) {
        let gap_at = |resource: &str| {
            let example = Permission::new(needed.action(), resource);
            let decision = decide(given, slice::from_ref(&example), context);
            (decision.verdict() != Verdict::Allowed).then(|| Gap {
                needed: needed.clone(),
                example,
                decision,
            })
        };
        let Some(whole) = gap_at(needed.resource()) else {
            return;
        };
        // A lone `*` stands for no id: it is what RAM checks for an action without resources.
        let has_ids = needed.resource.has_stars() && needed.resource() != "*";
        if !has_ids || whole.decision.verdict() == Verdict::Denied {
            self.gaps.push(whole);
            return;
        }

        let suspects = Suspects::new(needed, given, context);
        let mut budget = Budget(Self::BUDGET);
        // The denies first, as those searches are short.
        let denied = suspects.denied(&mut budget);
        let mut examples = vec![suspects.not_allowed(&mut budget)];
        examples.extend(denied);
        if examples.iter().any(Result::is_err) {
            self.undecided.push(needed.clone());
        }
        let (mut seen, mut has_missing) = (HashSet::new(), false);
        for example in examples.into_iter().flatten().flatten() {
            // A pattern in doubt can spare the example and still touch another resource.
            let gap = gap_at(&example).unwrap_or_else(|| whole.clone());
            let is_missing = gap.decision.verdict() == Verdict::NotAllowed;
            if !(is_missing && has_missing) && seen.insert(gap.example.clone()) {
                has_missing |= is_missing;
                self.gaps.push(gap);
            }
        }
    }
}
