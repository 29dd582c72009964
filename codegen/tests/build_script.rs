//! The manual's recipe for a build script, followed in a crate of its own.

use std::fs;
use std::path::Path;
use std::process::Command;

const MANUAL: &str = include_str!("../../docs/other-products.md");

/// The manual's block of code that opens with a comment naming `file`.
fn from_manual(file: &str) -> &'static str {
    let (_, rest) = MANUAL.split_once(&format!("// {file}")).unwrap();
    rest.split_once("```").unwrap().0
}

/// Whether Cargo succeeded, and what it printed.
fn cargo(package: &Path, arguments: &str) -> (bool, String) {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .args(["--offline", "--color=never"])
        .current_dir(package)
        .env("CARGO_TARGET_DIR", package.with_file_name("recipe-target"))
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.success(), text)
}

#[test]
fn a_crate_follows_its_spec_and_builds_nothing_of_the_command() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("recipe");
    let _ = fs::remove_dir_all(&package);
    let write = |path: &str, text: &str| {
        let path = package.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    };
    let manifest = format!(
        r#"
        package = {{ name = "kms-types", edition = "2024" }}
        dependencies.acs-runtime.path = {:?}
        build-dependencies.acs-codegen = {{ path = {:?}, default-features = false }}
        [workspace]
        "#,
        workspace.join("runtime"),
        workspace.join("codegen"),
    );
    write("Cargo.toml", &manifest);
    write("Cargo.lock", include_str!("../../Cargo.lock"));
    write("build.rs", from_manual("build.rs"));
    write("src/lib.rs", from_manual("src/lib.rs"));
    write(
        "src/main.rs",
        "fn main() { let _ = kms_types::operations::PingRequest::new(); }",
    );
    write(
        "spec/service.json",
        r#"{ "formatVersion": 1, "product": "kms", "apiVersion": "1" }"#,
    );
    let (_, text) = cargo(&package, "check");
    assert!(
        text.contains("cannot find") || text.contains("could not find"),
        "{text}"
    );

    write(
        "spec/operations/Ping.json",
        r#"{ "action": "Ping", "request": { "type": "object" }, "response": { "type": "object" } }"#,
    );
    let (passed, text) = cargo(&package, "check");
    assert!(passed && !text.contains("warning"), "{text}");
    let (_, text) = cargo(&package, "check");
    assert!(!text.contains("kms-types"), "built again: {text}");

    write("spec/operations/Ping.json", "{");
    let (passed, text) = cargo(&package, "check");
    assert!(!passed && text.contains("Ping.json:1:2"), "{text}");

    let (passed, tree) = cargo(&package, "tree");
    assert!(passed && tree.contains("prettyplease"), "{tree}");
    for name in ["anstream", "clap", "reqwest", "signal-hook", "toml_edit"] {
        assert!(!tree.contains(name), "{tree}");
    }
}
