//! Requests: their rules, their parameters and their serde form.

use acs_runtime::{Base64, Method, Operation, Rule, from_json};
use serde_json::json;

use super::{assert_breaks, decode, parse, query};
use crate::generated::features::operations::*;
use crate::generated::features::types::{Hosts, HostsItem, Label, Mirror, Port, Tree};

#[test]
fn each_rule_of_a_field_holds() {
    let check = CheckRequest::new;
    let valid = check()
        .text("张伟🙂")
        .digits("12")
        .count(-1)
        .ratio(3.0)
        .level(2);
    assert_breaks(&valid.agreed(true).list(["ab"]).anything(json!(0)), &[]);
    for (request, path, rule) in [
        (check().text("a"), "Text", Rule::MinLength),
        (check().text("abcd"), "Text", Rule::MaxLength),
        (check().digits("12\n"), "Digits", Rule::Pattern),
        (check().count(-2), "Count", Rule::Minimum),
        (check().count(10), "Count", Rule::Maximum),
        (check().ratio(0.0), "Ratio", Rule::Minimum),
        (check().ratio(3.2), "Ratio", Rule::Maximum),
        (check().small(1 << 31), "Small", Rule::Format),
        (check().level(3), "Level", Rule::Enum),
        (check().agreed(false), "Agreed", Rule::Enum),
        (check().list([""; 0]), "List", Rule::MinItems),
        (check().list(["a"; 3]), "List", Rule::MaxItems),
        (check().list(["a", "bcd"]), "List[1]", Rule::MaxLength),
        (check().anything(json!("ab")), "Anything", Rule::MaxLength),
    ] {
        assert_breaks(&request, &[(path, rule)]);
        assert!(request.params().is_err());
    }

    let store = StoreRequest::new().blob(Base64::new_unchecked("*"));
    let expected = [
        ("Blob", Rule::ContentEncoding),
        ("Document", Rule::ContentMediaType),
        ("Link", Rule::Format),
    ];
    assert_breaks(&store.document("[").link("nowhere"), &expected);

    let labelled = TagRequest::new(["a"]).labels([("k".into(), "long".into())].into());
    assert_breaks(&labelled, &[("Labels.k", Rule::MaxLength)]);
}

#[test]
fn each_rule_across_fields_holds() {
    let order = OrderRequest::new;
    let gift = || order().kind(OrderRequestKind::Gift);
    assert_breaks(&gift().note("hi").with_from(1).to(1), &[]);
    for (request, path, rule) in [
        (order().with_from(1), "To", Rule::DependentRequired),
        (order().with_from(2).to(1), "From", Rule::Compare),
        (order().code("a").again("b"), "Again", Rule::Compare),
        (order().note("x"), "Note", Rule::Not),
        (order().with_from(1).to(1).code("a"), "", Rule::Not),
        (gift(), "Note", Rule::Required),
        (gift().note("four"), "Note", Rule::MaxLength),
    ] {
        assert_breaks(&request, &[(path, rule)]);
    }
}

#[test]
fn rules_reach_through_wrappers_and_boxes() {
    let hosts = Hosts(vec![HostsItem::new().port(Port(0))]);
    assert_breaks(
        &LoadRequest::new().hosts(hosts),
        &[("Hosts[0].Port", Rule::Minimum)],
    );

    let twin = Mirror(Tree::new().children([Tree::new().name("long")]));
    let plant = PlantRequest::new().root(Tree::new().left(Tree::new().twin(twin)));
    assert_breaks(
        &plant,
        &[("Root.Left.Twin.Children[0].Name", Rule::MaxLength)],
    );
}

#[test]
fn parameters_take_their_style_and_place() {
    let request = SendRequest::new()
        .flat([SendRequestFlat::new().key("a b").values([7, 8])])
        .json(SendRequestJson::new().on(true).text("张"))
        .simple(["x", "y"])
        .map([("k".into(), "v".into())].into())
        .map_size(1.5)
        .body("text");
    let expected = [
        "Flat.1.Key=a b",
        "Flat.1.Values.1=7",
        "Flat.1.Values.2=8",
        r#"Json={"On":true,"Text":"张"}"#,
        "Map.Size=1.5",
        "Map.k=v",
        "Simple=x,y",
    ];
    assert_eq!(query(&request), expected);
    let form = [("Body".to_owned(), "text".to_owned())];
    assert_eq!(request.params().unwrap().expose_form(), form);
    assert_breaks(&request.simple(["x,y"]), &[("Simple[0]", Rule::Encoding)]);
    assert_eq!(SendRequest::METHOD, Method::Post);
    assert_eq!(FetchRequest::METHOD, Method::Get);
}

#[test]
fn a_request_round_trips_under_its_wire_names() {
    let mut request = TypeRequest::new("t", "s").n5xx_pv("5").with_params("p");
    request.system_disk_size = Some("d".to_owned());
    let wire =
        json!({ "Type": "t", "Self": "s", "5xxPv": "5", "Params": "p", "SystemDisk.Size": "d" });
    assert_eq!(json!(request), wire);
    assert_eq!(decode::<TypeRequest>(&wire), request);
    assert_eq!(
        serde_json::from_value::<TypeRequest>(wire).unwrap(),
        request
    );

    let packed: TagRequest = decode(&json!({ "Ids": ["a,b"], "Mode": null }));
    assert_eq!(packed, TagRequest::new(["a", "b"]));
    assert_eq!(
        decode::<CheckRequest>(&json!({ "Count": "7" })).count,
        Some(7)
    );
}

#[test]
fn a_request_is_strict() {
    let fault = |json: &str| from_json::<EchoRequest>(json.as_bytes()).unwrap_err();
    assert_eq!(fault("{}").path(), "Label");
    assert!(
        fault(r#"{"Label": {}, "Typo": 1}"#)
            .to_string()
            .contains("Typo")
    );
    assert_eq!(
        from_json::<CheckRequest>(br#"{"Count": {}}"#)
            .unwrap_err()
            .path(),
        "Count"
    );
    assert!(serde_json::from_str::<CheckRequest>(r#"{"Typo": 1}"#).is_err());
    assert!(serde_json::from_str::<CheckRequest>(r#"{"Count": 1, "Count": 2}"#).is_err());

    let mut label = Label::new("k");
    label.unknown_fields.insert("Typo".into(), json!(1));
    assert_breaks(
        &EchoRequest::new(label),
        &[("Label.Typo", Rule::UnknownField)],
    );
}

#[test]
fn a_secret_shows_only_when_exposed() {
    let request = SignInRequest::new(parse("7777")).keys(["key-7777"]);
    let response: SignInResponse = decode(&json!({ "Token": "7777" }));
    let shown = format!("{request:?} {:?} {response:?}", request.params());
    assert!(!shown.contains("7777"), "{shown}");
    assert_eq!(request.pin.expose(), "7777");
    assert_eq!(response.token.unwrap().expose(), "7777");
    assert_eq!(query(&request), ["Keys.1=key-7777", "Pin=7777"]);
    assert_eq!(
        json!(request),
        json!({ "Pin": "7777", "Keys": ["key-7777"] })
    );
}
