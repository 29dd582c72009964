//! `acs-runtime` without a generated tree of one's own.

use std::collections::BTreeMap;

use acs_runtime::{
    AccessLevel, Base64, Condition, Method, Operation, Page, Paged, Params, Policy, PolicyError,
    PolicyLimit, Rule, Scope, Secret, Timestamp, Validate, Violation, Violations, from_json, jiff,
};
use cloudsso_types::OPERATIONS;
use cloudsso_types::operations::*;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::Outcome;

#[test]
fn values_parse_and_convert() -> Outcome {
    let time: Timestamp = "2021-11-09T09:30:13Z".parse()?;
    assert_eq!(
        time.to_jiff()?,
        jiff::Timestamp::from_second(1_636_450_213)?
    );
    assert_eq!(Timestamp::from(time.to_jiff()?), time);
    assert_eq!(Base64::encode(b"abc").decode()?, b"abc");
    assert_eq!(Secret::from("a").expose(), "a");

    let violations: Violations = Base64::new_unchecked("*").validate().unwrap_err();
    let first: &Violation = &violations[0];
    assert_eq!(first.rule(), Rule::ContentEncoding);
    assert_eq!(
        first.to_string(),
        format!("{}: {}", first.path(), first.message())
    );
    assert_eq!(Violations::from(first.clone()), violations);
    assert_eq!((&violations).into_iter().count(), violations.len());
    Ok(())
}

#[test]
fn from_json_reads_ones_own_types() -> Outcome {
    #[derive(Debug, Deserialize)]
    struct Job {
        count: i64,
        requests: Vec<GetDirectoryRequest>,
        #[serde(default)]
        replies: BTreeMap<String, GetDirectoryResponse>,
    }

    let text = r#"{
        "count": "3",
        "requests": [{"DirectoryId": "d-1"}], "replies": {"a": {"RequestId": "1"}}
    }"#;
    let job: Job = from_json(text.as_bytes())?;
    assert_eq!(job.count, 3);
    assert_eq!(job.requests[0].directory_id, "d-1");
    assert_eq!(job.replies["a"].request_id.as_deref(), Some("1"));
    assert_eq!(
        from_json::<Job>(br#"{"count": []}"#).unwrap_err().path(),
        "count"
    );
    assert_eq!(
        from_json::<Value>(br#"{"a": [null, ""]}"#)?,
        json!({ "a": [null, ""] })
    );
    Ok(())
}

#[test]
fn generic_code_reads_an_operation() -> Outcome {
    fn list<O: Paged>(first: O, pages: &[&str]) -> Result<usize, Box<dyn std::error::Error>> {
        let mut request = Some(first);
        let mut count = 0;
        for page in pages {
            let page: O::Response = from_json(page.as_bytes())?;
            request = request.ok_or("a page too many")?.next_page(&page)?;
            count += page.into_items().len();
        }
        assert!(request.is_none());
        Ok(count)
    }

    let request = ListGroupsRequest::new("d-1".parse()?).max_results(0);
    let pairs = [("DirectoryId", "d-1"), ("MaxResults", "0")];
    let pairs = pairs.map(|(key, value)| (key.to_owned(), value.to_owned()));
    assert_eq!(request.params_unchecked(), Params::new_unchecked(pairs, []));
    assert_eq!(
        list(
            request,
            &[
                r#"{"Groups": [{}], "NextToken": "a"}"#,
                r#"{"Groups": [{}]}"#
            ]
        )?,
        2
    );

    let info = CreateAccessAssignmentRequest::INFO;
    assert_eq!(info.action, CreateAccessAssignmentRequest::ACTION);
    assert_eq!(info.method, Method::Post);
    assert_eq!(info.access_level(), Some(AccessLevel::Write));
    let row = info.authorization.ok_or("no row")?;
    assert_eq!(row.action, "cloudsso:CreateAccessAssignment");
    assert_eq!(row.access_level.ok_or("no level")?.to_string(), "write");
    let user = row.resources[1];
    assert_eq!(user.resource_type, "User");
    assert!(!user.required && user.arn.ends_with("user/{#UserId}"));
    assert_eq!(user.from, [("UserId", Some("PrincipalId"))]);
    assert_eq!(user.when, [Condition::Equals("PrincipalType", "User")]);
    Ok(())
}

#[test]
fn a_policy_is_built_and_measured() -> Outcome {
    let mut policy = Policy::new("cn-shanghai", String::from("1"))?;
    let scope = Scope::with_placeholder("DirectoryId", "d-1");
    let left_out =
        policy.allow_levels(OPERATIONS, &[AccessLevel::Read, AccessLevel::List], &scope)?;
    assert!(left_out.contains(&ListAccessAssignmentsRequest::INFO));
    policy
        .allow_operation(&ListAccessAssignmentsRequest::INFO, &Scope::everywhere())?
        .allow(&DeleteUserRequest::new("d-1".parse()?, "u-1".parse()?))?;
    assert_eq!(
        from_json::<Value>(format!("{policy:#}").as_bytes())?,
        json!(policy)
    );
    assert_eq!(policy.characters(), policy.to_string().len());
    assert!(policy.fits(PolicyLimit::Inline));
    assert_eq!(PolicyLimit::Custom.characters(), 6144);
    Ok(())
}

#[test]
fn a_refused_grant_says_why() -> Outcome {
    let mut policy = Policy::new("r", "1")?;
    let nowhere = Scope::with_placeholder("Nothing", "a");
    let refusals = [
        Policy::new("*", "1").err(),
        policy
            .allow(&GetDirectoryRequest::new(from_json(br#""x""#)?))
            .err(),
        policy
            .allow(&GetAttributePassingSettingRequest::new())
            .err(),
        policy
            .allow_operation(&GetUserRequest::INFO, &nowhere)
            .err(),
        policy.allow_levels(OPERATIONS, &[], &nowhere).err(),
    ];
    let subjects = refusals.map(|refusal| match refusal {
        Some(PolicyError::UnsafeValue { name, .. }) => name,
        Some(PolicyError::Invalid(violations)) => violations[0].path().to_owned(),
        Some(PolicyError::UnknownScope { placeholder, .. }) => placeholder,
        Some(
            PolicyError::Unpublished { action, .. }
            | PolicyError::NotConfined { action, .. }
            | PolicyError::NoResource { action, .. }
            | PolicyError::MissingValue { action, .. },
        ) => action.to_owned(),
        _ => String::new(),
    });
    let expected = [
        "the region",
        "DirectoryId",
        "GetAttributePassingSetting",
        "cloudsso:GetUser",
        "Nothing",
    ];
    assert_eq!(subjects, expected);
    Ok(())
}
