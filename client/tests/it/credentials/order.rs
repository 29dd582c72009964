//! Which place decides, and that a broken one hides those after it.

use super::*;
use crate::server::{Server, script};

fn with_key(machine: Machine) -> Machine {
    machine
        .set("ACCESS_KEY_ID", "variable")
        .set("ACCESS_KEY_SECRET", "hush-secret")
}

#[test]
fn each_place_comes_before_the_next() {
    let uri = Server::plain(script([success("uri")]));
    let ecs = Server::plain(|request| match request.method.as_str() {
        "PUT" => Reply::ok("token"),
        _ => success("ecs"),
    });
    let sts = Server::plain(script([Reply::ok(json!({"Credentials": issued("oidc")}))]));

    let machine = Machine::new().set("CREDENTIALS_URI", uri.url());
    let machine = machine.set_exactly("ACS_CLIENT_ECS_ENDPOINT", ecs.url());
    machine.finds(&temporary("uri"));
    assert_eq!(ecs.connections(), 0);
    let machine = machine
        .set("ECS_METADATA", "web")
        .set("ECS_METADATA_DISABLED", "TRUE");
    machine.finds(&temporary("uri"));
    let machine = machine.set("ECS_METADATA_DISABLED", "false");
    machine.finds(&temporary("ecs"));
    let machine = machine.with_file(
        ".alibabacloud/credentials.ini",
        ini_section("default", "python"),
    );
    machine.finds(&lasting("python"));
    let machine = machine.with_file(INI, ini_section("default", "go"));
    machine.finds(&lasting("go"));
    let machine = machine
        .with_profile(ak_profile("", "cli"))
        .set("CLI_PROFILE_DISABLED", "true");
    machine.finds(&lasting("go"));
    let machine = machine.set("CLI_PROFILE_DISABLED", "");
    machine.finds(&lasting("cli"));
    let token = machine.write("token", "hush");
    let machine = machine
        .set("ROLE_ARN", "role")
        .set("OIDC_PROVIDER_ARN", "provider");
    let machine = machine
        .set("OIDC_TOKEN_FILE", token)
        .set("STS_ENDPOINT", sts.url());
    machine.finds(&temporary("oidc"));
    let machine = with_key(machine);
    machine.finds(&lasting("variable"));
    machine
        .set("SECURITY_TOKEN", " hush-token\n")
        .finds(&temporary("variable"));
}

#[test]
fn finding_nothing_lists_what_was_tried_and_asks_no_host() {
    let machine = Machine::new()
        .set("ACCESS_KEY_ID", "")
        .with_file(INI, ini_section("other", "x"));
    let recorder = Recorder::default();
    let outcome = Provider::from(machine.chain()).get(&recorder, &machine.clock);
    assert_says(
        &outcome.unwrap_err(),
        &[
            "no credentials were found",
            "ALIBABA_CLOUD_ACCESS_KEY_ID",
            "ALIBABA_CLOUD_OIDC_TOKEN_FILE",
            "config.json (no such file)",
            "credentials (no section \"default\")",
            "credentials.ini (no such file)",
            "ALIBABA_CLOUD_ECS_METADATA (not set)",
            "ALIBABA_CLOUD_CREDENTIALS_URI (not set)",
        ],
    );
    let homeless = Provider::from(Chain::new(Environment::empty())).get(&recorder, &machine.clock);
    assert_says(&homeless.unwrap_err(), &["no home folder"]);
    assert!(recorder.0.lock().unwrap().is_empty());
}

#[test]
fn half_a_key_or_a_wrong_variable_never_falls_through() {
    for (name, value, blamed) in [
        ("ACCESS_KEY_ID", "id", "ALIBABA_CLOUD_ACCESS_KEY_SECRET"),
        ("ACCESS_KEY_SECRET", "hush", "ALIBABA_CLOUD_ACCESS_KEY_ID"),
        ("ACCESS_KEY_ID", "hush hush", "ALIBABA_CLOUD_ACCESS_KEY_ID"),
        ("CONFIG_FILE", "~/nowhere", "ALIBABA_CLOUD_CONFIG_FILE"),
        (
            "CREDENTIALS_FILE",
            "~/nowhere",
            "ALIBABA_CLOUD_CREDENTIALS_FILE",
        ),
        ("PROFILE", "typo", "ALIBABA_CLOUD_PROFILE"),
        (
            "CLI_PROFILE_DISABLED",
            "maybe",
            "ALIBABA_CLOUD_CLI_PROFILE_DISABLED",
        ),
    ] {
        let machine = Machine::new().with_file(INI, ini_section("default", "other"));
        machine.set(name, value).fails(&[blamed]);
    }
}

