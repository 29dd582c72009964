//! How statements combine, and what a decision says.

use acs_ram::{Access, Context, Document, Doubt, Verdict, evaluate};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{ACTION, allow, decide, deny, document, seeded, when};

fn unknown(key: &str) -> Value {
    json!({ "Bool": { key: true } })
}

#[test]
fn a_decision_gives_its_reasons() {
    let second: Document = r#"{"Version": "1", "Statement": [
        {"Effect": "Allow", "Action": "demo:*", "Resource": ["b", "c", "d"]},
        {"Sid": "NoC", "Effect": "Deny", "Action": "demo:*", "Resource": "c"},
        {"Effect": "Deny", "Action": "*", "Resource": "d", "Condition": {"Bool": {"k": true}}}
    ]}"#
    .parse()
    .unwrap();
    let policies = [document([allow("a")]), second];
    let on =
        |resources: &[&str]| evaluate(&policies, &Access::new(ACTION, resources), &Context::new());
    assert_eq!(
        on(&["b", "a", "b"]).to_string(),
        "allowed by statement 1 of policy 1 (line 1), statement 1 of policy 2 (line 2)"
    );
    assert_eq!(
        on(&["a", "d"]).to_string(),
        "conditional: demo:Do on d depends on `k`, which the context lacks; see statement 3 of policy 2 (line 4)"
    );
    assert_eq!(
        on(&["a", "d", "e", "f\n\u{1b}"]).to_string(),
        "not allowed: missing demo:Do on e, demo:Do on f\\n\\u{1b}"
    );
    let denied = on(&["e", "d", "c"]);
    assert_eq!(
        denied.to_string(),
        "denied by statement 2 of policy 2 (`NoC`, line 3): demo:Do on c"
    );
    let by = &denied.statements()[0];
    assert_eq!((by.policy(), by.index(), by.sid()), (1, 1, Some("NoC")));
}

#[test]
fn nothing_is_allowed_for_lack_of_something_to_check() {
    let no_resources = Access::new(ACTION, [""; 0]);
    let verdict =
        |policies: &[Document]| evaluate(policies, &no_resources, &Context::new()).verdict();
    assert_eq!(verdict(&[]), Verdict::NotAllowed);
    assert_eq!(verdict(&[document([])]), Verdict::NotAllowed);
    assert_eq!(verdict(&[document([allow("*")])]), Verdict::Allowed);
}

#[test]
fn only_a_doubt_that_can_turn_the_answer_is_reported() {
    let maybe_allow = || when(allow("*"), unknown("allow"));
    let maybe_deny = || when(deny("*"), unknown("deny"));
    assert_eq!(
        decide([maybe_allow(), allow("a")], "a").verdict(),
        Verdict::Allowed
    );
    assert_eq!(
        decide([maybe_deny(), deny("a")], "a").verdict(),
        Verdict::Denied
    );
    assert_eq!(decide([maybe_deny()], "a").verdict(), Verdict::NotAllowed);

    let elsewhere = when(deny("b"), unknown("elsewhere"));
    let decision = decide(
        [
            maybe_allow(),
            allow("A"),
            allow("a"),
            elsewhere,
            maybe_deny(),
        ],
        "a",
    );
    assert_eq!(decision.doubts(), [Doubt::MissingKey("deny".into())]);
    assert_eq!(decision.statements().len(), 1);
}

#[test]
fn an_empty_list_and_not_resource_are_in_doubt() {
    for (statement, doubt) in [
        (json!({ "Action": [], "Resource": "*" }), Doubt::EmptyList),
        (
            json!({ "NotAction": [], "Resource": "*" }),
            Doubt::EmptyList,
        ),
        (json!({ "Action": "*", "Resource": [] }), Doubt::EmptyList),
        (
            json!({ "Action": "*", "NotResource": "b" }),
            Doubt::NotResource,
        ),
    ] {
        let with_effect = |effect: &str| {
            let mut statement = statement.clone();
            statement["Effect"] = effect.into();
            statement
        };
        let doubts = [doubt];
        assert_eq!(decide([with_effect("Allow")], "a").doubts(), doubts);
        assert_eq!(
            decide([allow("*"), with_effect("Deny")], "a").doubts(),
            doubts
        );
    }
}

fn statement(effect: &'static str) -> impl Strategy<Value = Value> {
    let actions = ("Action|NotAction", "\\*|demo:\\*|demo\\*|other:Do");
    let resources = vec("[aA:*?\\\\]{0,2}\\*?", 0..3);
    let condition = proptest::option::of(("acs:Known|tag|lacking", any::<bool>()));
    (actions, resources, condition).prop_map(move |((element, action), resources, condition)| {
        let statement = json!({ "Effect": effect, element: action, "Resource": resources });
        match condition {
            Some((key, value)) => when(statement, json!({ "Bool": { key: value } })),
            None => statement,
        }
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn adding_a_deny_never_allows_more(
        statements in vec(prop_oneof![3 => statement("Allow"), 1 => statement("Deny")], 0..5),
        extra in statement("Deny"),
        resources in vec("[aA:*]{1,3}", 1..3),
    ) {
        let context = Context::new().with("acs:Known", true).with("tag", true);
        let access = Access::new(ACTION, resources);
        let policies = [document(statements.clone()), document([extra])];
        let before = evaluate(&policies[..1], &access, &context);
        let after = evaluate(&policies, &access, &context);
        let rank = |verdict| {
            let order = [Verdict::Denied, Verdict::NotAllowed, Verdict::Conditional, Verdict::Allowed];
            order.iter().position(|own| *own == verdict)
        };
        prop_assert!(rank(after.verdict()) <= rank(before.verdict()), "{before}, then {after}");
        prop_assert_eq!(after.doubts().is_empty(), after.verdict() != Verdict::Conditional);
        prop_assert_eq!(after.statements().is_empty(), after.verdict() == Verdict::NotAllowed);

        let reversed = [document(statements.into_iter().rev())];
        prop_assert_eq!(evaluate(&reversed, &access, &context).verdict(), before.verdict());
    }
}
