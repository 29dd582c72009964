//! A download that fails changes nothing.

use std::net::TcpListener;

use super::site::{ok, reply};
use super::*;

#[test]
fn a_bad_download_names_its_cause_and_changes_nothing() {
    let whole = vendor_file().to_string();
    let half = &whole[..whole.len() / 2];
    let length = |bytes: usize| format!("content-length: {bytes}\r\n");
    let (empty, added) = (Shop::new(), Shop::with("GetPet"));
    for (answer, cause) in [
        (ok("\n<!DOCTYPE html><p>Sign in"), "an HTML page"),
        (ok(half), "cut short"),
        (reply("200 OK", &length(whole.len()), half), "cut short"),
        (ok("busy"), "not JSON"),
        (ok(r#"{"code": 500}"#), "not the OpenMeta file"),
        (
            ok(r#"{"info": {"product": "Pet-Shop", "version": "2026-01-01"}, "apis": {}}"#),
            "any operation",
        ),
        (ok(&whole.replace("Pet-Shop", "Farm")), "describes `Farm`"),
        (
            ok(&whole.replace("2026-01-01", "1")),
            "describes version `1`",
        ),
        (reply("503 Service Unavailable", "", &whole), "HTTP 503"),
        (
            reply("302 Found", &format!("location: {FILE}\r\n"), ""),
            "redirects in a loop",
        ),
        (reply("200 OK", &length(65 << 20), ""), "64 MiB"),
        (reply("200 OK", "", &" ".repeat(65 << 20)), "64 MiB"),
    ] {
        empty.site.reply(FILE, answer.clone());
        empty.refuses("add pet-shop GetPet", cause);
        added.site.reply(FILE, answer);
        added.refuses("update", cause);
    }
    empty.site.serve(PRODUCTS, "{}");
    empty.refuses("list", "no list of products");
}

#[test]
fn an_outage_is_named_without_the_password() {
    let closed = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let url = format!("http://me:hunter2@{closed}");
    let text = expect(2, Shop::new().command("list").env("ACS_METADATA_URL", url));
    assert!(
        text.contains("no connection") && !text.contains("hunter2"),
        "{text}"
    );
}

#[test]
fn a_proxy_is_used_unless_the_host_is_excepted() {
    let (shop, proxy) = (Shop::new(), Site::start());
    let url = format!("{}{PRODUCTS}", shop.site.url);
    proxy.serve(&url, r#"[{ "code": "Relayed" }]"#);
    let mut list = shop.command("list");
    assert!(expect(0, list.env("HTTP_PROXY", &proxy.url)).contains("Relayed"));
    assert!(expect(0, list.env("NO_PROXY", "127.0.0.1")).contains("Pet-Shop"));
}

#[test]
fn one_product_that_fails_holds_back_the_others() {
    let mut shop = Shop::with("GetPet");
    let farm = "/meta/v1/products/Farm/versions/1/api-docs.json";
    let mut file = vendor_file();
    file["info"] = json!({ "style": "RPC", "product": "Farm", "version": "1" });
    shop.site.serve(farm, &file);
    shop.expect(0, "add farm GetPet");

    set(&mut file, &format!("{NAME}/maxLength"), json!(20));
    shop.site.serve(farm, &file);
    shop.site.reply(FILE, ok("<html>"));
    shop.refuses("update", "HTML");
    shop.publish(&format!("{NAME}/maxLength"), json!(20));
    shop.expect(0, "update");
    for spec in [GET, "acs/farm/operations/GetPet.json"] {
        assert_eq!(shop.get(spec, "/request/properties/Name/maxLength"), 20);
    }
}
