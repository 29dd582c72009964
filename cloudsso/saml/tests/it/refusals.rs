use cloudsso_saml::Metadata;
use cloudsso_saml::MetadataError::{self, *};

use crate::support::*;

fn refusal(xml: &str) -> MetadataError {
    let error = Metadata::parse_all(xml.as_bytes()).unwrap_err();
    assert_printable(&error.to_string());
    error
}

#[test]
fn says_what_the_file_is_instead() {
    let good = provider("");
    let entity_dtd = "<!DOCTYPE a [<!ENTITY e SYSTEM 'missing.txt'>]>";
    for (text, expected) in [
        ("\u{feff}\n", Empty),
        ("<!doctype html>\n<html><body><input name=user><br>", Html),
        ("<!-- login -->\n<HTML lang=en>", Html),
        (
            "<?xml version='1.0'?><!DOCTYPE html PUBLIC 'a' 'b'><html/>",
            Html,
        ),
        ("<form action=login>", Html),
        ("<h1>403 Forbidden</h1>", Html),
        ("<br />\n<b>Warning</b>: no session", Html),
        (&format!("{entity_dtd}{good}"), Dtd),
        (
            &format!("<?xml version='1.0'?><!-- a --><!DOCTYPE a>{good}"),
            Dtd,
        ),
        (r#"{"error": "denied"}"#, NotXml),
        (&armoured("PRIVATE KEY", &private_key()), NotXml),
        (&entity("a", "<SPSSODescriptor/>"), ServiceProvider),
        (
            &group("", &entity("a", "<SPSSODescriptor/>")),
            ServiceProvider,
        ),
        (&entity("a", "<RoleDescriptor/>"), NoProvider),
        (&group("", ""), NoProvider),
    ] {
        assert_eq!(refusal(text), expected, "{text}");
    }
    let utf_32 = Metadata::parse(b"\xff\xfe\0\0<\0\0\0");
    assert_eq!(utf_32, Err(Encoding("UTF-32".into())));
    assert_eq!(Metadata::parse(b"<html>\xe9"), Err(Html));
}

#[test]
fn names_the_place_and_the_cause() {
    for (xml, expected) in [
        (
            "<?xml\nversion='1.0'?>\n<a></b>".to_owned(),
            "expected 'a' tag, not 'b' at 3:4",
        ),
        ("<a>\x1b[2J</a>".to_owned(), "at 1:4"),
        ("<a>\né<b c='d".to_owned(), "at 2:2"),
        ("<a b\x1b='c'/>".to_owned(), "at 1:5"),
        (
            "<Response xmlns='urn:\u{9b}'/>".to_owned(),
            r#""Response" in the namespace "urn:\u{9b}""#,
        ),
        (
            format!("\n\n{}", entity(" ", &role(""))),
            "on line 3 has no entityID",
        ),
    ] {
        let message = refusal(&xml).to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn refuses_input_past_the_size_limit() {
    let mut xml = provider("");
    xml += &" ".repeat(Metadata::MAX_BYTES + 1 - xml.len());
    assert_eq!(refusal(&xml), TooLarge);
}

#[test]
fn refuses_input_past_the_depth_limit_on_a_small_stack() {
    let test = || {
        // Markup that only looks as if it closed an element must not hide the depth.
        let open = "<a b='/>' c=\"'\"><!--</a>--><![CDATA[</a>]]><?d </a>?>";
        let nested = |depth| provider(&(open.repeat(depth - 2) + &"</a>".repeat(depth - 2)));
        assert_eq!(parse(&nested(Metadata::MAX_DEPTH)).entity_id(), "urn:idp");
        assert_eq!(refusal(&nested(Metadata::MAX_DEPTH + 1)), TooDeep);
        assert_eq!(refusal(&"<a>".repeat(200_000)), TooDeep);

        let in_groups = (3..Metadata::MAX_DEPTH).fold(provider(""), |xml, _| group("", &xml));
        assert_eq!(parse(&in_groups).entity_id(), "urn:idp");
        let wide = provider(&"<a b='>'/><a></a><!--<a>-->".repeat(300));
        assert_eq!(parse(&wide).entity_id(), "urn:idp");
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn refuses_too_many_elements() {
    for markup in ["<a/>", "<!---->"] {
        assert_eq!(refusal(&provider(&markup.repeat(250_000))), TooManyElements);
    }
}

#[test]
fn refuses_a_long_namespace_but_no_other_long_value() {
    let with = |name, length| provider(&format!("<a b='c' {name} = '{}'/>", "d".repeat(length)));
    for name in ["xmlns", "xmlns:e"] {
        assert_eq!(parse(&with(name, 256)).entity_id(), "urn:idp");
        assert_eq!(refusal(&with(name, 257)), NamespaceTooLong);
    }
    assert_eq!(parse(&with("e", 5000)).entity_id(), "urn:idp");
}

#[test]
fn refuses_too_many_attributes() {
    let with = |count| {
        let attributes: String = (0..count).map(|n| format!(" xmlns:a{n}='b'")).collect();
        provider(&format!("<a{attributes}/>"))
    };
    // The root has two of its own.
    assert_eq!(parse(&with(254)).entity_id(), "urn:idp");
    assert_eq!(refusal(&with(255)), TooManyAttributes);

    // A tag that never ends must not reach the builder of the tree either.
    let many = with(200_000);
    let unclosed = &many[..many.find(" xmlns:a199999").unwrap()];
    let message = refusal(unclosed).to_string();
    assert!(message.contains("not closed"), "{message}");
}
