//! Patterns: what is documented, and what is not.

use acs_ram::{Access, Context, Doubt, Verdict, evaluate};
use proptest::prelude::*;
use serde_json::json;

use crate::support::{allow, decide, deny, document, seeded};

/// Whether `pattern` matches, or why that is in doubt. An allow and a deny must agree on it.
#[track_caller]
fn matches(pattern: &str, resource: &str) -> Result<bool, Vec<Doubt>> {
    let allowing = decide([allow(pattern)], resource);
    let denying = decide([allow("*"), deny(pattern)], resource);
    assert_eq!(allowing.doubts(), denying.doubts());
    match (allowing.verdict(), denying.verdict()) {
        (Verdict::Allowed, Verdict::Denied) => Ok(true),
        (Verdict::NotAllowed, Verdict::Allowed) => Ok(false),
        (Verdict::Conditional, Verdict::Conditional) => Err(allowing.doubts().to_vec()),
        verdicts => panic!("{pattern} on {resource}: {verdicts:?}"),
    }
}

#[test]
fn where_every_reading_agrees_the_answer_is_definite() {
    for (pattern, resource, expected) in [
        ("*", "acs:oss:r:1:a:b", true),
        ("*", "*", true),
        ("acs:oss:*:*:a/*", "acs:oss::1:a/b/c", true),
        ("acs:oss:*:*:a/*", "acs:oss:r:1:a", false),
        ("acs:oss:*:*:a/?", "acs:oss:r:1:a/桶", true),
        ("acs:oss:*:*:a/?", "acs:oss:r:1:a/", false),
        ("acs:oss:*:*:a/b", "acs:oss:r:1:a/?", false),
        ("acs:ram::1:a", "acs:ram::1:a", true),
        ("acs:ram::1:a", "acs:ram:r:1:b", false),
        ("acs:ram:r:1:a", "acs:ram::1:a", false),
        ("acs:ecs:*", "acs:oss:r:1:a", false),
        ("a\\b", "a\\b", true),
        ("a\\*", "b", false),
        ("a/${name}", "b/c", false),
        ("acs:x:*:*:a/*", "acs:x:r:1:a/*", true),
        ("acs:x:*:*:b/*", "acs:x:r:1:a/*", false),
        ("box/*/pen/*", "box/1/ink/*", false),
    ] {
        assert_eq!(
            matches(pattern, resource),
            Ok(expected),
            "{pattern} on {resource}"
        );
    }
}

#[test]
fn what_is_undocumented_is_named() {
    for (pattern, resource, doubt) in [
        ("acs:oss:*", "acs:oss:r:1:a", Doubt::WildcardAcrossColon),
        (
            "acs:oss:*:*:a/*",
            "acs:oss:r:1:a/b:c",
            Doubt::WildcardAcrossColon,
        ),
        ("a?b", "a:b", Doubt::WildcardAcrossColon),
        ("a\\*", "a\\b", Doubt::Escape),
        ("a\\?", "a?", Doubt::Escape),
        ("acs:ram::1:a", "acs:ram:r:1:a", Doubt::EmptyField),
        ("user/Alice", "user/alice", Doubt::ResourceCase),
        ("user/É", "user/é", Doubt::ResourceCase),
        ("user/${name}", "user/alice", Doubt::Variable),
        ("user/alice", "user/*", Doubt::WildcardInCall),
        ("user/?", "user/*", Doubt::WildcardInCall),
        ("bucket/secret/*", "bucket/*", Doubt::WildcardInCall),
        ("acs:x:r:1:a", "acs:x:*:1:a", Doubt::WildcardInCall),
        ("acs:x:*:*:*", "*", Doubt::WildcardInCall),
    ] {
        assert_eq!(
            matches(pattern, resource),
            Err(vec![doubt]),
            "{pattern} on {resource}"
        );
    }
}

