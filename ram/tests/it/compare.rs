//! What is needed against what was given.

use acs_ram::{Comparison, Context, Coverage, Doubt, Verdict, compare};
use cloudsso_types::operations::{AddUserToGroupRequest, GetUserRequest};
use cloudsso_types::{Authorization, Operation, Policy, Resource, Scope};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::matching::by_definition;
use crate::support::{ACTION, allow, deny, document, seeded, when};

/// The comparison for one needed resource.
fn needing(resource: &str, given: impl IntoIterator<Item = Value>) -> Comparison {
    let resources = vec![Resource::new(
        "Thing",
        true,
        resource.to_owned().leak(),
        &[],
        &[],
    )];
    let mut operation = GetUserRequest::INFO;
    operation.authorization = Some(Authorization::new(ACTION, None, resources.leak()));
    let mut needed = Policy::new("r", "1").unwrap();
    needed
        .allow_operation(&operation, &Scope::everywhere())
        .unwrap();
    compare(&needed, &[document(given)], &Context::new())
}

fn gaps(comparison: &Comparison) -> Vec<(Verdict, &str)> {
    let gaps = comparison.gaps().iter();
    gaps.map(|gap| (gap.decision().verdict(), gap.example().resource()))
        .collect()
}

#[test]
fn a_deny_under_a_needed_wildcard_is_a_gap() {
    let mut needed = Policy::new("r", "1").unwrap();
    let scope = Scope::with_placeholder("DirectoryId", "d-1");
    needed
        .allow_operation(&AddUserToGroupRequest::INFO, &scope)
        .unwrap();
    let given = |denied: &str| [document([allow("acs:cloudsso:*:*:*"), deny(denied)])];

    let comparison = compare(
        &needed,
        &given("acs:*:*:*:directory/*/group/g-admins"),
        &Context::new(),
    );
    assert_eq!(comparison.coverage(), Coverage::Gaps);
    assert_eq!(
        comparison.to_string(),
        "denied by statement 2 of policy 1 (line 1): cloudsso:AddUserToGroup on \
         acs:cloudsso:r:1:directory/d-1/group/g-admins (an example of the needed \
         cloudsso:AddUserToGroup on acs:cloudsso:r:1:directory/d-1/group/*)"
    );
    for elsewhere in [
        "acs:*:*:*:directory/d-2/*",
        "acs:*:*:*:directory/*/scim-credential/*",
    ] {
        let comparison = compare(&needed, &given(elsewhere), &Context::new());
        assert_eq!(comparison.coverage(), Coverage::Covered, "{comparison}");
    }
}

#[test]
fn each_gap_has_an_example() {
    use Verdict::{Denied, NotAllowed};
    assert_eq!(gaps(&needing("a/*", [allow("b/*")])), [(NotAllowed, "a/*")]);
    assert_eq!(gaps(&needing("a/*", [deny("*")])), [(Denied, "a/*")]);
    assert_eq!(gaps(&needing("a/b", [allow("a/c")])), [(NotAllowed, "a/b")]);
    assert_eq!(
        gaps(&needing(
            "a/{#Name}",
            [allow(["a/x*", "a/?"]), deny(["a/b", "a/secret/*"])]
        )),
        [(NotAllowed, "a/yy"), (Denied, "a/b"), (Denied, "a/secret/")]
    );
    assert_eq!(
        gaps(&needing("*/b/*", [allow("*"), deny("*/b/c")])),
        [(Denied, "x/b/c")]
    );
}

#[test]
fn a_name_may_be_a_path() {
    const OBJECTS: &str = "acs:oss:r:1:photos/{#ObjectName}";
    let denying = |path: &str| needing(OBJECTS, [allow("*"), deny(format!("acs:oss:*:*:{path}"))]);
    for (path, coverage) in [
        ("photos/private/*", Coverage::Gaps),
        ("*/private/*", Coverage::Gaps),
        ("*.git/*", Coverage::Conditional),
        ("photos/12:00.jpg", Coverage::Conditional),
        ("videos/*", Coverage::Covered),
        ("photos", Coverage::Covered),
    ] {
        assert_eq!(denying(path).coverage(), coverage, "{path}");
    }
    assert_eq!(
        denying("*.git/*").to_string(),
        "conditional: demo:Do on acs:oss:r:1:photos/.git/ depends on whether an id can hold `/` or \
         `:` (undocumented); see statement 2 of policy 1 (line 1) (an example of the needed demo:Do \
         on acs:oss:r:1:photos/*)"
    );
}

#[test]
fn an_id_is_not_taken_for_a_path() {
    let denying = |needed, path| needing(needed, [allow("*"), deny(path)]).coverage();
    const LIDS: &str = "box/{#BoxId}/lid/{#LidId}";
    assert_eq!(denying(LIDS, "box/1/pen/*"), Coverage::Covered);
    assert_eq!(denying(LIDS, "box/*/pen/1"), Coverage::Covered);
    assert_eq!(denying(LIDS, "box/1/*"), Coverage::Gaps);
    assert_eq!(denying("box/{#BoxId}", "box/*/pen/1"), Coverage::Covered);
    assert_eq!(denying("box/*", "box/*/pen/1"), Coverage::Conditional);
    assert_eq!(
        denying("key/{#KeyId}", "key/alias/*"),
        Coverage::Conditional
    );
    assert_eq!(denying("box/*/lid", "box/1/pen/*"), Coverage::Conditional);
}

#[test]
fn patterns_can_cover_a_wildcard_between_them() {
    let comparison = needing("a/*", [allow(["a/", "a/?"]), allow("a/??*")]);
    assert_eq!(comparison.coverage(), Coverage::Covered);
}

