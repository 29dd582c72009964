//! How the code generated from each fixture behaves.

use acs_runtime::{Base64, Method, Operation, Rule, Secret, Validate, from_json};
use serde_json::json;

use crate::support::{complaints, decode, id, query};

#[test]
fn lengths_count_code_points_and_patterns_are_ecma() {
    let request = conformance::rules::operations::CheckRequest::new;
    assert_eq!(complaints(&request().text("张伟🙂").digits("123")), "");
    assert_eq!(
        complaints(&request().text("张伟🙂好")),
        "Text: must be at most 3 characters long"
    );
    for digits in ["١٢٣", "12\n"] {
        assert_eq!(
            complaints(&request().digits(digits)),
            r"Digits: must match `^\d+$`"
        );
    }
}

#[test]
fn every_broken_rule_is_reported_with_its_path() {
    let request = conformance::rules::operations::CheckRequest::new()
        .small(1 << 31)
        .ratio(f64::NAN)
        .list(["a", "bcd", "efg"]);
    let violations = request.params().unwrap_err();
    let found: Vec<_> = violations
        .iter()
        .map(|violation| (violation.path(), violation.rule()))
        .collect();
    let expected = [
        ("List", Rule::MaxItems),
        ("List[1]", Rule::MaxLength),
        ("List[2]", Rule::MaxLength),
        ("Ratio", Rule::Format),
        ("Small", Rule::Format),
    ];
    assert_eq!(found, expected);
    assert_eq!(request.params_unchecked().expose_query().len(), 5);
    assert_eq!(
        complaints(&conformance::rules::operations::CheckRequest::new().small(i32::MIN.into())),
        ""
    );
}

#[test]
fn content_keywords_are_enforced() {
    use conformance::formats::operations::StoreRequest;
    use conformance::formats::types::{Deadline, Photo};

    let request = StoreRequest::new()
        .blob(id("YW\r\nJj"))
        .document("[]")
        .photo(Photo::encode("abc"));
    assert_eq!(complaints(&request), "");
    assert_eq!(request.blob.as_ref().unwrap().decode().unwrap(), b"abc");
    let request = request.blob(Base64::new_unchecked("*")).document("[");
    assert_eq!(
        complaints(&request),
        "Blob: must be Base64\nDocument: must be a JSON document"
    );
    assert_eq!(
        id::<Deadline>("1970-01-01T00:00:01Z")
            .to_jiff()
            .unwrap()
            .as_second(),
        1
    );
    assert_eq!("soon".parse::<Deadline>().unwrap_err().len(), 2);
}

#[test]
fn rules_across_fields_point_at_the_field_to_change() {
    use conformance::combined::operations::{OrderRequest, OrderRequestKind::Gift};

    let order = OrderRequest::new;
    for (request, expected) in [
        (order().with_from(1).to(1), ""),
        (order().with_from(1), "To: is required with `From`"),
        (order().with_from(2).to(1), "From: must be at most `To`"),
        (order().code("a").again("a"), ""),
        (order().code("a").again("b"), "Again: must equal `Code`"),
        (order().kind(Gift), "Note: is required"),
        (
            order().kind(Gift).note("four"),
            "Note: must be at most 3 characters long",
        ),
        (
            order().with_from(1).to(1).code("a"),
            "(root): takes `From` or `Code`, not both",
        ),
    ] {
        assert_eq!(complaints(&request), expected);
    }
}

#[test]
fn awkward_enum_values_round_trip() {
    use conformance::enums::types::Operator::{self, *};

    for (wire, variant) in [
        (">=", AtLeast),
        ("", Empty),
        ("2D", V2d),
        ("Unknown", UnknownValue),
        ("1.5", V1_5),
        ("15", V15),
        ("__count__", RawCount),
    ] {
        assert_eq!(decode::<Operator>(json!(wire)), variant);
        assert_eq!(json!(variant), wire);
        assert_eq!(wire.parse(), Ok(variant));
    }
    let newer: Operator = decode(json!("<>"));
    assert!(matches!(newer, Unknown(_)));
    assert_eq!(
        (newer.as_str(), newer.validate().unwrap_err()[0].rule()),
        ("<>", Rule::Enum)
    );
    assert_eq!(Operator::new_unchecked("2D"), V2d);
    assert!("<>".parse::<Operator>().is_err());
}

