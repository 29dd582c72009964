use serde_json::json;

use super::{Imported, import_one, parameter, replying, string, vendor};
use crate::sandbox::Sandbox;

#[test]
fn a_product_with_its_own_gateway_or_token_is_refused() {
    for (product, reason) in [
        ("Sls", "its own gateway"),
        ("Oss", "its own gateway"),
        ("pds", "its own gateway"),
        ("hcs-mgw", "its own gateway"),
        ("AliGenie", "its own token"),
        ("airticketOpen", "its own token"),
        ("TrafficFxOpen", "its own token"),
    ] {
        let mut file = vendor("ROA", json!({ "Act": { "path": "/a" } }), json!({}));
        file["info"]["product"] = product.into();
        let sandbox = Sandbox::new();
        sandbox.write("vendor.json", file.to_string());
        let refusal = sandbox.expect(2, "import vendor.json --out spec");
        assert!(refusal.contains(reason), "{refusal}");
        assert!(!sandbox.path("spec").exists());

        file["info"]["style"] = "RPC".into();
        Imported::new(&file, "").assert_reports("imported 1 of 1");
    }
}

#[test]
fn a_rest_operation_that_cannot_be_called_is_skipped_and_an_rpc_one_stays() {
    let body = parameter("body", "body", string());
    for (api, need) in [
        (
            json!({ "parameters": [parameter("zoo", "host", string())] }),
            "the host parameter `zoo`",
        ),
        (
            json!({ "consumes": ["application/xml"], "parameters": [body] }),
            "XML in its request",
        ),
        (
            json!({ "produces": ["application/xml"] }),
            "XML in its reply",
        ),
        (json!({ "schemes": ["https", "sse"] }), "an event stream"),
        (
            json!({ "produces": ["text/event-stream"] }),
            "an event stream",
        ),
        (json!({ "schemes": ["websocket"] }), "a WebSocket"),
    ] {
        let both = json!({ "produces": ["application/xml", "application/json"] });
        let apis = json!({ "Act": api, "Other": both });
        let rest = Imported::new(&vendor("ROA", apis.clone(), json!({})), "");
        rest.assert_reports(&format!("Act: operation skipped: it needs {need}"));
        rest.assert_reports("imported 1 of 2");
        Imported::new(&vendor("RPC", apis, json!({})), "").assert_reports("imported 2 of 2");
    }
}

#[test]
fn a_spreadsheet_is_not_xml() {
    let (operation, _) = import_one(json!({
        "produces": ["application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
        "responses": replying(json!({ "type": "string", "format": "binary" })),
    }));
    let body = &operation["response"]["properties"]["body"];
    assert_eq!(body["format"], "binary");
}

#[test]
fn another_way_of_signing_in_is_reported() {
    let (_, imported) = import_one(json!({ "security": [{ "BearerToken": [] }] }));
    imported.assert_reports("though the file asks for `BearerToken`");
}

#[test]
fn a_host_that_lacks_the_account_is_not_offered() {
    let mut file = vendor("ROA", json!({ "Act": { "path": "/a" } }), json!({}));
    file["info"]["product"] = "FC-Open".into();
    file["endpoints"] = json!([{ "regionId": "north", "endpoint": "north.fc.example.com" }]);
    let imported = Imported::new(&file, "");
    assert!(imported.file("service").get("endpoints").is_none());
    imported.assert_reports("the host holds your account id");
}

#[test]
fn each_event_stream_is_named() {
    let apis = json!({
        "Chat": { "schemes": ["https", "sse"] },
        "Tail": { "produces": ["text/event-stream"] },
        "Watch": { "produces": ["application/json", "text/event-stream"] },
    });
    for style in ["RPC", "ROA", "V3"] {
        let report = Imported::new(&vendor(style, apis.clone(), json!({})), "").report;
        let streams = report.lines().filter(|line| line.contains("event stream"));
        let mut named = Vec::from_iter(streams.filter_map(|line| line.split(':').next()));
        named.sort_unstable();
        assert_eq!(named, ["Chat", "Tail", "Watch"], "{style}");
    }
}

#[test]
fn an_openapi_file_is_sent_elsewhere() {
    let sandbox = Sandbox::new();
    for (text, is_openapi) in [
        (
            r#"{ "info": { "version": "1" }, "openapi": "3.1.0" }"#,
            true,
        ),
        (r#"{ "swagger": "2.0", "paths": {} }"#, true),
        ("# Pets\r\n---\r\nopenapi: 3.0.3\r\npaths: {}\r\n", true),
        ("info:\n  title: Pets\n'swagger': '2.0'\n", true),
        ("tools:\n  openapi: yes\n", false),
        (r#"{ "info": { "openapi": "3.1.0" } }"#, false),
    ] {
        sandbox.write("api", text);
        let refusal = sandbox.expect(2, "import api --out spec");
        assert_eq!(refusal.contains("progenitor"), is_openapi, "{refusal}");
        assert!(!sandbox.path("spec").exists());
    }
}
