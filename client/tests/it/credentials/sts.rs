//! Roles, assumed with a key or with an OIDC token.

use super::*;
use crate::server::{Received, Server, script};

fn granted(id: &str) -> Reply {
    Reply::ok(json!({"RequestId": "r-1", "Credentials": issued(id)}))
}

fn role_profile(more: Value) -> Value {
    let role = json!({"mode": "RamRoleArn", "ram_role_arn": "acs:ram::1:role/a"});
    with(with(ak_profile("", "base"), role), more)
}

fn link(name: &str, source: &str) -> Value {
    json!({"name": name, "mode": "ChainableRamRoleArn", "source_profile": source, "ram_role_arn": name})
}

fn oidc_machine(sts: &Server) -> Machine {
    Machine::new()
        .with_file("token", "\u{feff}hush.a+b/c=\r\n")
        .set("ROLE_ARN", "role")
        .set("OIDC_PROVIDER_ARN", "provider")
        .set("OIDC_TOKEN_FILE", "~/token")
        .set("STS_ENDPOINT", sts.url())
}

#[track_caller]
fn assert_params(request: &Received, expected: &[(&str, &str)]) {
    for (name, value) in expected {
        assert_eq!(request.param(name).as_deref(), Some(*value), "{name}");
    }
}

fn is_signed_by(request: &Received, id: &str) -> bool {
    let authorization = request.header("authorization").unwrap();
    authorization.contains(&format!("Credential={id},"))
}

#[test]
fn assumes_a_role_with_all_that_the_profile_says() {
    let sts = Server::tls(script([granted("role")]));
    let profile = role_profile(json!({
        "ram_session_name": "me@example.com",
        "expired_seconds": 900.0,
        "external_id": "abc",
        "policy": "{\"Version\": \"1\"}",
        "sts_endpoint": sts.address.to_string(),
        "sts_token": "left-over",
    }));
    Machine::new()
        .with_profile(profile)
        .finds(&temporary("role"));
    for request in sts.received() {
        assert!(is_signed_by(&request, "base"));
        assert_eq!(request.header("x-acs-action"), Some("AssumeRole"));
        assert_eq!(request.header("x-acs-version"), Some("2015-04-01"));
        assert_eq!(request.header("x-acs-security-token"), None);
        assert_params(
            &request,
            &[
                ("RoleArn", "acs:ram::1:role/a"),
                ("RoleSessionName", "me@example.com"),
                ("DurationSeconds", "900"),
                ("ExternalId", "abc"),
                ("Policy", "{\"Version\": \"1\"}"),
            ],
        );
    }
}

#[test]
fn empty_and_zero_values_mean_the_defaults() {
    let sts = Server::plain(script([granted("role")]));
    let blank =
        json!({"ram_session_name": "", "expired_seconds": 0, "external_id": "", "policy": ""});
    let machine = Machine::new().with_profile(role_profile(blank));
    machine
        .set("STS_ENDPOINT", sts.url())
        .finds(&temporary("role"));
    let request = &sts.received()[0];
    assert_params(
        request,
        &[
            ("RoleSessionName", "acs-client"),
            ("DurationSeconds", "3600"),
        ],
    );
    assert_eq!(
        request.param("Policy").or(request.param("ExternalId")),
        None
    );
}

#[test]
fn a_value_that_sts_would_refuse_names_its_key() {
    for (key, value) in [
        ("expired_seconds", json!(899)),
        ("expired_seconds", json!(-1)),
        ("ram_session_name", json!("two words")),
        ("policy", json!("x".repeat(2049))),
        ("sts_region", json!("a.test/")),
        ("enable_vpc", json!(true)),
        ("sts_endpoint", json!("http://sts.test")),
        ("sts_endpoint", json!("https://me:hush@sts.test")),
    ] {
        let machine = Machine::new().with_profile(role_profile(json!({key: value})));
        machine.fails(&["profile \"work\"", key]);
    }
    let machine = Machine::new().with_profile(role_profile(json!({})));
    machine
        .set("STS_ENDPOINT", "http://sts.test")
        .fails(&["ALIBABA_CLOUD_STS_ENDPOINT", "loopback"]);
}

/// Where STS would be asked. Nothing is sent.
fn asked(machine: &Machine, chain: Chain) -> String {
    let recorder = Recorder::default();
    let provider = Provider::from(chain);
    provider.get(&recorder, &machine.clock).unwrap_err();
    recorder.0.into_inner().unwrap().concat()
}

