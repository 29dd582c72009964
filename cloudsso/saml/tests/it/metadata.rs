use cloudsso_saml::{CertificateError, Metadata, MetadataError};
use cloudsso_types::Base64;
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::BindingType::{Post, Redirect};

use crate::support::*;

#[test]
fn reads_a_file_and_the_field_of_a_reply() {
    let xml = data("metadata.xml");
    let metadata = parse(&xml);
    assert_eq!(metadata.entity_id(), "https://idp.example.com/saml");
    assert_eq!(
        metadata.login_url(&Post),
        Some("https://idp.example.com/post")
    );
    assert_eq!(
        metadata.login_url(&Redirect),
        Some("https://idp.example.com/redirect")
    );
    assert_eq!(metadata.signing_certificates(), [certificate("current")]);
    assert_eq!(
        (metadata.wants_signed_requests(), metadata.valid_until()),
        (false, None)
    );
    assert_eq!(Metadata::from_encoded(&Base64::encode(&xml)), Ok(metadata));
    let masked = Base64::new_unchecked("PD94****");
    assert_eq!(
        Metadata::from_encoded(&masked),
        Err(MetadataError::NotBase64)
    );
}

#[test]
fn reads_any_encoding() {
    let declared = |label: &str| {
        format!(
            "<?xml version='1.0' encoding = '{label}'?>{}",
            entity("é", &role(""))
        )
    };
    let with_bytes = |label: &str, e_acute: &[u8]| {
        let text = declared(label);
        let (before, after) = text.split_once('é').unwrap();
        [before.as_bytes(), e_acute, after.as_bytes()].concat()
    };
    let mut files = vec![
        with_bytes("ISO-8859-1", b"\xe9"),
        with_bytes("GB2312", b"\xa8\xa6"),
    ];
    for start in ["", "\u{feff}", "\r\n  ", "\u{feff}\u{feff}"] {
        for label in ["utf-8", "UTF-16"] {
            let text = format!("{start}{}\r\n\0", declared(label));
            files.push(utf16(&text, u16::to_le_bytes));
            files.push(utf16(&text, u16::to_be_bytes));
            files.push(text.into_bytes());
        }
    }
    files.push(format!("\u{feff}{}", declared("windows-1252")).into_bytes());
    for file in files {
        assert_eq!(Metadata::parse(&file).unwrap().entity_id(), "é");
    }

    assert_eq!(
        Metadata::parse(&with_bytes("made-up", b"e"))
            .unwrap()
            .entity_id(),
        "e"
    );
    for label in ["UTF-8", "made-up"] {
        let error = Metadata::parse(&with_bytes(label, b"\xe9")).unwrap_err();
        assert_eq!(error, MetadataError::Encoding(label.into()));
    }
}

