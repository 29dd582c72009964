//! What `add` prints and writes, given to the compiler.

use std::path::Path;

use super::*;

#[test]
fn the_first_call_compiles_without_a_warning_and_still_does_after_more_adds() {
    let shop = Shop::new();
    let client = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("client");
    let dependency = format!("acs-client = {{ path = {client:?} }}");
    shop.write(
        "Cargo.toml",
        format!("{PACKAGE}[workspace]\n[dependencies]\n{dependency}\n"),
    );
    shop.write("Cargo.lock", include_str!("../../../../Cargo.lock"));
    let check = || {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["check", "--offline", "--color=never"])
            .current_dir(shop.path(""));
        cargo.env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("first-call"),
        );
        let text = expect(0, &mut cargo);
        assert!(
            text.contains("Checking shop") && !text.contains("warning"),
            "{text}"
        );
    };

    let text = shop.expect(0, "add pet-shop FeedPet");
    let program = &text[text.find("#[rustfmt::skip]\nmod pet_shop;").unwrap()..];
    assert!(
        program.contains("may change things") && program.contains("\"north\""),
        "{program}"
    );
    shop.write("src/main.rs", program);
    check();
    shop.expect(0, "add pet-shop");
    check();
}