#[test]
fn awkward_field_names_keep_their_wire_names() {
    use conformance::names::operations::TypeRequest;

    let request = TypeRequest::new("t", "s")
        .crate_("c")
        .r#gen("g")
        .n5xx_pv("5")
        .system_disk_size("d")
        .with_new("n");
    let request = request
        .with_default("0")
        .with_params("p")
        .extra("e")
        .m("m")
        .big_m("M")
        .name("名")
        .a_b(true);
    let expected = [
        "5xxPv=5",
        "Crate=c",
        "Default=0",
        "Extra=e",
        "Gen=g",
        "M=M",
        "New=n",
        "Params=p",
        "Self=s",
        "SystemDisk.Size=d",
        "Type=t",
        "a\"\\b=true",
        "m=m",
        "名字=名",
    ];
    assert_eq!(query(&request), expected);
    assert_eq!(decode::<TypeRequest>(json!(request)), request);
}

#[test]
fn a_type_may_contain_itself() {
    use conformance::recursion::types::{Mirror, Tree};

    let tree = Tree::new()
        .left(Tree::new().twin(Mirror(Tree::new().children([Tree::new().name("long")]))));
    assert_eq!(
        complaints(&tree),
        "Left.Twin.Children[0].Name: must be at most 2 characters long"
    );
    let endless = r#"{"Left":"#.repeat(50_000) + "{}" + &"}".repeat(50_000);
    assert!(
        from_json::<Tree>(endless.as_bytes())
            .unwrap_err()
            .to_string()
            .contains("nested more than 128")
    );
}

#[test]
fn parameters_take_their_style_and_place() {
    use conformance::encoding::operations::*;

    let request = SendRequest::new()
        .flat([
            SendRequestFlat::new().key("a b").values([7, 8]),
            SendRequestFlat::new().key(""),
        ])
        .json(SendRequestJson::new().on(true).text("张\""))
        .simple(["x", "y"])
        .map([("k".into(), "v".into())].into())
        .map_size(1.5)
        .body("text");
    let expected = [
        "Flat.1.Key=a b",
        "Flat.1.Values.1=7",
        "Flat.1.Values.2=8",
        "Flat.2.Key=",
        r#"Json={"On":true,"Text":"张\""}"#,
        "Map.Size=1.5",
        "Map.k=v",
        "Simple=x,y",
    ];
    assert_eq!(query(&request), expected);
    assert_eq!(
        request.params().unwrap().expose_form(),
        [("Body".to_owned(), "text".to_owned())]
    );
    assert_eq!(
        (SendRequest::METHOD, FetchRequest::METHOD),
        (Method::Post, Method::Get)
    );

    let ambiguous = [
        (request.clone().simple(["x,y"]), "Simple[0]"),
        (
            request.map([("Size".into(), "2".into())].into()),
            "Map.Size",
        ),
    ];
    for (request, path) in ambiguous {
        let violations = request.params().unwrap_err();
        assert_eq!(
            (violations[0].path(), violations[0].rule()),
            (path, Rule::Encoding)
        );
    }
}

#[test]
fn a_shared_type_is_strict_only_inside_a_request() {
    use conformance::sharing::operations::{EchoRequest, EchoResponse};

    let typo = json!({ "Label": { "Key": "k", "Valeu": "v" } });
    assert_eq!(complaints(&decode::<EchoResponse>(typo.clone())), "");
    assert_eq!(
        complaints(&decode::<EchoRequest>(typo)),
        "Label.Valeu: is not a known field"
    );

    let odd: EchoResponse = decode(json!({ "Label": {}, "Seal": { "New": 1 } }));
    assert_eq!(
        complaints(&odd),
        "Label.Key: is required\nSeal.New: is not a known field"
    );
    assert_eq!(
        from_json::<EchoRequest>(b"{}").unwrap_err().to_string(),
        "Label: is required"
    );
}

