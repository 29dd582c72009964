//! Decides one call.

mod access;
mod decision;
mod finding;

use std::collections::HashSet;

pub use access::{Access, Permission};
pub use decision::{Decision, StatementId, Verdict};

use crate::document::Effect;
use crate::truth::Truth;
use crate::{Context, Document, Doubt};
use finding::Finding;

/// Whether `policies`, all attached to one identity, allow a call.
///
/// Each [permission](Access::permissions) of the call needs an `Allow` from some policy, and one
/// `Deny` of any of them refuses the call. The time is polynomial, whatever the wildcards.
///
/// A session policy or a control policy only narrows what those allow. Evaluate each on its own:
/// the call must be allowed every time.
pub fn evaluate(policies: &[Document], access: &Access, context: &Context) -> Decision {
    let (own, associated) = access.own_and_associated();
    let of_own = context.for_one_of(own.len());
    let of_associated = associated
        .iter()
        .map(|it| context.for_associated(it.action()));
    let of_associated = Vec::from_iter(of_associated);
    let mut findings = find(policies, own, &of_own);
    for (permission, context) in associated.iter().zip(&of_associated) {
        findings.push(Finding::new(policies, permission, context));
    }
    let decision = conclude(&findings);

    let is_about_keys = |doubt: &Doubt| matches!(doubt, Doubt::KeyOfOneResource(_));
    if decision.doubts.iter().any(is_about_keys) {
        // The keys go with some resource, so it does not matter which if they would refuse each.
        let findings = find(policies, own, context);
        if findings.iter().all(|own| own.is_denied.is_sure()) {
            return denied(&findings);
        }
        if findings.iter().all(|own| !own.is_granted().is_possible()) {
            return not_allowed(&findings);
        }
    }
    decision
}

/// The decision on one permission, with the context that goes with it.
pub(crate) fn decide(policies: &[Document], needed: &Permission, context: &Context) -> Decision {
    conclude(&[Finding::new(policies, needed, context)])
}

fn conclude(findings: &[Finding<'_>]) -> Decision {
    let is_granted = Truth::all(findings.iter().map(Finding::is_granted));
    if is_granted.is_sure() {
        let statements = findings.iter().flat_map(|own| own.deciders(Effect::Allow));
        decision(Verdict::Allowed, statements, &[])
    } else if is_granted.is_possible() {
        conditional(findings, is_granted)
    } else if Truth::any(findings.iter().map(|own| own.is_denied)).is_sure() {
        denied(findings)
    } else {
        not_allowed(findings)
    }
}

fn find<'a>(
    policies: &'a [Document],
    needed: &'a [Permission],
    context: &'a Context,
) -> Vec<Finding<'a>> {
    let finding = |permission| Finding::new(policies, permission, context);
    needed.iter().map(finding).collect()
}

fn denied(findings: &[Finding<'_>]) -> Decision {
    let denied = to_blame(findings, |own| own.is_denied);
    let statements = denied.iter().flat_map(|own| own.deciders(Effect::Deny));
    decision(Verdict::Denied, statements, &denied)
}

fn not_allowed(findings: &[Finding<'_>]) -> Decision {
    let missing = to_blame(findings, |own| !own.is_granted());
    decision(Verdict::NotAllowed, [], &missing)
}

fn conditional(findings: &[Finding<'_>], is_granted: Truth) -> Decision {
    let in_doubt = to_blame(findings, |own| !own.is_granted());
    let statements = in_doubt.iter().flat_map(|own| own.undecided());
    let doubts = in_doubt.iter().flat_map(|own| own.doubts(is_granted));
    let mut seen = HashSet::new();
    let doubts = doubts.chain(is_granted.doubts());
    Decision {
        doubts: doubts.filter(|doubt| seen.insert(doubt.clone())).collect(),
        ..decision(Verdict::Conditional, statements, &in_doubt)
    }
}

/// The findings that are sure to have a fault, or else those that may.
fn to_blame<'f, 'a>(
    findings: &'f [Finding<'a>],
    fault: impl Fn(&Finding<'a>) -> Truth,
) -> Vec<&'f Finding<'a>> {
    let is_at_fault = if findings.iter().any(|own| fault(own).is_sure()) {
        Truth::is_sure
    } else {
        Truth::is_possible
    };
    findings
        .iter()
        .filter(|own| is_at_fault(fault(own)))
        .collect()
}

fn decision(
    verdict: Verdict,
    statements: impl IntoIterator<Item = StatementId>,
    at_fault: &[&Finding<'_>],
) -> Decision {
    let mut statements = Vec::from_iter(statements);
    statements.sort();
    statements.dedup();
    Decision {
        verdict,
        statements,
        permissions: at_fault.iter().map(|own| own.permission.clone()).collect(),
        doubts: Vec::new(),
    }
}
