//! A deeply nested reply costs what its size does. No clock says so: nothing is copied twice, and
//! nothing is read ahead.

use std::cell::Cell;
use std::collections::BTreeMap;

use acs_runtime::http::Call;
use acs_runtime::{Params, Service, UnknownFields, from_json};
use serde::{Deserialize, Deserializer};
use serde_json::{Value, json};

#[derive(Clone, Debug, Default, PartialEq)]
struct Tree {
    size: Option<i64>,
    any: Option<Value>,
    left: Option<Box<Tree>>,
    rows: Vec<Vec<Tree>>,
    groups: Option<BTreeMap<String, BTreeMap<String, Tree>>>,
    unknown_fields: UnknownFields,
}

acs_runtime::tolerant_fields! {
    Tree,
    "Size" => size,
    "Any" => any,
    "Left" => left,
    "Rows" => rows,
    "Groups" => groups,
}

/// Checks that `read` allocates about as much for a large value 40 times wrapped as for it alone.
#[track_caller]
fn assert_linear(template: &str, (before, after): (&str, &str), read: impl Fn(&[u8])) {
    let large = json!({ "New": vec!["text"; 20_000] });
    let [shallow, deep] = [1, 40].map(|depth| {
        let nested = format!("{}{large}{}", before.repeat(depth), after.repeat(depth));
        let json = template.replace('_', &nested);
        allocation_counter::measure(|| read(json.as_bytes())).bytes_total
    });
    assert!(deep < shallow * 3 / 2, "{deep} bytes, against {shallow}");
}

const IN_LISTS: (&str, &str) = ("[[[", "]]]");

#[test]
fn what_fits_no_field_is_built_once() {
    let read = |json: &[u8]| drop(from_json::<Tree>(json).unwrap());
    for template in [r#"{"New": _}"#, r#"{"Size": _}"#, r#"{"Any": _}"#] {
        assert_linear(template, IN_LISTS, read);
    }
}

#[test]
fn a_type_that_holds_itself_is_built_once_though_each_level_has_a_misfit() {
    let read = |json: &[u8]| drop(from_json::<Tree>(json).unwrap());
    for wrapping in [
        (r#"{"Left":"#, r#","Size":"odd"}"#),
        (r#"{"Rows":[["#, ",7]]}"),
        (r#"{"Groups":{"a":{"b":"#, r#","c":7}}}"#),
    ] {
        assert_linear("_", wrapping, read);
    }
}

#[test]
fn a_spoilt_item_is_kept_whole() {
    let inner = json!({ "Size": [], "Any": "", "New": 1, "Rows": [[{}], [7, { "Size": 2 }], 8] });
    let sent = json!({ "Rows": [[inner, true]], "Groups": { "a": { "b": inner, "c": 7 } } });
    let tree: Tree = from_json(sent.to_string().as_bytes()).unwrap();
    assert_eq!(tree.unknown_fields["Rows[0]"], sent["Rows"][0]);
    assert_eq!(json!(tree), sent);
}

#[test]
fn free_form_replies_and_errors_are_built_once() {
    const SHOP: Service = Service::new("shop", "2024-01-01", &[]);
    let call = Call::new(&SHOP, "Get", Params::default());
    for (status, template, code) in [
        (200, r#"{"Data": _}"#, None),
        (200, r#"{"Code": "No", "Data": _}"#, Some("No")),
        (400, r#"{"Code": "No", "Data": _}"#, Some("No")),
    ] {
        assert_linear(template, IN_LISTS, |json| {
            let reply = http::Response::builder().status(status).body(json).unwrap();
            let error = call.read_json(&reply, None).err();
            let found = error.as_ref().and_then(|error| error.code());
            assert_eq!(found.map(String::as_str), code);
        });
    }
}

/// Looking for the end of each list before its items are read would pass them once for each level.
#[test]
fn an_item_is_read_before_the_rest_of_its_list_is_looked_at() {
    thread_local!(static SEEN: Cell<i64> = const { Cell::new(0) });

    struct Noted;

    impl<'de> Deserialize<'de> for Noted {
        fn deserialize<D: Deserializer<'de>>(format: D) -> Result<Self, D::Error> {
            SEEN.set(i64::deserialize(format)?);
            Ok(Self)
        }
    }

    assert!(from_json::<Vec<BTreeMap<String, Vec<Noted>>>>(br#"[{"a": [7, ?"#).is_err());
    assert_eq!(SEEN.get(), 7);
}
