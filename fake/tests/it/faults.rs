use std::time::Duration;

use acs_client::blocking::Client;
use acs_client::transport::Settings;
use acs_fake::{Fake, Fault, ServiceError};
use cloudsso_types::operations::{CreateUserRequest, GetUserRequest};

use crate::support::*;

#[test]
fn each_fault_leaves_a_write_done_or_not_as_it_says() {
    let busy = ServiceError::new(409, "OperationConflict.Task", "");
    let cases = [
        (Fault::Throttle, Some("Throttling.User"), false),
        (Fault::Error(busy), Some("OperationConflict.Task"), false),
        (Fault::UnavailableBefore, Some("ServiceUnavailable"), false),
        (Fault::UnavailableAfter, Some("ServiceUnavailable"), true),
        (Fault::CutBefore, None, false),
        (Fault::CutAfter, None, true),
    ];
    for (fault, code, is_done) in cases {
        let fake = fake();
        fake.script([fault.clone()]);
        let error = client_without_retries(&fake)
            .call(&create_user("alice"))
            .unwrap_err();
        assert_eq!(
            (error.code(), handled(&fake)),
            (code, vec![is_done]),
            "{fault:?}"
        );
        let is_refusal = matches!(fault, Fault::Throttle | Fault::Error(_));
        assert_eq!(error.may_have_applied(), !is_refusal, "{fault:?}");
        client(&fake).call(&create_user("bob")).unwrap();
    }
}

#[test]
fn a_long_delay_is_a_timeout_and_a_short_one_only_a_delay() {
    let fake = fake();
    fake.script([Fault::Delay(Duration::from_millis(1))]);
    client(&fake).call(&create_user("alice")).unwrap();

    fake.every(1, Fault::Delay(Duration::MAX));
    let settings = Settings::new().timeout(Duration::from_millis(100));
    let hasty = fake
        .configure(Client::builder())
        .settings(settings)
        .build()
        .unwrap();
    assert!(
        hasty
            .call(&create_user("bob"))
            .unwrap_err()
            .response()
            .is_none()
    );
}

#[test]
fn retries_on_a_test_clock_stay_within_the_date_limit() {
    let clock = clock();
    let fake = Fake::builder().clock(clock.clone()).start().unwrap();
    accept::<GetUserRequest>(&fake);
    let wait = Duration::from_secs(25);
    let throttled = ServiceError::new(400, "Throttling", "").with_retry_after(wait);
    fake.every(2, Fault::Error(throttled));
    let client = client(&fake);
    for _ in 0..=40 {
        client.call(&get_user()).unwrap();
    }
    assert_eq!(clock.sleeps(), [wait; 40]);
    assert_eq!(fake.attempts().len(), 81);
}

#[test]
fn faults_for_one_operation_leave_the_others_alone() {
    let fake = fake();
    fake.script_for::<CreateUserRequest>([Fault::Pass, Fault::Throttle]);
    fake.every_for::<GetUserRequest>(3, Fault::Throttle);
    let client = client_without_retries(&fake);
    let rounds = [(); 3].map(|()| {
        [
            client.call(&create_user("a")).is_ok(),
            client.call(&get_user()).is_ok(),
        ]
    });
    assert_eq!(rounds, [[true, true], [false, true], [true, false]]);
}

#[test]
fn scripts_go_in_order_and_before_cycles() {
    let named = |code| Fault::Error(ServiceError::new(400, code, ""));
    let fake = fake();
    fake.every(2, named("Second"))
        .every(3, named("Third"))
        .every(0, named("Never"));
    fake.script([named("A")])
        .script_for::<GetUserRequest>([named("B")]);
    let client = client(&fake);
    let code = |()| match client.call(&get_user()) {
        Ok(_) => "-".to_owned(),
        Err(error) => error.code().unwrap().to_owned(),
    };
    assert_eq!(
        [(); 6].map(code),
        ["A", "B", "Third", "Second", "-", "Second"]
    );
    fake.clear_faults();
    assert_eq!([(); 3].map(code), ["-"; 3]);
}
