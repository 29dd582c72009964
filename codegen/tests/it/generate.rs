//! What `generate` does to the output folder.

use std::fs;

use serde_json::json;

use crate::sandbox::{Sandbox, object};

const GENERATE: &str = "generate --spec spec --out out";
const CHECK: &str = "generate --spec spec --out out --check";

fn generated() -> Sandbox {
    let sandbox = Sandbox::new();
    let request =
        object(json!({ "A": { "type": "string", "minLength": 1, "maxLength": 2 }, "B": {} }));
    sandbox
        .spec(
            "spec",
            json!({ "operations/Keep": { "request": request }, "operations/Gone": {} }),
        )
        .expect(0, GENERATE);
    sandbox
}

#[test]
fn how_a_file_is_saved_does_not_matter() {
    let sandbox = generated();
    let resaved = "\u{feff}{\r\n\t\"response\":{\"type\":\"object\"},\"request\":{\"properties\":{\"B\":{},\r\n\
        \"A\":{\"maxLength\":2.0,\"minLength\":1,\"type\":\"string\"}},\"type\":\"object\"},\"action\":\"\\u004beep\"}\r\n";
    sandbox
        .write("spec/operations/Keep.json", resaved)
        .write("spec/operations/README.md", "")
        .write("spec/operations/._Keep.json", [0]);
    sandbox.expect(0, "generate --spec spec --out again");
    assert_eq!(sandbox.tree("again"), sandbox.tree("out"));
}

#[test]
fn check_writes_nothing_and_shows_the_difference() {
    let sandbox = generated();
    for (path, text) in sandbox.tree("out") {
        sandbox.write(&format!("out/{path}"), text.replace('\n', "\r\n"));
    }
    sandbox.expect(0, CHECK);

    let before = sandbox.tree("out");
    let text = sandbox
        .spec(
            "spec",
            json!({ "operations/Gone": { "description": "Fresh." } }),
        )
        .expect(1, CHECK);
    assert!(
        text.contains("+/// Fresh.") && text.contains(&format!("run `acs-codegen {GENERATE}`")),
        "{text}"
    );
    assert_eq!(sandbox.tree("out"), before);
    sandbox.expect(1, "generate --spec spec --out nowhere --check");
    assert!(!sandbox.path("nowhere").exists());
}

#[test]
fn only_files_of_the_tree_are_deleted_and_only_changed_ones_touched() {
    let sandbox = generated();
    let ours = sandbox.tree("out")["operations/gone.rs"].clone();
    sandbox
        .write("out/operations/mine.rs", "// mine")
        .write("out/other_tree/mod.rs", &ours)
        .write("out/mod.rs.orig", &ours);
    let kept = fs::File::options()
        .write(true)
        .open(sandbox.path("out/operations/keep.rs"))
        .unwrap();
    kept.set_modified(std::time::UNIX_EPOCH).unwrap();

    fs::remove_file(sandbox.path("spec/operations/Gone.json")).unwrap();
    sandbox.expect(1, CHECK);
    assert_eq!(
        sandbox.expect(0, GENERATE),
        "out: 6 files, 2 changed, 1 deleted\n"
    );
    let expected = [
        "error_code.rs",
        "mod.rs",
        "mod.rs.orig",
        "operations/keep.rs",
        "operations/mine.rs",
        "operations/mod.rs",
        "other_tree/mod.rs",
        "service_info.rs",
        "types/mod.rs",
    ];
    assert_eq!(Vec::from_iter(sandbox.tree("out").into_keys()), expected);
    assert_eq!(
        fs::metadata(sandbox.path("out/operations/keep.rs"))
            .unwrap()
            .modified()
            .unwrap(),
        std::time::UNIX_EPOCH
    );
}

#[test]
fn a_failed_run_leaves_the_old_output_whole() {
    let sandbox = generated();
    let before = sandbox
        .write("out/operations/mine.rs", "// mine")
        .tree("out");
    sandbox.spec(
        "spec",
        json!({ "operations/Gone": { "description": "Fresh." }, "operations/Mine": {} }),
    );
    assert!(
        sandbox
            .expect(2, GENERATE)
            .contains("was not written by acs-codegen")
    );
    sandbox
        .write("spec/operations/Mine.json", "{")
        .expect(2, GENERATE);
    assert_eq!(sandbox.tree("out"), before);
}

#[test]
fn what_a_killed_run_left_is_removed() {
    let sandbox = generated();
    let before = sandbox.write("out/.tmpMine00", "mine").tree("out");
    sandbox
        .write("out/operations/.acs-codegen-tmp-7-0", "")
        .write("out/types/.tmpAb12Cd", &before["mod.rs"]);
    assert_eq!(sandbox.expect(0, GENERATE), "out: 7 files, 0 changed\n");
    assert_eq!(sandbox.tree("out"), before);
}

#[cfg(unix)]
#[test]
fn ctrl_c_waits_for_the_tree_to_be_whole() {
    let sandbox = Sandbox::new();
    let operations = (0..300).map(|number| (format!("operations/Op{number}"), json!({})));
    sandbox.spec("spec", operations.collect());
    let mut run = sandbox
        .command(GENERATE)
        .stdout(std::process::Stdio::null())
        .spawn()
        .unwrap();
    while !sandbox.path("out").exists() && run.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    if run.try_wait().unwrap().is_none() {
        let interrupt = format!("kill -INT {}", run.id());
        std::process::Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap();
    }
    run.wait().unwrap();
    assert!(sandbox.tree("out").keys().all(|path| path.ends_with(".rs")));
    sandbox.expect(0, CHECK);
}

#[test]
fn a_name_cannot_lead_out_of_the_folder() {
    let sandbox = Sandbox::new();
    sandbox
        .spec(
            "spec",
            json!({ "operations/Up": { "action": "../../Up", "x-rust-name": "Up" } }),
        )
        .expect(0, GENERATE);
    assert!(
        sandbox
            .tree("")
            .keys()
            .all(|path| path.starts_with("spec/") || path.starts_with("out/"))
    );
    sandbox
        .spec(
            "spec",
            json!({ "operations/Up": { "x-rust-name": "../Up" } }),
        )
        .expect(2, GENERATE);
}

#[cfg(unix)]
#[test]
fn links_in_the_output_are_not_followed() {
    for link in ["out/types", "out/mod.rs"] {
        let sandbox = Sandbox::new();
        sandbox
            .spec("spec", json!({}))
            .write("elsewhere/file", "")
            .write("out/file", "");
        std::os::unix::fs::symlink(sandbox.path("elsewhere"), sandbox.path(link)).unwrap();
        sandbox.expect(2, GENERATE);
        assert_eq!(sandbox.tree("elsewhere").len(), 1);
    }
}

#[test]
fn bad_usage_exits_with_2() {
    let sandbox = generated();
    for arguments in [
        "",
        "generate",
        "generate --spec nowhere --out out",
        "generate --spec spec --out spec/service.json",
        "diff spec spec --format xml",
    ] {
        sandbox.expect(2, arguments);
    }
    assert_eq!(
        sandbox.expect(0, "--version").trim(),
        concat!("acs-codegen ", env!("CARGO_PKG_VERSION"))
    );
}