#[test]
fn a_secret_shows_only_when_exposed() {
    use conformance::secrets::operations::{SignInRequest, SignInResponse};
    use conformance::secrets::types::Pin;

    let request = SignInRequest::new(id("7777"))
        .keys(["key-7777"])
        .vault([("k".into(), "vault-7777".into())].into());
    let params = request.params().unwrap();
    let response: SignInResponse = decode(json!({ "Token": 7777, "NewToken": "7777" }));
    let shown = [
        format!("{request:?} {params:?} {response:#?}"),
        format!("{:?}", "77777".parse::<Pin>().unwrap_err()),
        format!(
            "{:?}",
            from_json::<SignInRequest>(br#"{"Pin": "1234", "Keys": "7777"}"#).unwrap_err()
        ),
        format!("{:?}", serde_json::from_str::<Secret>("7777").unwrap_err()),
    ];
    assert!(!shown.concat().contains("7777"), "{shown:?}");
    assert_eq!(response.token.unwrap().expose(), "7777");
    assert_eq!(
        query(&request),
        ["Keys.1=key-7777", "Pin=7777", r#"Vault={"k":"vault-7777"}"#]
    );
}

#[test]
fn a_narrow_id_widens_freely_and_narrows_checked() {
    use conformance::conversions::types::{Cat, PetId};

    let pet = PetId::from(id::<Cat>("c-1"));
    assert_eq!(Cat::try_from(pet).unwrap(), "c-1");
    assert!(Cat::try_from(id::<PetId>("d-1")).is_err());
}

#[test]
fn a_secret_that_fails_to_parse_is_not_shown() {
    let error =
        conformance::secrets::types::Pin::try_from("hunter2-hunter2".to_owned()).unwrap_err();
    assert!(!format!("{error} {error:?}").contains("hunter2"));
}

#[test]
fn a_required_value_that_would_not_be_sent_is_reported() {
    use conformance::encoding::operations::{MarkRequest, MarkRequestFilter, MarkRequestWhole};

    const NONE: [&str; 0] = [];
    const UNSENT: &str = "is required, and must not be empty: nothing would be sent for it";
    let request = |ids: &[&str]| MarkRequest::new(ids.iter().copied(), MarkRequestWhole::new(NONE));

    // As JSON, an empty list is sent. An optional one need not be.
    assert_eq!(
        query(&request(&["a"]).source(NONE)),
        ["Ids.1=a", r#"Whole={"Parts":[]}"#]
    );

    assert_eq!(complaints(&request(&[])), format!("Ids: {UNSENT}"));
    assert_eq!(
        complaints(&request(&["a"]).filter(MarkRequestFilter::new([].into()))),
        format!("Filter.Labels: {UNSENT}")
    );
    assert_eq!(
        complaints(&request(&["a"]).reason("r").source(NONE)),
        format!("Notify: {UNSENT}")
    );
}

#[test]
fn odd_values_in_maps_and_nested_lists_cost_only_their_own_entry() {
    let response: conformance::collections::operations::LoadResponse = decode(json!({
        "Labels": { "a": "1", "gone": null, "odd": [] },
        "Grid": [[[{ "n": "" }, null]], [[{ "n": "x" }]]],
        "Untyped": [null, ""],
        "Ids": ["a,b", null, {}],
    }));
    assert_eq!(
        Vec::from_iter(response.labels.iter().flatten().map(|(key, _)| key)),
        ["a"]
    );
    assert_eq!(response.ids, ["a", "b"]);
    assert_eq!(
        json!(response),
        json!({
            "Labels": { "a": "1", "odd": [] },
            "Grid": [[[{}]], [[{ "n": "x" }]]],
            "Untyped": [null, ""],
            "Ids": ["a", "b", {}],
        })
    );
    let violations = response.validate().unwrap_err();
    assert_eq!(
        Vec::from_iter(violations.iter().map(|found| found.path())),
        ["Grid[1]", "Ids[2]", "Labels.odd"]
    );
}

#[test]
fn every_tree_exports_the_names_that_its_users_need() {
    use conformance::secrets::{Rule, Scope, Secret};

    assert_eq!(Secret::from("a"), acs_runtime::Secret::from("a"));
    assert_eq!(Scope::everywhere(), acs_runtime::Scope::everywhere());
    assert_eq!(Rule::Type, acs_runtime::Rule::Type);
}