#[test]
fn variables_pick_the_host_of_sts_where_the_profile_does_not() {
    let (region, vpc) = (("STS_REGION", "v"), ("VPC_ENDPOINT_ENABLED", "true"));
    for (settings, variables, host) in [
        (json!({"region_id": "r"}), &[region][..], "sts.v"),
        (json!({"sts_region": "r"}), &[region], "sts.r"),
        (json!({"enable_vpc": false}), &[region, vpc], "sts-vpc.v"),
        (json!({"enable_vpc": true}), &[region], "sts-vpc.v"),
        (json!({"sts_region": "r"}), &[vpc], "sts-vpc.r"),
        (json!({}), &[vpc, ("REGION_ID", "w")], "sts-vpc.w"),
        (json!({}), &[vpc], "sts"),
        (
            json!({"endpoint_type": "vpc", "region_id": "r"}),
            &[],
            "sts-vpc.r",
        ),
    ] {
        let mut machine = Machine::new().with_profile(role_profile(settings));
        for (name, value) in variables {
            machine = machine.set(name, value);
        }
        assert_eq!(
            asked(&machine, machine.chain()),
            format!("https://{host}.aliyuncs.com")
        );
    }
    let pod = oidc_machine(&Server::plain(script([Reply::CUT]))).set("STS_ENDPOINT", "");
    let pod = pod.set(region.0, region.1).set(vpc.0, vpc.1);
    assert_eq!(asked(&pod, pod.chain()), "https://sts-vpc.v.aliyuncs.com");
    pod.set("STS_REGION", "a.test/")
        .fails(&["ALIBABA_CLOUD_STS_REGION"]);
}

#[test]
fn the_ini_file_says_how_long_a_session_lasts() {
    let sts = Server::plain(script([granted("role")]));
    let lasting_for = |seconds| {
        let role = format!("= ram_role_arn\nrole_arn = r\nrole_session_expiration = {seconds}\n");
        let ini = ini_section("default", "base").replace("= access_key\n", &role);
        Machine::new()
            .with_file(INI, ini)
            .set("STS_ENDPOINT", sts.url())
    };
    lasting_for(899).fails(&["`role_session_expiration`"]);
    lasting_for(1800).finds(&temporary("role"));
    assert_params(&sts.received()[0], &[("DurationSeconds", "1800")]);
}

#[test]
fn picks_the_host_of_sts() {
    for (settings, host) in [
        (
            json!({"region_id": "r", "enable_vpc": false}),
            "sts.aliyuncs.com",
        ),
        (json!({"sts_region": "r"}), "sts.r.aliyuncs.com"),
        (
            json!({"sts_region": "r", "enable_vpc": true}),
            "sts-vpc.r.aliyuncs.com",
        ),
        (
            json!({"region_id": "r", "enable_vpc": "true"}),
            "sts-vpc.r.aliyuncs.com",
        ),
        (
            json!({"sts_region": "r", "sts_endpoint": "profile.test"}),
            "profile.test",
        ),
    ] {
        let machine = Machine::new().with_profile(role_profile(settings));
        assert_eq!(asked(&machine, machine.chain()), format!("https://{host}"));
        let machine = machine.set("STS_ENDPOINT", "variable.test:8443");
        assert_eq!(
            asked(&machine, machine.chain()),
            "https://variable.test:8443"
        );
        assert_eq!(
            asked(&machine, machine.chain().sts_endpoint("code.test")),
            "https://code.test"
        );
    }
}

#[test]
fn each_role_of_a_chain_is_assumed_with_the_key_before() {
    let sts = Server::plain(|request| granted(&request.param("RoleArn").unwrap()));
    let profiles = [
        link("outer", "inner"),
        link("inner", "base"),
        ak_profile("base", "base"),
    ];
    let machine = Machine::new().with_profiles(profiles);
    machine
        .set("STS_ENDPOINT", sts.url())
        .finds(&temporary("outer"));
    let requests = sts.received();
    assert!(is_signed_by(&requests[0], "base") && is_signed_by(&requests[1], "inner"));
    assert_eq!(
        requests[1].header("x-acs-security-token"),
        Some("hush-token")
    );
}

#[test]
fn a_chain_that_does_not_end_is_an_error() {
    let long = (0..40).map(|n| link(&n.to_string(), &(n + 1).to_string()));
    for (profiles, cause) in [
        (vec![link("a", "a")], "cycle"),
        (
            vec![link("a", "b"), link("b", "c"), link("c", "b")],
            "cycle",
        ),
        (vec![link("a", "gone")], "names \"gone\""),
        (long.collect(), "more than 16"),
    ] {
        Machine::new()
            .with_profiles(profiles)
            .fails(&["`source_profile`", cause]);
    }
}