#[test]
fn a_doubt_is_neither_covered_nor_a_sure_gap() {
    let unknown = || json!({ "Bool": { "k": true } });
    let not_resource = json!({ "Effect": "Deny", "Action": "*", "NotResource": "b" });
    for (given, doubt) in [
        (
            [allow("b"), when(allow("*"), unknown())],
            Doubt::MissingKey("k".into()),
        ),
        (
            [allow("*"), when(deny("a::a/b"), unknown())],
            Doubt::MissingKey("k".into()),
        ),
        ([allow("b"), allow("a::A/*")], Doubt::ResourceCase),
        ([allow("*"), deny("a::A/b")], Doubt::ResourceCase),
        ([allow("*"), deny("a*b")], Doubt::WildcardAcrossColon),
        ([allow("*"), deny("a::a/b\\*")], Doubt::WildcardInCall),
        ([allow("*"), deny("a::a/${b}")], Doubt::Variable),
        ([allow("*"), not_resource], Doubt::NotResource),
    ] {
        let comparison = needing("a::a/*", given);
        assert_eq!(comparison.coverage(), Coverage::Conditional, "{doubt}");
        assert!(
            comparison.gaps()[0].decision().doubts().contains(&doubt),
            "{comparison}"
        );
    }
    assert_eq!(
        needing("*", [allow("acs:*:*:*:*")]).coverage(),
        Coverage::Conditional
    );
}

#[test]
fn past_the_budget_it_cannot_tell() {
    // These cover it, but only a search over the lengths of all four ids would show that.
    let each_id = |id: &str| format!("{id}a{id}b{id}c{id}");
    let mut given = vec!["?".repeat(40) + "*"];
    given.extend((0..40).map(|length| "?".repeat(length)));
    given.extend(["a", "b", "c"].map(|end| format!("*{end}{}z*", "?".repeat(30))));
    let comparison = needing(&each_id("*"), [allow(given)]);
    assert_eq!(comparison.coverage(), Coverage::CannotTell);
    assert_eq!(
        comparison.to_string(),
        "cannot tell within the budget: demo:Do on *a*b*c*"
    );
}

#[test]
fn a_great_many_denies_do_not_outlast_the_budget() {
    let denied = Vec::from_iter((0..20_000).map(|n| format!("a/{n}")));
    let comparison = needing("a/*", [allow("*"), deny(denied)]);
    assert_eq!(comparison.coverage(), Coverage::Gaps);
    assert!(comparison.gaps().len() < 100);
    assert_eq!(comparison.undecided().len(), 1);
}

/// Every text of up to `length` letters.
fn all_texts(letters: [char; 3], length: usize) -> Vec<String> {
    let Some(shorter) = length.checked_sub(1) else {
        return vec![String::new()];
    };
    let longer = |text: String| letters.map(|c| format!("{text}{c}"));
    let texts = all_texts(letters, shorter).into_iter().flat_map(longer);
    texts.chain([String::new()]).collect()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn names_with_slashes_are_covered_just_when_each_is_allowed(
        needed in "[a/]{0,2}\\*(/\\*?)?",
        allows in vec("\\*|[a/*?]{1,2}\\*?", 1..3),
        denied in "[a/*]{2,4}",
    ) {
        let matches = |pattern: &str, text: &str| by_definition(pattern.as_bytes(), text.as_bytes(), true, false);
        let is_allowed = |text: String| !matches(&denied, &text) && allows.iter().any(|it| matches(it, &text));
        let texts = all_texts(['a', '/', 'c'], 7).into_iter();
        let is_covered = texts.filter(|text| matches(&needed, text)).all(is_allowed);
        let arn = format!("n{}", needed.replace('*', "{#Name}"));
        let given = allows.iter().map(|it| allow(format!("n{it}")));
        let comparison = needing(&arn, given.chain([deny(format!("n{denied}"))]));
        prop_assert_eq!(comparison.coverage() == Coverage::Covered, is_covered, "{}", comparison);
    }

    #[test]
    fn the_comparison_agrees_with_brute_force(
        needed in "[ab*]{2,3}",
        allows in vec("[ab*?]{1,2}|[*?]{1,3}", 1..5),
        denies in vec("[ab*?]{2,3}", 0..2),
    ) {
        let matches = |pattern: &str, text: &str| by_definition(pattern.as_bytes(), text.as_bytes(), true, false);
        let verdict = |text: &str| {
            if denies.iter().any(|pattern| matches(pattern, text)) {
                Verdict::Denied
            } else if allows.iter().any(|pattern| matches(pattern, text)) {
                Verdict::Allowed
            } else {
                Verdict::NotAllowed
            }
        };
        let statements = denies.iter().map(|pattern| deny(&**pattern));
        let comparison = needing(&needed, statements.chain([allow(allows.clone())]));
        let calls = all_texts(['a', 'b', 'c'], 5).into_iter().filter(|text| matches(&needed, text));
        let verdicts: Vec<_> = calls.map(|text| verdict(&text)).collect();

        let is_covered = verdicts.iter().all(|own| *own == Verdict::Allowed);
        prop_assert_eq!(comparison.coverage(), if is_covered { Coverage::Covered } else { Coverage::Gaps });
        let gaps = gaps(&comparison);
        let has_denied_gap = gaps.iter().any(|(own, _)| *own == Verdict::Denied);
        prop_assert_eq!(has_denied_gap, verdicts.contains(&Verdict::Denied));
        for (reported, example) in gaps {
            prop_assert!(matches(&needed, example));
            if example.contains('*') {
                prop_assert!(!verdicts.contains(&Verdict::Allowed));
            } else {
                prop_assert_eq!(reported, verdict(example));
            }
        }
    }
}
