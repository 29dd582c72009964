//! What `lint --fix` does to types and their names.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

/// The spec in `fixed`, which must send and read what the one in `before` does, and stay as it is.
fn fix(sandbox: &Sandbox) {
    for (path, text) in sandbox.tree("before") {
        sandbox.write(&format!("fixed/{path}"), text);
    }
    let fixed = || {
        let lints = acs_codegen::Lints::read_and_fix(sandbox.path("fixed")).unwrap();
        lints.write().unwrap();
        let report = lints.to_string();
        assert!(
            !report.contains("[\"repeated_type\"]") && !report.contains("[\"clumsy_name\"]"),
            "{report}"
        );
        sandbox.tree("fixed")
    };
    assert_eq!(fixed(), fixed());
}

fn fixed(files: Value) -> Sandbox {
    let sandbox = Sandbox::new();
    fix(sandbox.spec("before", files));
    for specs in ["before fixed", "fixed before"] {
        assert_eq!(
            sandbox.expect(0, &format!("diff --wire {specs}")).trim(),
            "No changes."
        );
    }
    sandbox
}

/// The generated structs and enums, but for requests, responses and error codes.
fn inner_types(sandbox: &Sandbox, spec: &str) -> BTreeSet<String> {
    let out = format!("{spec}-code");
    sandbox.expect(0, &format!("generate --spec {spec} --out {out}"));
    let mut names = BTreeSet::new();
    for (path, code) in sandbox.tree(&out) {
        let mut declared = Vec::from_iter(code.lines().filter_map(|line| {
            let line = line.trim_start();
            let rest = (line.strip_prefix("pub struct ")).or(line.strip_prefix("pub enum "))?;
            rest.split([' ', '(', ';']).next().map(str::to_owned)
        }));
        let operation = path
            .strip_prefix("operations/")
            .unwrap_or("")
            .replace('_', "");
        declared.retain(|name| {
            let stem = (name.strip_suffix("Request")).or(name.strip_suffix("Response"));
            name != "ErrorCode" && stem.is_none_or(|it| it.to_lowercase() + ".rs" != operation)
        });
        names.extend(declared);
    }
    names
}

fn names(sandbox: &Sandbox) -> String {
    Vec::from_iter(inner_types(sandbox, "fixed")).join(" ")
}

fn read(sandbox: &Sandbox, file: &str) -> Value {
    serde_json::from_str(&sandbox.tree("fixed")[&format!("{file}.json")]).unwrap()
}

fn strings(fields: &[&str]) -> Value {
    object(
        fields
            .iter()
            .map(|&field| (field, json!({ "type": "string" })))
            .collect(),
    )
}

fn list(item: Value) -> Value {
    json!({ "type": "array", "items": item })
}

fn with(mut schema: Value, key: &str, value: impl Into<Value>) -> Value {
    schema[key] = value.into();
    schema
}

fn sends(properties: Value) -> Value {
    json!({ "request": object(properties) })
}

fn gives(properties: Value) -> Value {
    json!({ "response": object(properties) })
}

fn tag() -> Value {
    strings(&["Key", "Value"])
}

#[test]
fn requests_and_replies_each_share_their_own_type() {
    let strict = list(with(tag(), "required", json!(["Key"])));
    let sandbox = fixed(json!({
        "operations/CreateDisk": sends(json!({ "Tag": strict })),
        "operations/CreateImage": sends(json!({ "ImageTags": strict })),
        "operations/CreateKey": sends(json!({ "Tag": strict })),
        "operations/GetDisk": gives(json!({ "Tags": strict })),
        "operations/GetImage": gives(json!({ "Tags": strict })),
    }));
    assert_eq!(names(&sandbox), "Tag TagInfo");
    assert_eq!(read(&sandbox, "types/Tag")["x-usage"], "request");
    assert_eq!(read(&sandbox, "types/TagInfo")["x-usage"], "response");
    assert!(sandbox.tree("fixed-code")["types/tag.rs"].contains("pub key: String"));
}

#[test]
fn what_only_looks_alike_stays_apart() {
    let alike = strings(&["Id", "Name"]);
    let sandbox = fixed(json!({
        "operations/ListDisks": gives(json!({ "Items": list(alike.clone()) })),
        "operations/ListUsers": gives(json!({ "Items": list(alike.clone()) })),
        "operations/GetBox": gives(json!({ "Summary": alike, "ShelfCard": alike })),
        "operations/GetCup": gives(json!({ "Summary": alike, "CreditCard": alike })),
    }));
    assert_eq!(
        names(&sandbox),
        "BoxSummary CreditCard CupSummary Disk ShelfCard User"
    );
}

