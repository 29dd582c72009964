//! What CloudSSO adds to the server's own checks.

use cloudsso_fake::{CloudSso, Fault};
use cloudsso_types::operations::*;
use cloudsso_types::types::{GroupName, UserName};

use crate::lab::{Lab, POLICY, parse};

#[test]
fn a_broken_rule_gets_the_code_that_cloudsso_lists() {
    let lab = Lab::new();
    let user = |name: &str| CreateUserRequest::new(lab.id(), UserName::new_unchecked(name));
    lab.refuses(user("a b"), "InvalidParameter.UserName");
    lab.refuses(user(&"a".repeat(65)), "InvalidParameter.UserName.Length");
    let group = CreateGroupRequest::new(lab.id(), GroupName::new_unchecked("a".repeat(129)));
    lab.refuses(group, "InvalidParameter.GroupName");
}

#[test]
fn a_direct_call_meets_no_policy_and_no_fault() {
    let lab = Lab::new();
    lab.sso.enforce([parse(POLICY)]).script([Fault::Throttle]);
    lab.user("alice");
    assert_eq!(lab.sso.attempts().len(), 0);
    let error = lab.client().call(&lab.new_user("bob")).unwrap_err();
    assert!(
        error.to_string().contains("NoPermission") && error.to_string().contains("401"),
        "{error}"
    );
    assert_eq!(lab.statistics().user_count, Some(1));
}

#[test]
fn a_write_before_a_503_stays() {
    let lab = Lab::new();
    lab.sso.script([Fault::UnavailableAfter]);
    assert!(lab.client().call(&lab.new_user("alice")).is_err());
    assert_eq!(lab.statistics().user_count, Some(1));
}

#[test]
fn a_region_cannot_break_out_of_the_metadata() {
    assert!(CloudSso::builder().region("a\"><b").start().is_err());
}
