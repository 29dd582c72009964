//! The condition operators.

use acs_ram::{Access, Context, Doubt, Verdict, evaluate};
use serde_json::{Value, json};

use crate::support::{ACTION, allow, deny, document, when};

const KEY: &str = "acs:Key";

/// Whether a condition holds, or why that is in doubt. An allow and a deny must agree on it.
#[track_caller]
fn holds_in(condition: Value, context: &Context) -> Result<bool, Vec<Doubt>> {
    let access = Access::new(ACTION, ["a"]);
    let allowing = document([when(allow("*"), condition.clone())]);
    let denying = document([allow("*"), when(deny("*"), condition)]);
    let [allowing, denying] = [allowing, denying].map(|own| evaluate(&[own], &access, context));
    assert_eq!(allowing.doubts(), denying.doubts());
    match (allowing.verdict(), denying.verdict()) {
        (Verdict::Allowed, Verdict::Denied) => Ok(true),
        (Verdict::NotAllowed, Verdict::Allowed) => Ok(false),
        (Verdict::Conditional, Verdict::Conditional) => Err(allowing.doubts().to_vec()),
        verdicts => panic!("{verdicts:?}"),
    }
}

#[track_caller]
fn holds(value: &str, operator: &str, listed: impl Into<Value>) -> Result<bool, Vec<Doubt>> {
    let condition = json!({ operator: { KEY: listed.into() } });
    holds_in(condition, &Context::new().with(KEY, value))
}

#[test]
fn an_operator_takes_any_value_and_its_negation_none() {
    for (operator, negation, listed, yes, no) in [
        ("StringEquals", "StringNotEquals", ["a*", "b"], "b", "ab"),
        ("StringEquals", "StringNotEquals", ["", "b"], "", "B"),
        (
            "StringEqualsIgnoreCase",
            "StringNotEqualsIgnoreCase",
            ["a*", "Éb"],
            "éB",
            "ab",
        ),
        ("StringLike", "StringNotLike", ["b", "a*?"], "a:/:", "Ab"),
        ("StringLike", "StringNotLike", ["b", "a?"], "a*", "*"),
        (
            "NumericEquals",
            "NumericNotEquals",
            ["1", "-0"],
            "0.0",
            "-1",
        ),
        (
            "DateEquals",
            "DateNotEquals",
            ["2020-01-01T00:00:00Z", "2025-06-01T17:00:00+08:00"],
            "2025-06-01T09:00:00Z",
            "2025-06-01T17:00:00Z",
        ),
        (
            "IpAddress",
            "NotIpAddress",
            ["10.0.0.7", "10.1.0.0/16"],
            "10.0.0.7",
            "10.0.0.70",
        ),
        (
            "IpAddress",
            "NotIpAddress",
            ["10.0.0.7", "10.1.0.9/16"],
            "10.1.0.1",
            "10.2.0.0",
        ),
    ] {
        for (value, expected) in [(yes, true), (no, false)] {
            assert_eq!(
                holds(value, operator, listed),
                Ok(expected),
                "{operator} {value}"
            );
            assert_eq!(
                holds(value, negation, listed),
                Ok(!expected),
                "{negation} {value}"
            );
        }
    }
    assert_eq!(holds("true", "Bool", true), Ok(true));
    assert_eq!(holds("true", "Bool", "false"), Ok(false));
    assert_eq!(holds("1.2.3.4", "IpAddress", "0.0.0.0/0"), Ok(true));
}

#[test]
fn the_requests_value_goes_on_the_left() {
    let numbers = [
        "-10",
        "-9.5",
        "0",
        "0.25",
        "0.3",
        "9",
        "10",
        "9007199254740992",
        "9007199254740993",
    ];
    let times = [
        "2025-06-01T16:59:59+08:00",
        "2025-06-01T09:00:00Z",
        "2025-06-01T09:00:00.5Z",
    ];
    for (family, ascending) in [("Numeric", &numbers[..]), ("Date", &times)] {
        for (left, value) in ascending.iter().enumerate() {
            for (right, listed) in ascending.iter().enumerate() {
                for (ending, expected) in [
                    ("Equals", left == right),
                    ("LessThan", left < right),
                    ("LessThanEquals", left <= right),
                    ("GreaterThan", left > right),
                    ("GreaterThanEquals", left >= right),
                ] {
                    let found = holds(value, &format!("{family}{ending}"), *listed);
                    assert_eq!(found, Ok(expected), "{value} {ending} {listed}");
                }
            }
        }
    }
}

