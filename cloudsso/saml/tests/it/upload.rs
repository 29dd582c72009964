use cloudsso_saml::{Metadata, UploadError};
use cloudsso_types::types::SsoStatus::{self, Disabled, Enabled};
use cloudsso_types::{Base64, Validate};

use crate::support::*;

/// The file that would be sent.
fn upload(metadata: &Metadata, status: SsoStatus) -> Result<String, UploadError> {
    let request = metadata.upload_request(directory(), status.clone(), now())?;
    request.validate().unwrap();
    assert_eq!(request.sso_status, Some(status));
    let bytes = request.encoded_metadata_document.unwrap().decode().unwrap();
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn a_utf_8_file_is_sent_as_it_is_with_the_status() {
    let xml = format!("\u{feff}{}", data("metadata.xml"));
    for status in [Enabled, Disabled] {
        assert_eq!(upload(&parse(&xml), status).unwrap(), xml);
    }
}

#[test]
fn any_other_file_is_converted() {
    let root = entity("é", &role(&keys(&["current"])));
    let declared = format!("<?xml version='1.0' encoding='utf-16'?>{root}");
    let expected = format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root}\n");
    let after_blank = format!("\n<?xml version='1.0'?>{root}");
    for file in [
        utf16(&declared, u16::to_le_bytes),
        declared.into(),
        after_blank.into(),
    ] {
        assert_eq!(
            upload(&Metadata::parse(&file).unwrap(), Enabled).unwrap(),
            expected
        );
    }
}

#[test]
fn of_a_group_only_the_chosen_provider_is_sent() {
    let bare = entity("chosen", &role(&(keys(&["next"]) + "<x:a/><y:a/>")));
    let chosen = bare.replace(
        &format!(r#"xmlns="{NAMESPACE}""#),
        "b='xmlns:x=>' xmlns:y = 'own'",
    );
    let members = provider(&keys(&["current"])) + &chosen;
    let xml = group("xmlns:x='urn:&amp;&quot;' xmlns:y='outer'", &members);

    let sent = upload(&Metadata::parse_all(xml.as_bytes()).unwrap()[1], Enabled).unwrap();
    assert!(
        sent.contains(NAMESPACE) && !sent.contains("outer"),
        "{sent}"
    );
    assert_eq!(parse(&sent).entity_id(), "chosen");
    assert_eq!(parse(&sent).signing_certificates(), [certificate("next")]);
}

#[test]
fn metadata_that_could_lock_everyone_out_is_sent_only_disabled() {
    use UploadError::*;
    for (xml, expected) in [
        (provider(""), NoValidCertificate),
        (provider(&keys(&["expired", "future"])), NoValidCertificate),
        (
            provider(&keys(&["current"])).replace("HTTP-POST", "SOAP"),
            NoLoginUrl,
        ),
        (
            provider(&keys(&["current", "next", "third"])),
            TooManyCertificates(3),
        ),
    ] {
        assert_eq!(upload(&parse(&xml), Enabled), Err(expected));
        assert_eq!(upload(&parse(&xml), Disabled), Ok(xml));
    }
}

#[test]
fn a_private_key_is_neither_sent_nor_shown() {
    let secret = Base64::encode(private_key()).to_string();
    let pem = armoured("PRIVATE KEY", &private_key());
    for pasted in [
        key_with("", &[&secret]),
        key_with("use='encryption'", &[&pem]),
        format!("<!-- {} -->", pem.replace("-----", "- ")),
        format!("<Extensions>{pem}</Extensions>"),
        format!("<Extensions>{secret}</Extensions>"),
        format!("<!-- {secret} -->"),
    ] {
        let metadata = parse(&provider(&(keys(&["current"]) + &pasted)));
        assert_eq!(upload(&metadata, Disabled), Err(UploadError::PrivateKey));
        assert!(!format!("{metadata:?}").contains(&secret[20..40]));
    }
    let after_the_root = format!("{}<!--{secret}-->", provider(""));
    assert_eq!(
        upload(&parse(&after_the_root), Disabled),
        Err(UploadError::PrivateKey)
    );
}
