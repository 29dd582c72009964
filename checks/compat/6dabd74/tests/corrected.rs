//! Wrong results of the release, whose corrections must reach the code that it generated.

use acs_runtime::{Policy, PolicyError, Validate, from_json};
use compat::frozen::cloudsso::types::Task;
use compat::frozen::features::operations::StopTrailRequest;

/// The released importer paired `trail/{#TrailName}` with `trail/*`, though the parameter is `Name`.
#[test]
fn an_imported_id_without_a_parameter_does_not_become_a_star() {
    let mut policy = Policy::new("r", "1").unwrap();
    let refusal = policy.allow(&StopTrailRequest::new("audit")).unwrap_err();
    assert!(matches!(
        refusal,
        PolicyError::MissingValue {
            placeholder: "TrailName",
            parameter: None,
            ..
        }
    ));
}

#[test]
fn an_empty_time_in_a_reply_is_absent() {
    let task: Task = from_json(br#"{"EndTime": ""}"#).unwrap();
    assert_eq!(task.end_time, None);
    assert!(task.validate().is_ok());
}