#[test]
fn a_rule_or_a_mark_keeps_types_apart() {
    for (key, value) in [
        ("maxLength", json!(3)),
        ("x-secret", json!(true)),
        ("default", json!("a")),
        ("deprecated", json!(true)),
        ("x-rust-name", json!("text")),
    ] {
        let mut other = tag();
        other["properties"]["Value"][key] = value;
        let sandbox = fixed(json!({
            "operations/CreateDisk": sends(json!({ "Tag": tag() })),
            "operations/CreateImage": sends(json!({ "Tag": other })),
        }));
        assert_eq!(names(&sandbox), "DiskTag ImageTag", "{key}");
    }
}

#[test]
fn what_is_said_of_a_field_stays_with_the_field() {
    let values = |values: [&str; 2]| json!({ "type": "string", "enum": values });
    let own = json!({ "$ref": "../types/ChargeType.json", "default": "Pre", "x-in": "form", "x-rust-name": "my_charge_type" });
    let mut written = values(["Pre", "Post"]);
    for key in ["default", "x-in", "x-rust-name"] {
        written[key] = own[key].clone();
    }
    let sandbox = fixed(json!({
        "operations/CreateDisk": sends(json!({ "ChargeType": written })),
        "operations/GetHost": gives(json!({ "HostChargeType": values(["Post", "Pre"]) })),
    }));
    assert_eq!(names(&sandbox), "ChargeType");
    let field = &read(&sandbox, "operations/CreateDisk")["request"]["properties"]["ChargeType"];
    assert_eq!(*field, own);
}

#[test]
fn each_description_is_read_where_it_is_true() {
    let tags = |thing: &str| {
        let mut tag = with(tag(), "description", format!("One of the {thing}'s."));
        tag["properties"]["Key"]["description"] = "The key.".into();
        tag["properties"]["Value"]["description"] = format!("What the {thing} has.").into();
        let wrapper = with(object(json!({ "Tag": list(tag) })), "x-list", true);
        gives(json!({ "Tags": with(wrapper, "description", "The tags.") }))
    };
    let sandbox =
        fixed(json!({ "operations/GetDisk": tags("disk"), "operations/GetImage": tags("image") }));
    assert_eq!(names(&sandbox), "Tag TagList");
    let code = sandbox.tree("fixed-code");
    let shared = code["types/tag.rs"].clone() + &code["types/tag_list.rs"];
    assert!(shared.contains("The key.") && !shared.contains("disk") && !shared.contains("image"));
    let field = &read(&sandbox, "operations/GetDisk")["response"]["properties"]["Tags"];
    assert_eq!(
        field["description"],
        "The tags.\n\nOne of the disk's.\n\n`Value`: What the disk has."
    );
    assert!(code["operations/get_disk.rs"].contains("pub tags: TagList,"));
}

#[test]
fn a_chosen_name_stays_and_one_from_import_does_not() {
    let named = |name: &str| gives(json!({ "Tags": list(with(tag(), "x-rust-name", name)) }));
    let sandbox = fixed(json!({
        "operations/GetBox": named("GetBoxTags"),
        "operations/GetCup": named("Label"),
        "operations/GetLid": named("GetLidResponseTags"),
        "operations/GetPot": named("Sticker"),
    }));
    assert_eq!(names(&sandbox), "GetLidResponseTags Label Sticker");
}

#[test]
fn a_copy_joins_a_shared_type_only_if_that_keeps_its_shape() {
    let sandbox = fixed(json!({
        "types/Label": tag(),
        "operations/CreateBox": sends(json!({ "Tag": { "$ref": "../types/Label.json" } })),
        "operations/CreateCup": sends(json!({ "Tag": tag() })),
        "operations/GetCup": gives(json!({ "Tag": tag() })),
    }));
    assert_eq!(names(&sandbox), "CupTag Label");
    assert_eq!(read(&sandbox, "types/Label"), tag());
}

#[test]
fn no_pin_is_put_on_a_type_that_travels_both_ways() {
    let label = json!({ "$ref": "../types/Label.json" });
    let lid = object(json!({ "Label": label }));
    let sandbox = fixed(json!({
        "types/Label": tag(),
        "operations/CreateBox": sends(json!({ "Lid": lid })),
        "operations/CreateCup": sends(json!({ "Lid": lid })),
        "operations/GetLabel": gives(json!({ "Label": label })),
    }));
    assert_eq!(names(&sandbox), "BoxLid CupLid Label");
}

