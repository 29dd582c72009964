//! The dependencies that `add` writes.

use super::*;

/// The manifest after `add`, without its `[package]`.
fn after_add(rest: &str, action: &str) -> String {
    let shop = Shop::new();
    shop.write("Cargo.toml", format!("{PACKAGE}{rest}"));
    shop.expect(0, &format!("add pet-shop {action}"));
    shop.text("Cargo.toml").replace(PACKAGE, "")
}

#[test]
fn the_runtime_comes_from_where_the_client_does() {
    for (client, runtime) in [
        (r#"acs-client = "0.1""#, r#""0.1""#),
        (
            r#"acs-client.path = '../acs/client/'"#,
            r#"{ path = "../acs/runtime" }"#,
        ),
        (
            r#"acs-client = { path = "vendor/acs-client" }"#,
            r#"{ path = "vendor/acs-runtime" }"#,
        ),
        (
            r#"acs-client = {git="https://example.com/a", rev="1", features=["ureq"]}"#,
            r#"{ git = "https://example.com/a", rev = "1" }"#,
        ),
        (
            r#"cloud = { package = "acs-client", version = "1", registry = "ours" }"#,
            r#"{ version = "1", registry = "ours" }"#,
        ),
    ] {
        let start = format!("\n# Ours.\n[dependencies]\n{client}   # Why.\n");
        let end = "\n# Last.\n[features]\nx = [ ]\n";
        assert_eq!(
            after_add(&format!("{start}{end}"), "GetPet"),
            format!("{start}acs-runtime = {runtime}\n{end}")
        );
    }
}

#[test]
fn the_client_may_be_in_any_table() {
    for table in [
        "dev-dependencies",
        "dependencies",
        "target.'cfg(unix)'.dependencies",
    ] {
        let client = format!("[{table}.acs-client]\nversion = \"0.2\"\n");
        let text = after_add(&client, "GetPet");
        assert!(text.contains(&client), "{text}");
        assert!(
            text.contains("[dependencies]\nacs-runtime = { version = \"0.2\" }\n"),
            "{text}"
        );
    }
}

#[test]
fn a_patched_client_gets_a_patched_runtime() {
    let rest =
        "[dependencies]\nacs-client = \"1\"\n[patch.crates-io]\nacs-client.path = \"client\"\n";
    assert!(
        after_add(rest, "GetPet").ends_with("\"client\"\nacs-runtime = { path = \"runtime\" }\n")
    );
}

#[test]
fn only_what_is_needed_and_missing_is_added() {
    let rest = "[dependencies]\nacs-runtime = \"7\"\nacs-client = \"1\"\n";
    assert_eq!(after_add(rest, "GetPet"), rest);
    assert_eq!(
        after_add(rest, "FeedPet"),
        format!("{rest}serde_json = \"1\"\n")
    );
}

#[test]
fn line_ends_and_a_byte_order_mark_stay() {
    let shop = Shop::new();
    let before = format!("\u{feff}# Mine.\n{}", shop.text("Cargo.toml")).replace('\n', "\r\n");
    shop.write("Cargo.toml", &before);
    shop.expect(0, "add pet-shop GetPet");
    assert_eq!(
        shop.text("Cargo.toml"),
        before + "acs-runtime = \"0.1\"\r\n"
    );
}

#[test]
fn without_a_client_it_says_what_to_add() {
    let shop = Shop::new();
    shop.write("Cargo.toml", PACKAGE);
    let text = shop.expect(0, "add pet-shop GetPet");
    assert!(text.contains("cargo add acs-client") && text.contains("cargo add acs-runtime"));
    assert_eq!(shop.text("Cargo.toml"), PACKAGE);
}

#[test]
fn a_member_inherits_the_runtime_as_it_does_the_client() {
    let shop = Shop::new();
    let root = "[workspace]\nmembers = [\"crates/*\"]\n\n[workspace.dependencies]\n\
                acs-client = { path = \"acs/client\", features = [\"reqwest\"] }\n";
    let member = format!("{PACKAGE}[dependencies]\nacs-client.workspace = true\n");
    shop.write("Cargo.toml", root)
        .write("crates/shop/Cargo.toml", &member);
    shop.write("crates/shop/src/main.rs", "");
    shop.refuses("add pet-shop GetPet", "one of the workspace's members");

    let inside = shop.path("crates/shop/src");
    let text = expect(0, shop.command("add pet-shop GetPet").current_dir(&inside));
    assert!(text.contains(".await?"), "{text}");
    assert_eq!(
        shop.text("Cargo.toml"),
        format!("{root}acs-runtime = {{ path = \"acs/runtime\" }}\n")
    );
    assert_eq!(
        shop.text("crates/shop/Cargo.toml"),
        member + "acs-runtime = { workspace = true }\n"
    );
    assert!(shop.path("crates/shop/src/pet_shop/mod.rs").exists());
    expect(0, shop.command("generate --check").current_dir(&inside));
}

#[test]
fn a_package_that_is_broken_or_has_no_product_is_refused() {
    let shop = Shop::new();
    shop.refuses("generate --check", "no product yet");
    shop.refuses("update --check", "no product yet");
    shop.write("Cargo.toml", "[package");
    shop.refuses("add pet-shop", "line 1");
}