#[test]
fn variables_that_make_no_source_are_skipped() {
    for names in [
        &["ROLE_ARN"][..],
        &["OIDC_TOKEN_FILE"],
        &["ROLE_ARN", "OIDC_PROVIDER_ARN"],
        &["SECURITY_TOKEN"],
    ] {
        let machine = names
            .iter()
            .fold(Machine::new(), |it, name| it.set(name, "hush"));
        machine.fails(&["no credentials were found", "ALIBABA_CLOUD_OIDC_"]);
        machine
            .with_profile(ak_profile("", "cli"))
            .finds(&lasting("cli"));
    }
}

#[test]
fn a_blank_profile_is_skipped_but_keeps_its_region() {
    for mode in ["", "AK"] {
        let blank =
            json!({"name": "default", "mode": mode, "access_key_id": "", "region_id": "cli"});
        let machine = Machine::new()
            .with_profiles([blank, ak_profile("production", "other")])
            .with_file(INI, "[default]\nenable = true");
        machine.fails(&[
            "profile \"default\" is blank",
            "section \"default\" is blank",
        ]);

        let uri = Server::plain(script([success("uri")]));
        let machine = machine.set("CREDENTIALS_URI", uri.url());
        machine.finds(&temporary("uri"));
        assert_eq!(machine.chain().region().unwrap().unwrap(), "cli");

        // Whoever names a profile wants no other identity.
        let machine = machine.set("PROFILE", "default");
        machine.fails(&["ALIBABA_CLOUD_PROFILE", "is blank"]);
        let machine = machine.with_file(INI, ini_section("default", "ini") + "region_id = ini");
        machine.finds(&lasting("ini"));
        assert_eq!(machine.chain().region().unwrap().unwrap(), "ini");
    }
}

#[cfg(unix)]
#[test]
fn a_variable_that_is_not_text_is_an_error() {
    use std::os::unix::ffi::OsStrExt;
    let value = std::ffi::OsStr::from_bytes(b"hush\xff");
    let machine = with_key(Machine::new()).set("SECURITY_TOKEN", value);
    machine.fails(&["ALIBABA_CLOUD_SECURITY_TOKEN", "Unicode"]);
}

#[test]
fn a_named_profile_may_be_in_either_file() {
    let machine = Machine::new()
        .with_profiles([ak_profile("current", "a"), ak_profile("cli", "b")])
        .with_file(INI, ini_section("default", "c") + &ini_section("sdk", "d"))
        .set("PROFILE", "cli");
    machine.finds(&lasting("b"));
    let machine = machine.set("PROFILE", "sdk");
    machine.finds(&lasting("d"));
    machine
        .set("PROFILE", "typo")
        .fails(&["\"typo\"", "[\"current\", \"cli\"]", "no section"]);
}

#[test]
fn a_profile_named_in_code_beats_the_variables() {
    let machine = with_key(Machine::new())
        .with_profile(ak_profile("", "cli"))
        .set("PROFILE", "other");
    for outcome in machine.outcomes(machine.chain().profile("work")) {
        assert_is(&outcome.unwrap(), &lasting("cli"));
    }
    assert!(!format!("{:?}", Provider::from(machine.chain())).contains(HUSH));
}

#[test]
fn variables_name_the_files() {
    let machine = Machine::new().with_file(INI, ini_section("default", "usual"));
    let path = machine.write("my keys", ini_section("other", "x"));
    let machine = machine.set("CREDENTIALS_FILE", path);
    machine.fails(&["my keys", "no section \"default\""]);
    let machine = machine.with_file("my keys", ini_section("default", "named"));
    machine.finds(&lasting("named"));
    let config = json!({"profiles": [ak_profile("default", "json")]}).to_string();
    machine
        .with_file("c.json", config)
        .set("CONFIG_FILE", "~/c.json")
        .finds(&lasting("json"));
}

#[test]
fn the_region_comes_from_the_variable_or_the_profile() {
    let region = |machine: &Machine| Provider::from(machine.chain()).region().unwrap();
    let machine = with_key(Machine::new());
    assert_eq!(region(&machine), None);
    let machine = machine.with_file(INI, "[default]\nregion_id = from-ini");
    assert_eq!(region(&machine).unwrap(), "from-ini");
    let machine = machine.with_profile(json!({"region_id": ""}));
    assert_eq!(region(&machine), None);
    let machine = machine.with_profile(json!({"region_id": "from-cli"}));
    assert_eq!(region(&machine).unwrap(), "from-cli");
    let machine = machine.with_file(CONFIG, "{");
    assert_says(&machine.chain().region().unwrap_err(), &["config.json"]);
    assert_eq!(
        region(&machine.set("REGION_ID", "variable")).unwrap(),
        "variable"
    );
}