#[test]
fn names_are_short_and_do_not_stutter() {
    let wrapper = |key: &str, item: Value| object(json!({ key: list(item) }));
    let status = |value: &str| json!({ "type": "string", "enum": [value] });
    let disk =
        object(json!({ "Status": status("Up"), "Result": strings(&["Size"]), "Error": tag() }));
    let mut disks = gives(json!({ "Disks": wrapper("Disk", disk) }));
    disks["request"] = object(json!({ "Status": status("All") }));
    disks["readOnly"] = true.into();
    let sandbox = fixed(json!({
        "operations/DescribeDisks": disks,
        "operations/DescribePrefixLists": gives(json!({ "PrefixLists": wrapper("PrefixList", strings(&["Cidr"])) })),
        "operations/QueryPolicyList": gives(json!({ "Data": list(strings(&["Text"])) })),
    }));
    assert_eq!(
        names(&sandbox),
        "Disk DiskError DiskList DiskResult DiskStatus DiskStatusFilter Policy PrefixList PrefixLists"
    );
}

#[test]
fn each_lint_can_be_allowed() {
    let allowing = |lints: Value| with(sends(json!({ "Tag": tag() })), "x-allow", lints);
    let sandbox = fixed(json!({
        "operations/CreateBox": allowing(json!(["repeated_type"])),
        "operations/CreateCup": allowing(json!(["repeated_type", "clumsy_name"])),
        "operations/CreateLid": sends(json!({ "Tag": tag() })),
    }));
    assert_eq!(names(&sandbox), "BoxTag CreateCupRequestTag LidTag");
}

#[test]
fn only_a_shared_object_around_a_plain_list_reads_as_one() {
    let holder = object(json!({ "Tags": { "$ref": "Z.json", "x-list": true } }));
    let kept = with(list(tag()), "x-keep-empty", true);
    for wrapper in [tag(), object(json!({ "Tag": kept })), list(tag())] {
        let sandbox = Sandbox::new();
        sandbox.spec("spec", json!({ "types/A": holder, "types/Z": wrapper }));
        assert!(
            sandbox
                .expect(2, "generate --spec spec --out out")
                .contains("x-list")
        );
    }
}

mod vendor_data {
    use std::path::Path;
    use std::process::Command;

    use serde_json::Value;

    use super::{Sandbox, fix, inner_types};

    /// How many structs in `schema` have nothing but a tag's key and value, and are called a tag.
    fn tags(name: &str, schema: &Value) -> usize {
        let fields = || schema["properties"].as_object().into_iter().flatten();
        let is_of_tag = |field: &str| {
            ["key", "value"].contains(&field.to_lowercase().trim_start_matches("tag"))
        };
        let is_tag =
            name.contains("Tag") && fields().count() > 1 && fields().all(|it| is_of_tag(it.0));
        let inner = ["items", "request", "response"]
            .map(|key| schema.get(key).map_or(0, |it| tags(name, it)));
        let in_fields = fields().map(|(name, field)| tags(name, field));
        usize::from(is_tag) + in_fields.chain(inner).sum::<usize>()
    }

    fn meets_the_targets(product: &str) {
        let sandbox = Sandbox::new();
        let data = std::env::var("ACS_SHARED_DATA").unwrap();
        let mut tar = Command::new("tar");
        tar.arg("-xf")
            .arg(Path::new(&data).join("sdk/vendor-files.tar.xz"));
        assert!(
            tar.current_dir(sandbox.path(""))
                .status()
                .unwrap()
                .success()
        );
        sandbox.expect(
            0,
            &format!("import vendor-files/{product}.json --infer --out before"),
        );
        fix(&sandbox);
        assert_eq!(
            sandbox.expect(0, "diff --wire before fixed").trim(),
            "No changes."
        );

        let (before, after) = (
            inner_types(&sandbox, "before"),
            inner_types(&sandbox, "fixed"),
        );
        let short = after.iter().filter(|name| name.len() <= 40).count();
        let [tags_before, tags_after] = ["before", "fixed"].map(|spec| {
            let files = sandbox.tree(spec).into_iter();
            files
                .map(|(path, text)| tags(&path, &text.parse().unwrap()))
                .sum::<usize>()
        });
        let (before, after) = (before.len(), after.len());
        println!(
            "{product}: {before} to {after} types, {short} short, {tags_before} to {tags_after} tags"
        );
        assert!(after * 100 <= before * 65 && short * 100 >= after * 95);
        assert!((1..=8).contains(&tags_after));
    }

    #[test]
    #[ignore = "needs the vendor's files"]
    fn ecs_has_few_types_with_short_names() {
        meets_the_targets("ecs_2014-05-26");
    }

    #[test]
    #[ignore = "needs the vendor's files"]
    fn dns_has_few_types_with_short_names() {
        meets_the_targets("alidns_2015-01-09");
    }
}
