//! Enforcing access policies, and writing the one that a program needs.

use std::collections::BTreeSet;

use acs_ram::{Access, Context, Decision, Document, Verdict, evaluate};
use acs_runtime::internal::CallMade;
use acs_runtime::{OperationInfo, PolicyError};
use serde_json::json;

use crate::ServiceError;

/// For each operation, so that a fake that runs for long does not grow without end.
const MAX_UNRECORDED_CALLS: usize = 1000;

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

/// An operation that was called with a key, and on what.
pub(crate) struct Seen {
    pub operation: OperationInfo,
    calls: BTreeSet<CallMade>,
}

impl Seen {
    pub(crate) fn new(operation: OperationInfo) -> Self {
        let calls = BTreeSet::new();
        Self { operation, calls }
    }

    pub(crate) fn add(
        &mut self,
        region: Option<&str>,
        access: Option<Access>,
        records_calls: bool,
    ) {
        let has_room = records_calls || self.calls.len() < MAX_UNRECORDED_CALLS;
        let action = self.operation.authorization.map(|row| row.action);
        let permissions = access.iter().flat_map(Access::permissions);
        let own = permissions.filter(|it| has_room && Some(it.action()) == action);
        let arns = own.map(|it| it.resource().to_owned()).collect();
        let region = region.map(str::to_owned);
        self.calls.insert(CallMade { region, arns });
    }

    pub(crate) fn calls(&self) -> impl Iterator<Item = (&OperationInfo, &CallMade)> {
        self.calls.iter().map(|call| (&self.operation, call))
    }
}