#[test]
fn oidc_goes_unsigned_with_the_token_in_the_body() {
    let sts = Server::plain(script([granted("role")]));
    let ini = "[default]\ntype = oidc_role_arn\nrole_arn = role\noidc_provider_arn = provider\n\
               oidc_token_file_path = ~/token\nrole_session_name = job";
    let profile = json!({
        "mode": "OIDC",
        "ram_role_arn": "role",
        "oidc_provider_arn": "provider",
        "oidc_token_file": "~/token",
        "role_session_name": "job",
    });
    let from_file = || {
        Machine::new()
            .with_file("token", "hush.a+b/c=")
            .set("STS_ENDPOINT", sts.url())
    };
    oidc_machine(&sts)
        .set("ROLE_SESSION_NAME", "job")
        .finds(&temporary("role"));
    from_file().with_profile(profile).finds(&temporary("role"));
    from_file().with_file(INI, ini).finds(&temporary("role"));
    assert_eq!(sts.received().len(), 6);
    for request in sts.received() {
        assert_eq!(request.header("authorization"), None);
        assert!(!request.target.contains(HUSH));
        assert_params(
            &request,
            &[
                ("Action", "AssumeRoleWithOIDC"),
                ("RoleArn", "role"),
                ("OIDCProviderArn", "provider"),
                ("OIDCToken", "hush.a+b/c="),
                ("RoleSessionName", "job"),
            ],
        );
    }
}

#[test]
fn the_token_file_is_read_again_for_each_refresh() {
    let sts = Server::plain(script([granted("role")]));
    let machine = oidc_machine(&sts);
    let provider = Provider::from(machine.chain());
    machine.get(&provider).unwrap();
    machine.write("token", "rotated");
    machine.clock.advance(HOUR - Duration::from_secs(60));
    machine.get(&provider).unwrap();
    assert_params(&sts.received()[1], &[("OIDCToken", "rotated")]);
}

#[test]
fn a_bad_token_file_names_its_variable() {
    let sts = Server::plain(script([granted("role")]));
    let variable = "ALIBABA_CLOUD_OIDC_TOKEN_FILE";
    oidc_machine(&sts)
        .with_file("token", " \n")
        .fails(&[variable, "is empty"]);
    oidc_machine(&sts)
        .with_file("token", "hush\nhush")
        .fails(&[variable, "one token"]);
    oidc_machine(&sts)
        .set("OIDC_TOKEN_FILE", "~/gone")
        .fails(&[variable, "gone does not exist"]);
    oidc_machine(&sts)
        .set("OIDC_TOKEN_FILE", "eyJhush")
        .fails(&[variable, "not the token"]);
    assert_eq!(sts.connections(), 0);
}

#[test]
fn a_refusal_shows_its_code_and_no_secret() {
    let refusal = json!({"Code": "AuthenticationFail.OIDCToken", "Message": "bad: hush.a+b/c="});
    let sts = Server::plain(script([Reply::new(400, refusal)]));
    let error = oidc_machine(&sts).fails(&["ALIBABA_CLOUD_ROLE_ARN", "not shown"]);
    assert_says(&error, &["AuthenticationFail.OIDCToken"]);
    assert!(std::error::Error::source(&error).is_some());
    assert_eq!(sts.received().len(), 2, "one for each client");
}

#[test]
fn a_passing_fault_is_tried_again() {
    let throttled = Reply::new(400, json!({"Code": "Throttling.User"}));
    let faults = [
        Reply::CUT,
        throttled,
        granted("role"),
        Reply::new(503, ""),
        granted("role"),
    ];
    oidc_machine(&Server::plain(script(faults))).finds(&temporary("role"));
    let down = Server::plain(script([Reply::new(500, "")]));
    oidc_machine(&down).fails(&["HTTP 500"]);
    assert_eq!(down.received().len(), 6, "three for each client");
}

#[test]
fn a_wrong_clock_is_corrected() {
    let sts = Server::plain(|request| {
        let reply = match request.header("x-acs-date") {
            Some("2026-01-01T00:00:00Z") => granted("role"),
            _ => Reply::new(400, json!({"Code": "InvalidTimeStamp.Expired"})),
        };
        reply.header("date", "Thu, 01 Jan 2026 00:00:00 GMT")
    });
    let ini =
        ini_section("default", "base").replace("= access_key\n", "= ram_role_arn\nrole_arn = r\n");
    let machine = Machine::new()
        .with_file(INI, ini)
        .set("STS_ENDPOINT", sts.url());
    machine.clock.advance(8 * HOUR);
    for outcome in machine.outcomes(machine.chain()) {
        assert_eq!(outcome.unwrap().expires_at(), Some(start() + 9 * HOUR));
    }
}
