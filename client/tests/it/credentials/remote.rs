//! The sources that are asked over HTTP, other than STS and the logins.

use super::*;
use crate::server::{Server, closed_port, script};

const ROLES: &str = "/latest/meta-data/ram/security-credentials/";

fn metadata_service() -> Server {
    Server::plain(|request| {
        let has_lifetime = request
            .header("x-aliyun-ecs-metadata-token-ttl-seconds")
            .is_some();
        let has_token = request.header("x-aliyun-ecs-metadata-token") == Some("hush-pass");
        match (request.method.as_str(), request.target.strip_prefix(ROLES)) {
            ("PUT", _) if request.target == "/latest/api/token" && has_lifetime => {
                Reply::ok("hush-pass")
            }
            ("GET", Some("")) if has_token => Reply::ok("attached\n"),
            ("GET", Some(role @ ("web" | "attached"))) if has_token => success(role),
            _ => Reply::new(404, "hush"),
        }
    })
}

fn instance(service: &Server) -> Machine {
    Machine::new().set_exactly("ACS_CLIENT_ECS_ENDPOINT", service.url())
}

#[test]
fn an_ecs_role_is_asked_for_with_a_token_and_without_a_proxy() {
    let service = metadata_service();
    let proxy = Server::plain(script([Reply::CUT]));
    let machine = || instance(&service).set_exactly("ALL_PROXY", proxy.url());
    let profile = |name| json!({"mode": "EcsRamRole", "ram_role_name": name});
    machine()
        .set("ECS_METADATA", "web")
        .finds(&temporary("web"));
    machine()
        .with_profile(profile("web"))
        .finds(&temporary("web"));
    machine()
        .with_profile(profile(""))
        .finds(&temporary("attached"));
    machine()
        .with_file(INI, "[default]\ntype=ecs_ram_role\nrole_name=web")
        .finds(&temporary("web"));
    assert_eq!(proxy.connections(), 0);
}

#[test]
fn an_instance_that_gives_no_token_is_asked_without_one_unless_that_is_forbidden() {
    for no_token in [Reply::new(404, ""), Reply::ok(""), Reply::CUT] {
        let service = Server::plain(move |request| match request.method.as_str() {
            "PUT" => no_token.clone(),
            _ => success("web"),
        });
        let machine = instance(&service).set("ECS_METADATA", "web");
        let machine = machine.set("IMDSV1_DISABLED", "true");
        machine.fails(&["ALIBABA_CLOUD_IMDSV1_DISABLED"]);
        assert!(service.received().iter().all(|it| it.method == "PUT"));
        machine.set("IMDSV1_DISABLED", "").finds(&temporary("web"));
    }
}

#[test]
fn an_ecs_role_can_assume_another() {
    let service = metadata_service();
    let sts = Server::plain(script([Reply::ok(json!({"Credentials": issued("role")}))]));
    let profile =
        json!({"mode": "RamRoleArnWithRoleName", "ram_role_name": "web", "ram_role_arn": "r"});
    let machine = instance(&service).set("STS_ENDPOINT", sts.url());
    machine.with_profile(profile).finds(&temporary("role"));
    let request = &sts.received()[0];
    assert!(
        request
            .header("authorization")
            .unwrap()
            .contains("Credential=web,")
    );
}

#[test]
fn the_ecs_address_in_code_beats_the_variable() {
    let service = metadata_service();
    let machine = Machine::new().set("ECS_METADATA", "web");
    let machine = machine.set_exactly("ACS_CLIENT_ECS_ENDPOINT", "hush");
    machine.fails(&["ACS_CLIENT_ECS_ENDPOINT"]);
    for outcome in machine.outcomes(machine.chain().ecs_endpoint(service.url() + "/")) {
        assert_is(&outcome.unwrap(), &temporary("web"));
    }
}

#[test]
fn an_ecs_role_that_fails_does_not_fall_through() {
    let service = metadata_service();
    let machine = instance(&service).with_profile(json!({"mode": "EcsRamRole"}));
    machine
        .set("ECS_METADATA_DISABLED", "true")
        .fails(&["ALIBABA_CLOUD_ECS_METADATA_DISABLED"]);
    assert_eq!(service.connections(), 0);

    let uri = Server::plain(script([success("other")]));
    let machine = instance(&service)
        .set("ECS_METADATA", "typo")
        .set("CREDENTIALS_URI", uri.url());
    machine.fails(&["ALIBABA_CLOUD_ECS_METADATA", "\"typo\"", "HTTP 404"]);
}

#[test]
fn a_uri_is_asked_as_it_is_written() {
    let server = Server::tls(script([success("uri")]));
    let uri = format!("https://me:hush@{}/keys?for=hush", server.address);
    Machine::new()
        .set("CREDENTIALS_URI", &uri)
        .finds(&temporary("uri"));
    let profile = json!({"mode": "CredentialsURI", "credentials_uri": uri});
    Machine::new()
        .with_profile(profile)
        .finds(&temporary("uri"));
    for request in server.received() {
        assert_eq!(request.method, "GET");
        assert_eq!(request.target, "/keys?for=hush");
        assert_eq!(request.header("authorization"), Some("Basic bWU6aHVzaA=="));
    }
}

#[test]
fn a_bad_reply_is_named_and_never_quoted() {
    let changed = |change| Reply::ok(with(issued("id"), change));
    for (reply, cause) in [
        (Reply::new(403, issued("id")), "HTTP 403"),
        (Reply::new(302, "").header("location", "/hush"), "HTTP 302"),
        (Reply::ok("<p>hush"), "is not JSON"),
        (Reply::ok("\"hush\""), "must be a JSON object"),
        (Reply::CUT, "no reply"),
        (changed(json!({"Code": "hush"})), "`Code`"),
        (changed(json!({"SecurityToken": ""})), "`SecurityToken`"),
        (changed(json!({"Expiration": null})), "`Expiration`"),
        (changed(json!({"Expiration": "hush"})), "`Expiration`"),
        (
            changed(json!({"Expiration": "2020-01-01T00:00:00Z"})),
            "expired at 2020",
        ),
    ] {
        let server = Server::plain(script([reply]));
        let machine = Machine::new().set("CREDENTIALS_URI", server.url() + "/?token=hush");
        machine.fails(&["ALIBABA_CLOUD_CREDENTIALS_URI", cause]);
    }
    let (url, _port) = closed_port();
    Machine::new()
        .set("CREDENTIALS_URI", url + "/hush")
        .fails(&["could not connect"]);
}
