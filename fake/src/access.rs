//! Enforcing access policies, and writing the one that a program needs.

use acs_ram::{Access, Context, Decision, Document, Verdict, evaluate};
use acs_runtime::{OperationInfo, Policy, PolicyError, Scope};
use serde_json::json;

use crate::ServiceError;

/// The policies of the fake's one key.
#[derive(Default)]
pub(crate) struct Enforcement {
    /// `None` allows everything, and an empty list nothing.
    pub policies: Option<Vec<Document>>,
    pub context: Context,
}

impl Enforcement {
    /// Only a plain `Allowed` lets a call through.
    pub(crate) fn check(
        &self,
        access: impl FnOnce() -> Result<Access, PolicyError>,
        account: &str,
    ) -> Result<(), ServiceError> {
        let Some(policies) = &self.policies else {
            return Ok(());
        };
        let access = access().map_err(|error| {
            no_permission(format!(
                "The fake cannot tell what this call needs: {error}"
            ))
        })?;
        let decision = evaluate(policies, &access, &self.context);
        let (kind, message) = match decision.verdict() {
            Verdict::Allowed => return Ok(()),
            Verdict::Denied => ("ExplicitDeny", decision.to_string()),
            Verdict::NotAllowed => ("ImplicitDeny", decision.to_string()),
            Verdict::Conditional => (
                "Conditional",
                format!(
                    "The fake cannot tell whether this call is allowed, so it refuses. Set its \
                     context to the facts that the conditions test. {decision}"
                ),
            ),
        };
        Err(no_permission(message).with_access_denied_detail(detail(&decision, kind, account)))
    }
}

fn no_permission(message: String) -> ServiceError {
    ServiceError::new(403, "NoPermission", message)
}

fn detail(decision: &Decision, kind: &str, account: &str) -> serde_json::Value {
    json!({
        "AuthAction": decision.permissions().first().map(|permission| permission.action()),
        "AuthPrincipalType": "SubUser",
        "AuthPrincipalDisplayName": "fake-user",
        "AuthPrincipalOwnerId": account,
        "PolicyType": "AccountLevelIdentityBasedPolicy",
        "NoPermissionType": kind,
    })
}

/// Grants each operation in the first of `scopes` that can confine it.
pub(crate) fn grant_all(
    mut policy: Policy,
    operations: &[OperationInfo],
    first_scope: &Scope,
    later_scopes: &[Scope],
) -> Result<Policy, PolicyError> {
    for operation in operations {
        let mut granted = policy.allow_operation(operation, first_scope).map(drop);
        for scope in later_scopes {
            if let Err(PolicyError::NotConfined { .. }) = granted {
                granted = policy.allow_operation(operation, scope).map(drop);
            }
        }
        granted?;
    }
    Ok(policy)
}