#[test]
fn what_is_undocumented_is_named() {
    let malformed = || Doubt::MalformedValue(KEY.into());
    let border = || Doubt::AddressAtBorder(KEY.into());
    let form = || Doubt::AddressForm(KEY.into());
    for (value, operator, listed, doubt) in [
        ("ten", "NumericNotEquals", json!("1"), malformed()),
        ("10", "NumericEquals", json!("1e1"), malformed()),
        (
            "2025-06-01T09:00:00Z",
            "DateLessThan",
            json!("2026-01-01"),
            malformed(),
        ),
        (
            "2025-06-01T09:00:00Z",
            "DateLessThan",
            json!("2026-01-01 00:00:00Z"),
            malformed(),
        ),
        (
            "2025-06-01T09:00:00Z[UTC]",
            "DateLessThan",
            json!("2026-01-01T00:00:00Z"),
            malformed(),
        ),
        ("True", "Bool", json!("true"), malformed()),
        ("true", "Bool", json!([true, false]), malformed()),
        ("10.0.0.1", "IpAddress", json!("10.0.0.0/33"), malformed()),
        ("10.0.0.1", "IpAddress", json!("010.0.0.0/8"), malformed()),
        ("10.0.0.0", "IpAddress", json!("10.0.0.0/24"), border()),
        ("10.0.0.255", "NotIpAddress", json!("10.0.0.0/24"), border()),
        ("10.0.0.7", "IpAddress", json!("10.0.0.7/32"), border()),
        ("::1", "NotIpAddress", json!("10.0.0.0/8"), form()),
        ("10.0.0.7", "IpAddress", json!("10.0.*.*"), form()),
        ("a", "StringNotEquals", json!([]), Doubt::EmptyList),
        ("a", "StringEquals", json!("${name}"), Doubt::Variable),
        ("a*", "StringLike", json!("a\\*"), Doubt::Escape),
    ] {
        assert_eq!(
            holds(value, operator, listed),
            Err(vec![doubt]),
            "{value} {operator}"
        );
    }
    for name in [
        "Null",
        "BoolIfExists",
        "ForAllValues:StringEquals",
        "ForAnyValue:StringLike",
        "IpAddressIncludeBorder",
        "bool",
    ] {
        assert_eq!(
            holds("true", name, "true"),
            Err(vec![Doubt::Operator(name.into())])
        );
    }
}

#[test]
fn a_doubt_that_cannot_change_the_answer_is_none() {
    assert_eq!(
        holds("10.0.0.0", "IpAddress", ["10.0.0.0/24", "::1", "10.0.0.0"]),
        Ok(true)
    );
    assert_eq!(holds("b", "StringEquals", "a-${name}"), Ok(false));
    let two = json!({ "Null": { "other": true }, "Bool": { "unknown": true, KEY: true } });
    assert_eq!(holds_in(two, &Context::new().with(KEY, false)), Ok(false));
}

#[test]
fn a_key_that_the_context_lacks_is_unknown() {
    let is_a = |key: &str| json!({ "StringNotEquals": { key: "b" } });
    let lacking = holds_in(is_a(KEY), &Context::new());
    assert_eq!(lacking, Err(vec![Doubt::MissingKey(KEY.into())]));

    let other_case = Context::new().with("ACS:KEY", "b");
    let in_doubt = Err(vec![Doubt::KeyCase(KEY.into())]);
    assert_eq!(holds_in(is_a(KEY), &other_case), in_doubt);
    let both = other_case.with(KEY, "a");
    assert_eq!(holds_in(is_a(KEY), &both), in_doubt);
    assert_eq!(holds_in(is_a(KEY), &both.with("ACS:KEY", "a")), Ok(true));

    let element = holds_in(is_a("Action"), &Context::new().with("Action", "a"));
    assert_eq!(element, Err(vec![Doubt::ElementAsKey("Action".into())]));
}

#[test]
fn a_key_with_several_values_is_in_doubt() {
    let with = |values: &[&str]| {
        let context = Context::new().with(KEY, "b").with_values(KEY, values);
        holds_in(json!({ "StringNotEquals": { KEY: "b" } }), &context)
    };
    assert_eq!(
        with(&["a", "b"]),
        Err(vec![Doubt::SeveralValues(KEY.into())])
    );
    assert_eq!(with(&["a", "a"]), Ok(true));
    assert_eq!(with(&[]), Err(vec![Doubt::MissingKey(KEY.into())]));
}

#[test]
fn a_resources_key_may_go_with_only_some_resources() {
    const TAG: &str = "acs:ResourceTag/team";
    let context = Context::new().with(TAG, "dev").with("acs:MFAPresent", true);
    let verdict = |statements: &[Value]| {
        let access = Access::new(ACTION, ["a", "b"]);
        evaluate(&[document(statements.to_vec())], &access, &context).verdict()
    };
    let team = |name: &str| json!({ "StringEquals": { TAG: name } });
    let mfa = json!({ "Bool": { "acs:MFAPresent": true } });
    assert_eq!(verdict(&[when(allow("*"), mfa)]), Verdict::Allowed);
    assert_eq!(
        verdict(&[when(allow("*"), team("dev"))]),
        Verdict::Conditional
    );
    assert_eq!(
        verdict(&[when(allow("*"), team("ops"))]),
        Verdict::NotAllowed
    );
    assert_eq!(
        verdict(&[allow("*"), when(deny("*"), team("dev"))]),
        Verdict::Denied
    );
    assert_eq!(
        verdict(&[allow("*"), when(deny("a"), team("dev"))]),
        Verdict::Conditional
    );
}
