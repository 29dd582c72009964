//! Compares what a program needs with what it was given.

mod comparison;
mod need;
mod search;
mod stars;
mod suspects;

use std::borrow::Cow;

use acs_runtime::Policy;

pub use comparison::{Comparison, Coverage, Gap};

use crate::budget::Budget;
use crate::{Context, Document, Permission};
use need::Need;

/// Whether the `given` policies allow every call that `needed` does.
///
/// A `*` in a needed resource stands for every id, so a `Deny` of one group is a gap in `group/*`.
/// Several patterns may cover a needed one between them. An action that is needed on several
/// resources is judged like one call on all of them: see
/// [`Doubt::KeyOfOneResource`](crate::Doubt::KeyOfOneResource).
///
/// The table does not say whether a value can hold `/` or `:`, so a `Deny` that overlaps only such
/// values is [in doubt](crate::Doubt::SeparatorInId). Two things go by the name of the placeholder:
///
/// - A last value such as `{#ObjectName}` is taken to be a path: a `Deny` of `photos/private/*` is
///   a gap in `photos/*`.
/// - An id such as `{#UserId}` is taken not to spell out the rest of another kind of resource: a
///   `Deny` of `directory/*/group/*` is no gap in `directory/*` or in `directory/d-1/user/*`,
///   although the id `a/group/b` would match both.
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
    let mut budget = Budget(Comparison::BUDGET);
    for (action, resources) in needed.grants() {
        let mut context = context.for_one_of(resources.len());
        if needed.is_associated(action) {
            context = Cow::Owned(context.for_associated(action).into_owned());
        }
        for resource in resources {
            let need = Need {
                permission: Permission::new(action, resource),
                policy: needed,
                given,
                context: &context,
            };
            budget.lend(Comparison::BUDGET / 5, |budget| {
                need.check(&mut comparison, budget)
            });
        }
    }
    comparison
}