#[test]
fn an_allow_and_a_deny_are_read_alike() {
    let both = decide([allow("A"), deny("A")], "a");
    assert_eq!(both.verdict(), Verdict::NotAllowed);

    let either = [
        json!({ "Effect": "Allow", "Action": "demo*", "Resource": "*" }),
        json!({ "Effect": "Allow", "NotAction": "demo*", "Resource": "*" }),
    ];
    assert_eq!(decide(either, "a").verdict(), Verdict::Allowed);
}

#[test]
fn actions_ignore_case() {
    let verdict = |element: &str, pattern: &str| {
        let policy = document([json!({ "Effect": "Allow", element: pattern, "Resource": "*" })]);
        let access = Access::new("kms:GetKey", ["a"]);
        evaluate(&[policy], &access, &Context::new()).verdict()
    };
    assert_eq!(verdict("Action", "KMS:get*"), Verdict::Allowed);
    assert_eq!(verdict("Action", "*:G?tKey"), Verdict::Allowed);
    assert_eq!(verdict("Action", "\u{212A}ms:*"), Verdict::NotAllowed);
    assert_eq!(verdict("Action", "*Key"), Verdict::Conditional);
    assert_eq!(verdict("NotAction", "KMS:*"), Verdict::NotAllowed);
    assert_eq!(verdict("NotAction", "ram:*"), Verdict::Allowed);
}

/// A matcher that tried each way to share the text among the stars would never finish.
#[test]
fn many_stars_are_no_trouble() {
    let pattern = "*a".repeat(200) + "*b*";
    assert_eq!(matches(&pattern, &"a".repeat(1000)), Ok(false));
    assert_eq!(matches(&pattern, &("a".repeat(1000) + "b")), Ok(true));
    assert_eq!(
        matches(&(pattern + ":*"), &("a*".repeat(200) + ":")),
        Err(vec![Doubt::WildcardInCall])
    );
}

/// The definition of a match, under one answer to two of the open questions.
pub fn by_definition(pattern: &[u8], text: &[u8], colon: bool, any_case: bool) -> bool {
    let rest = |pattern, text| by_definition(pattern, text, colon, any_case);
    let is_wild = |c: u8| colon || c != b':';
    match (pattern, text) {
        ([b'*', after @ ..], []) => rest(after, text),
        ([b'*', after @ ..], [c, left @ ..]) => {
            rest(after, text) || (is_wild(*c) && rest(pattern, left))
        }
        ([b'?', after @ ..], [c, left @ ..]) => is_wild(*c) && rest(after, left),
        ([own, after @ ..], [c, left @ ..]) => {
            (own == c || (any_case && own.eq_ignore_ascii_case(c))) && rest(after, left)
        }
        _ => pattern.is_empty() && text.is_empty(),
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn matching_agrees_with_the_definition(
        pattern in "[aA/?][a*?]{0,2}(:[aA/*?]{1,3}){0,2}|\\*[a:]?[aA?]\\*?",
        resource in "[aA/]{1,3}(:[aA/]{0,2}){0,2}",
    ) {
        let readings = [(false, false), (false, true), (true, false), (true, true)].map(
            |(colon, any_case)| by_definition(pattern.as_bytes(), resource.as_bytes(), colon, any_case),
        );
        let agreed = (readings == [readings[0]; 4]).then_some(readings[0]);
        prop_assert_eq!(matches(&pattern, &resource).ok(), agreed);
    }

    #[test]
    fn a_definite_answer_on_a_star_holds_for_every_id(
        pattern in "[ab*?]{1,4}(:[ab/*?]{1,3})?",
        resource in "[ab]{0,2}\\*[ab]?(:[ab/*]{1,3})?",
        id in "[ab]{0,3}",
    ) {
        if let Ok(answer) = matches(&pattern, &resource) {
            prop_assert_eq!(matches(&pattern, &resource.replace('*', &id)), Ok(answer));
        }
    }
}