#[test]
fn takes_only_the_signing_keys_of_the_identity_provider() {
    let text = |name| certificate(name).to_base64();
    let own = [
        key_with(r#"use="encryption""#, &[&text("third")]),
        key_with("", &[&text("next")]),
        keys(&["current", "next"]),
        key_with("", &[&text("issued"), &text("authority")]),
    ];
    let other = keys(&["sm2"]);
    let roles = format!(
        "<Signature>{other}</Signature><RoleDescriptor>{other}</RoleDescriptor>
        <SPSSODescriptor>{other}</SPSSODescriptor>{}
        <AttributeAuthorityDescriptor>{other}</AttributeAuthorityDescriptor>",
        role(&own.concat())
    );
    let expected = ["next", "current", "issued", "authority"].map(certificate);
    assert_eq!(parse(&entity("a", &roles)).signing_certificates(), expected);
}

#[test]
fn reads_a_certificate_however_it_is_wrapped() {
    let (pem, line) = (pem("third"), certificate("third").to_base64());
    let (start, end) = line.split_at(64);
    for text in [
        format!("{start}&#13;\n\t{end}&#xD;\n"),
        format!("{start}&amp;#13;\n{end}"),
        format!("{start}<!-- a comment -->{end}"),
        format!("\n<![CDATA[{line}]]>"),
        Base64::encode(&pem).to_string(),
        pem,
    ] {
        let metadata = parse(&provider(&key_with("", &[&text])));
        assert_eq!(
            metadata.signing_certificates(),
            [certificate("third")],
            "{text}"
        );
    }
    let wrong_namespace = provider(&keys(&["third"])).replace("ds:X509", "X509");
    assert_eq!(
        parse(&wrong_namespace).signing_certificates(),
        [certificate("third")]
    );
}

#[test]
fn an_unreadable_certificate_does_not_cost_the_file() {
    let xml = provider(&[keys(&["next"]), key_with("", &["MIID"]), keys(&["third"])].concat());
    let metadata = parse(&xml);
    assert_eq!(
        metadata.signing_certificates(),
        ["next", "third"].map(certificate)
    );
    let [unreadable] = metadata.unreadable_certificates() else {
        panic!("{metadata:?}");
    };
    assert_eq!(
        (unreadable.position(), unreadable.cause()),
        (2, &CertificateError::Malformed)
    );
}

#[test]
fn takes_the_first_login_url_of_a_binding() {
    let services = [
        login("HTTP-POST-SimpleSign", "https://other"),
        login("HTTP-POST", "https://logout").replace("SignOn", "Logout"),
        login("HTTP-POST", ""),
        login("HTTP-POST", " https://first?a&amp;b "),
    ];
    let metadata = parse(&provider(&services.concat()));
    assert_eq!(metadata.login_url(&Post), Some("https://first?a&b"));
    assert_eq!(metadata.login_url(&Redirect), None);
}

#[test]
fn prefers_the_role_for_saml_2() {
    let role_for = |version: &str, name| {
        let protocols = format!("urn:other urn:oasis:names:tc:SAML:{version}:protocol");
        let start = format!("<IDPSSODescriptor protocolSupportEnumeration='{protocols}'>");
        role(&keys(&[name])).replace("<IDPSSODescriptor>", &start)
    };
    let roles = role_for("1.1", "third") + &role_for("2.0", "next");
    assert_eq!(
        parse(&entity("a", &roles)).signing_certificates(),
        [certificate("next")]
    );
}

#[test]
fn reads_whether_requests_must_be_signed() {
    for (value, expected) in [("true", true), (" 1", true), ("false", false), ("0", false)] {
        let start = format!("<IDPSSODescriptor WantAuthnRequestsSigned='{value}'>");
        let xml = provider("").replace("<IDPSSODescriptor>", &start);
        assert_eq!(parse(&xml).wants_signed_requests(), expected);
    }
}

#[test]
fn valid_until_is_the_earliest_that_applies() {
    for (text, expected) in [
        ("2030-01-01T00:00:00.000Z", Some(now())),
        ("2030-01-01T08:00:00+08:00", Some(now())),
        ("2030-01-01T00:00:00", Some(now())),
        ("9999-12-31T23:59:59.9999999Z", Some(Timestamp::MAX)),
        ("soon", None),
    ] {
        let xml = group(&format!("validUntil='{text}'"), &provider(""));
        assert_eq!(parse(&xml).valid_until(), expected, "{text}");
    }
    let later = group("validUntil='2040-01-01T00:00:00Z'", &provider(""));
    for element in ["<EntityDescriptor", "<IDPSSODescriptor"] {
        let xml = later.replace(element, &format!("{element} validUntil='{}'", now()));
        assert_eq!(parse(&xml).valid_until(), Some(now()));
    }
    let xml = group(&format!("validUntil='{}'", now()), &later);
    assert_eq!(parse(&xml).valid_until(), Some(now()));
}

#[test]
fn reads_nested_groups_in_order_and_skips_service_providers() {
    let idp = |id| entity(id, &role(""));
    let service = entity("service", "<SPSSODescriptor/>");
    let hidden = format!("<Extensions>{}</Extensions>", idp("hidden"));
    let inner = group("", &[idp("b"), service.clone()].concat());
    let xml = group("", &[hidden, idp("a"), inner, service, idp("c")].concat());

    let all = Metadata::parse_all(xml.as_bytes()).unwrap();
    assert_eq!(
        all.iter().map(Metadata::entity_id).collect::<Vec<_>>(),
        ["a", "b", "c"]
    );
    assert_eq!(
        Metadata::parse(xml.as_bytes()),
        Err(MetadataError::SeveralProviders(3))
    );
}
