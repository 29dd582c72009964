//! The variables and settings that the CLI reads beyond those of the SDKs.

use acs_client::blocking::Client;
use acs_client::{Builder, Call, Service};

use super::*;

const PREFIXES: [&str; 3] = ["ALIBABA_CLOUD_", "ALIBABACLOUD_", "ALICLOUD_"];

fn with_two_profiles() -> Machine {
    let dev = with(ak_profile("dev", "dev"), json!({"region_id": "near"}));
    Machine::new().with_profiles([ak_profile("production", "production"), dev])
}

#[test]
fn the_profile_has_three_names_that_must_agree() {
    for name in PREFIXES.map(|prefix| format!("{prefix}PROFILE")) {
        let machine = with_two_profiles().set_exactly(&name, "dev");
        machine.finds(&lasting("dev"));
        assert_eq!(machine.chain().region().unwrap().unwrap(), "near");
        machine
            .set_exactly(&name, "typo")
            .fails(&[&name, "\"typo\""]);
    }
    let machine = with_two_profiles().set_exactly("ALICLOUD_PROFILE", "dev");
    let machine = machine.set("PROFILE", "dev");
    machine.finds(&lasting("dev"));
    let machine = machine.set("PROFILE", "production");
    machine.fails(&["ALIBABA_CLOUD_PROFILE and ALICLOUD_PROFILE disagree"]);
    assert_says(&machine.chain().region().unwrap_err(), &["disagree"]);
    let named_in_code = machine.get(&machine.chain().profile("dev").into());
    assert_is(&named_in_code.unwrap(), &lasting("dev"));
}

#[test]
fn ignoring_profiles_reads_no_file() {
    for name in [
        "ALIBABA_CLOUD_IGNORE_PROFILE",
        "ALIBABACLOUD_IGNORE_PROFILE",
    ] {
        let machine = with_two_profiles().with_file(INI, "broken");
        let machine = machine.set("PROFILE", "dev").set_exactly(name, "TRUE");
        machine.fails(&["no credentials were found", name]);
        assert_eq!(machine.chain().region().unwrap(), None);
        let named_in_code = machine.get(&machine.chain().profile("dev").into());
        assert_says(&named_in_code.unwrap_err(), &["\"dev\"", name]);
        machine.set_exactly(name, "FALSE").finds(&lasting("dev"));
    }
}

#[test]
fn the_key_and_the_region_have_other_names_only_while_profiles_are_ignored() {
    for prefix in &PREFIXES[1..] {
        let machine = with_two_profiles()
            .set_exactly(&format!("{prefix}ACCESS_KEY_ID"), "variable")
            .set_exactly(&format!("{prefix}ACCESS_KEY_SECRET"), "hush-secret")
            .set_exactly(&format!("{prefix}SECURITY_TOKEN"), "hush-token")
            .set_exactly(&format!("{prefix}REGION_ID"), "far");
        machine.finds(&lasting("production"));
        assert_eq!(machine.chain().region().unwrap(), None);

        let machine = machine.set("IGNORE_PROFILE", "TRUE");
        machine.finds(&temporary("variable"));
        assert_eq!(machine.chain().region().unwrap().unwrap(), "far");
        machine
            .set("ACCESS_KEY_SECRET", "hush-other")
            .fails(&[prefix, "disagree"]);
    }
}

#[test]
fn external_sources_can_be_forbidden() {
    for source in [
        json!({"name": "source", "mode": "External", "process_command": "no-such-program"}),
        json!({"name": "source", "process_command": "no-such-program"}),
        json!({"name": "source", "mode": "CredentialsURI", "credentials_uri": "hush"}),
    ] {
        let role = json!({"name": "role", "source_profile": "source", "ram_role_arn": "r"});
        let mut machine = Machine::new().with_profiles([role, source]);
        for (profile, value) in [("source", "1"), ("role", "true")] {
            machine = machine
                .set("PROFILE", profile)
                .set("DISABLE_EXTERNAL_PROCESS", value);
            machine.fails(&["\"source\"", "ALIBABA_CLOUD_DISABLE_EXTERNAL_PROCESS"]);
        }
    }
}

/// Opens no socket, and answers with the host's name.
struct NamesTheHost;

impl Transport for NamesTheHost {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let reply = json!({"Host": request.uri().host()});
        Ok(Response::new(reply.to_string().into_bytes()))
    }
}

#[test]
fn the_endpoint_type_of_the_profile_in_use_picks_vpc_hosts() {
    const SHOP: Service = Service::new("shop", "1", &[]);
    let both = SHOP.global(Some("public.test"), Some("vpc.test"));
    let host = |builder: Builder<dyn Transport>, service: &Service| {
        let client = builder.transport(NamesTheHost).build().unwrap();
        let call = Call::new(service, "Ping", Params::default());
        client.call_json(&call).unwrap()["Host"].clone()
    };
    let inside = json!({"region_id": "r", "endpoint_type": "vpc"});
    let machine = Machine::new().with_profile(with(ak_profile("", "id"), inside));
    let builder = || Client::builder().environment(machine.environment.clone());
    let elsewhere = Client::builder().environment(Environment::empty());
    for (builder, expected) in [
        (builder(), "vpc.test"),
        (builder().region("other"), "vpc.test"),
        (elsewhere.credentials(machine.chain()), "vpc.test"),
        (builder().vpc(false), "public.test"),
        (
            builder().region("r").credentials(lasting("own")),
            "public.test",
        ),
    ] {
        assert_eq!(host(builder, &both), expected);
    }
    let only_public = SHOP.global(Some("public.test"), None);
    assert_eq!(host(builder(), &only_public), "public.test");
}
