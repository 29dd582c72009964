//! What `diff` says of a change, word for word.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

/// Each entry as `impact subject path: message`.
pub fn entries(old: &Value, new: &Value, flags: &str) -> Vec<String> {
    let sandbox = Sandbox::new();
    sandbox.spec("old", old.clone()).spec("new", new.clone());
    let run = sandbox.run(&format!("diff old new --format json {flags}"));
    assert!(run.status < 2, "{}", run.text);
    let document: Value = serde_json::from_str(&run.text).unwrap();
    let line = |change: &Value| {
        let text = |key: &str| change[key].as_str().unwrap();
        let place = [text("impact"), text("subject"), text("path")].join(" ");
        format!("{}: {}", place.trim_end(), text("message"))
    };
    document["changes"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

/// A request whose fields `A` and `B` both refer to `named`, each with its own keys beside that.
fn used_twice(named: Value, mut first: Value, mut second: Value) -> Value {
    first["$ref"] = "../types/T.json".into();
    second["$ref"] = "../types/T.json".into();
    json!({ "operations/Op": { "request": object(json!({ "A": first, "B": second })) }, "types/T": named })
}

fn list_of(items: Value) -> Value {
    json!({ "type": "array", "items": items })
}

#[test]
fn a_rule_counts_beside_every_reference() {
    let text = json!({ "type": "string" });
    for (named, depth) in [
        (list_of(text.clone()), 1),
        (list_of(list_of(text)), 2),
        (json!({}), 1),
    ] {
        let spec = |limit: u8| {
            let beside = (0..depth).fold(
                json!({ "maxLength": limit }),
                |rule, _| json!({ "items": rule }),
            );
            used_twice(named.clone(), json!({}), beside)
        };
        let path = "[]".repeat(depth);
        let expected = format!(
            "breaking Op request.B{path}: rule tightened from `maxLength 9` to `maxLength 3`"
        );
        for flags in ["", "--wire"] {
            assert_eq!(entries(&spec(9), &spec(3), flags), [expected.as_str()]);
        }
    }
}

#[test]
fn a_rule_beside_the_first_reference_hides_nothing_at_the_second() {
    let spec = |limit: u8| {
        let named = list_of(json!({ "type": "string", "maxLength": limit }));
        used_twice(named, json!({ "items": { "maxLength": 2 } }), json!({}))
    };
    let tightened = "breaking Op request.B[]: rule tightened from `maxLength 9` to `maxLength 3`";
    assert!(entries(&spec(9), &spec(3), "").contains(&tightened.to_owned()));
}

#[test]
fn the_wire_sees_a_limit_that_narrows_a_named_types_own() {
    let spec = |beside| {
        used_twice(
            json!({ "type": "string", "maxLength": 9 }),
            json!({}),
            beside,
        )
    };
    assert_eq!(
        entries(&spec(json!({})), &spec(json!({ "maxLength": 3 })), "--wire"),
        ["breaking Op request.B: rule `maxLength 3` added"]
    );
}

#[test]
fn lists_that_hold_themselves_out_of_step_are_compared_to_an_end() {
    let spec = |field| {
        let named = list_of(list_of(json!({ "$ref": "T.json", "maxItems": 2 })));
        json!({ "operations/Op": { "response": object(json!({ "A": field })) }, "types/T": named })
    };
    let reference = json!({ "$ref": "../types/T.json" });
    let found = entries(&spec(reference.clone()), &spec(list_of(reference)), "");
    assert_eq!(
        found[0],
        "breaking Op response.A: Rust type changed from `Option<T>` to `Vec<T>`"
    );
}

#[test]
fn an_operation_comes_and_goes_with_its_ram_row() {
    let row = json!({ "action": "demo:Op", "accessLevel": "write", "resources": [] });
    let spec = json!({ "operations/Op": { "authorization": row } });
    for flags in ["", "--wire"] {
        assert_eq!(
            entries(&json!({}), &spec, flags)[..3],
            [
                "compatible Op: operation added",
                "permissions Op: now lists action `demo:Op` (write)",
                "permissions Op: now lists all resources (`*`)",
            ]
        );
        assert_eq!(
            entries(&spec, &json!({}), flags)[1],
            "permissions Op: no longer lists action `demo:Op` (write)"
        );
    }
}

#[test]
fn a_secret_that_is_no_longer_one_is_named() {
    let secret = json!({ "type": "string", "x-secret": true });
    let plain = json!({ "type": "string" });
    let inline =
        |field: &Value| json!({ "operations/Op": { "response": object(json!({ "A": field })) } });
    let named = |schema: &Value| used_twice(schema.clone(), json!({}), json!({}));
    let secrets = list_of(secret.clone());
    for (old, new, paths) in [
        (inline(&secret), inline(&plain), &["response.A"][..]),
        (
            inline(&secrets),
            inline(&list_of(plain.clone())),
            &["response.A[]"],
        ),
        (inline(&secrets), inline(&json!({})), &["response.A"]),
        (named(&secret), named(&plain), &["request.A", "request.B"]),
    ] {
        let places_of = |found: Vec<String>, words: &str| -> Vec<String> {
            let place = |line: &String| {
                Some(
                    line.strip_prefix("breaking Op ")?
                        .split_once(words)?
                        .0
                        .to_owned(),
                )
            };
            found.iter().filter_map(place).collect()
        };
        assert_eq!(
            places_of(entries(&old, &new, ""), ": no longer secret"),
            paths
        );
        assert_eq!(places_of(entries(&new, &old, ""), ": now secret"), paths);
    }
}

/// A listing that could be waited on, with `keys` set in it.
fn operation(keys: Value) -> Value {
    let text = json!({ "type": "string" });
    let mut operation = json!({
        "readOnly": true,
        "request": object(json!({ "Next": text, "Size": { "type": "integer" } })),
        "response": object(json!({ "Next": text, "Status": text, "Items": list_of(text.clone()) })),
        "pagination": { "token": "Next", "items": "Items" },
    });
    merge(&mut operation, keys);
    json!({ "operations/Op": operation })
}

fn merge(target: &mut Value, keys: Value) {
    match keys {
        Value::Object(keys) => keys
            .into_iter()
            .for_each(|(key, value)| merge(&mut target[key], value)),
        value => *target = value,
    }
}

#[test]
fn a_rule_of_success_has_its_entry() {
    let ruled = |code| operation(json!({ "success": { "code": "Status", "codes": [code] } }));
    let plain = operation(json!({}));
    assert_eq!(
        entries(&plain, &ruled("OK"), ""),
        ["compatible Op: rule added: `success if Status in (OK)`"]
    );
    assert_eq!(
        entries(&ruled("OK"), &plain, ""),
        ["breaking Op: rule removed: `success if Status in (OK)`"]
    );
    assert!(entries(&ruled("OK"), &ruled("Fine"), "")[0].contains("Status in (Fine)"));
}

#[test]
fn each_key_for_a_client_has_its_entry() {
    let waiter = |success| json!({ "waiter": { "status": "Status", "success": [success] } });
    let plain = operation(json!({}));
    let service = |meanings| json!({ "service": { "formatVersion": 1, "product": "demo", "apiVersion": "1", "errorMeanings": meanings } });
    let shared = |keys| {
        let mut schema = object(json!({ "A": { "type": "string" } }));
        merge(&mut schema, keys);
        json!({ "types/T": schema })
    };
    let mut text = String::new();
    for (old, new) in [
        (operation(json!({ "readOnly": false })), plain.clone()),
        (plain.clone(), operation(json!({ "anonymous": true }))),
        (plain.clone(), operation(waiter("Done"))),
        (operation(waiter("Done")), operation(waiter("Ready"))),
        (
            plain.clone(),
            operation(json!({ "pagination": { "pageSize": { "parameter": "Size", "size": 50 } } })),
        ),
        (
            plain.clone(),
            operation(json!({ "response": { "x-always": ["Status"] } })),
        ),
        (shared(json!({})), shared(json!({ "x-usage": "both" }))),
        (
            shared(json!({ "x-usage": "response" })),
            shared(json!({ "x-usage": "both" })),
        ),
        (
            service(json!({})),
            service(json!({ "notFound": ["*.Gone", "Missing"] })),
        ),
    ] {
        for (label, found) in [
            ("forth", entries(&old, &new, "")),
            ("back", entries(&new, &old, "")),
            ("wire", entries(&old, &new, "--wire")),
        ] {
            text.extend(found.iter().map(|line| format!("{label:5} {line}\n")));
        }
        text.push('\n');
    }
    insta::assert_snapshot!(text);
}

#[test]
fn keys_for_docs_are_compatible_changes() {
    let spec = |format, is_required| {
        json!({
            "service": { "formatVersion": 1, "product": "demo", "apiVersion": "1", "descriptionFormat": format },
            "types/T": object(json!({ "A": { "type": "string", "x-doc-required": is_required } })),
        })
    };
    let sandbox = Sandbox::new();
    sandbox
        .spec("old", spec("text", false))
        .spec("new", spec("markdown", true));
    let report = sandbox.expect(0, "diff old new");
    assert!(report.contains("format of descriptions"), "{report}");
    assert!(report.contains("now documented as required"), "{report}");
}
