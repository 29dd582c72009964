//! `Policy::multiplied`, held against the evaluator.

use std::sync::LazyLock;

use acs_ram::{Access, Context, Document, Verdict, evaluate};
use cloudsso_types::operations::CreateAccessAssignmentRequest as Assign;
use cloudsso_types::types::{PrincipalType, TargetType};
use cloudsso_types::{Operation, Policy, Scope};
use proptest::prelude::*;

use crate::support::seeded;

/// Grants name two of each id, so the third stands for any other.
static EVERY_CALL: LazyLock<Vec<Access>> =
    LazyLock::new(|| Call::all(3).map(Call::access).collect());

/// A call, with a number for each id.
#[derive(Clone, Copy, Debug)]
struct Call {
    directory: u8,
    configuration: u8,
    account: u8,
    to_group: bool,
    principal: u8,
}

/// The call itself, or all calls that share some of its ids.
#[derive(Clone, Copy, Debug)]
enum Grant {
    Exactly(Call),
    InDirectory(Call),
    OnAccount(Call),
    InDirectoryOnAccount(Call),
}

impl Call {
    /// With `ids` numbers for each id.
    fn all(ids: u8) -> impl Iterator<Item = Self> {
        (0..2 * ids.pow(4)).map(move |n| {
            let digit = |place| n / 2 / ids.pow(place) % ids;
            Self {
                directory: digit(0),
                configuration: digit(1),
                account: digit(2),
                to_group: n % 2 == 1,
                principal: digit(3),
            }
        })
    }

    fn request(self) -> Assign {
        let (kind, prefix) = match self.to_group {
            true => (PrincipalType::Group, "g"),
            false => (PrincipalType::User, "u"),
        };
        Assign::new(
            format!("d-{}", self.directory).parse().unwrap(),
            format!("ac-{}", self.configuration).parse().unwrap(),
            TargetType::RdAccount,
            self.account.to_string().parse().unwrap(),
            kind,
            format!("{prefix}-{}", self.principal).parse().unwrap(),
        )
    }

    fn access(self) -> Access {
        Access::of(&self.request(), "r", "1").unwrap()
    }
}

fn policy(grants: &[Grant]) -> Policy {
    let directory = |call: Call| Scope::within(&call.request().directory_id);
    let account = |call: Call| Scope::with_placeholder("AccountId", &call.account.to_string());
    let mut policy = Policy::new("r", "1").unwrap();
    for grant in grants {
        let scope = match *grant {
            Grant::Exactly(call) => {
                policy.allow(&call.request()).unwrap();
                continue;
            }
            Grant::InDirectory(call) => directory(call),
            Grant::OnAccount(call) => account(call),
            Grant::InDirectoryOnAccount(call) => directory(call).and(account(call)),
        };
        policy.allow_operation(&Assign::INFO, &scope).unwrap();
    }
    policy
}

fn any_grant() -> impl Strategy<Value = Grant> {
    let call = || prop::sample::select(Vec::from_iter(Call::all(2)));
    prop_oneof![
        6 => call().prop_map(Grant::Exactly),
        1 => call().prop_map(Grant::InDirectory),
        1 => call().prop_map(Grant::OnAccount),
        1 => call().prop_map(Grant::InDirectoryOnAccount),
    ]
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn it_reports_a_call_just_when_one_is_allowed_and_was_not_asked_for(
        grants in prop::collection::vec(any_grant(), 1..5),
    ) {
        let document = |grants| [policy(grants).to_string().parse::<Document>().unwrap()];
        let (together, alone) = (document(&grants), Vec::from_iter(grants.chunks(1).map(document)));
        let allows = |policy: &[Document], access: &Access| {
            evaluate(policy, access, &Context::new()).verdict() == Verdict::Allowed
        };
        let is_extra = |access: &Access| {
            allows(&together, access) && !alone.iter().any(|grant| allows(grant, access))
        };
        let has_extra = EVERY_CALL.iter().any(is_extra);

        let reported = policy(&grants).multiplied();
        prop_assert_eq!(reported.len(), usize::from(has_extra));
        for example in &reported {
            prop_assert_eq!(example.resources().len(), 3);
            prop_assert!(is_extra(&Access::new(example.action(), example.resources())));
        }
        let reversed = Vec::from_iter(grants.iter().copied().rev());
        prop_assert_eq!(policy(&reversed).multiplied(), reported);
    }
}
