//! Made-up files with the habits of well-known providers.

use cloudsso_saml::{Metadata, check};
use cloudsso_types::types::{BindingType, SsoStatus};

use crate::support::*;

const SAML_2: &str = r#"protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol""#;
const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";

/// Each has the entity id and the login URL of [`settings`], and signs with `current` alone.
fn files() -> Vec<(&'static str, String)> {
    let [ours, other] = ["current", "third"].map(|name| certificate(name).to_base64());
    let wrapped = pem("current")
        .split("-----")
        .nth(2)
        .unwrap()
        .replace('\r', "");
    let info = |text: &str| {
        format!(
            r#"<KeyInfo xmlns="{DSIG}"><X509Data><X509Certificate>{text}</X509Certificate></X509Data></KeyInfo>"#
        )
    };
    let (our_info, other_info) = (info(&ours), info(&other));
    let (signing, post) = (keys(&["current"]), login("HTTP-POST", "https://idp/post"));
    let idp = |contents: &str| format!("<IDPSSODescriptor {SAML_2}>{contents}</IDPSSODescriptor>");
    let plain = |contents: &str| entity("urn:idp", &idp(&format!("{contents}{post}")));
    let prefixed = |prefix: &str, xml: String| {
        let names = [
            "EntityDescriptor",
            "IDPSSODescriptor",
            "KeyDescriptor",
            "SingleSignOn",
        ];
        let xml = xml.replacen("xmlns=", &format!("xmlns:{prefix}="), 1);
        names.iter().fold(xml, |xml, name| {
            xml.replace(name, &format!("{prefix}:{name}"))
        })
    };

    let microsoft = format!(
        r#"<Signature xmlns="{DSIG}">{other_info}</Signature>
        <RoleDescriptor xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xmlns:fed="http://docs.oasis-open.org/wsfed/federation/200706"
          xsi:type="fed:SecurityTokenServiceType">
          <KeyDescriptor use="signing">{other_info}</KeyDescriptor><fed:ClaimTypesOffered/>
        </RoleDescriptor>
        <SPSSODescriptor {SAML_2}><KeyDescriptor use="signing">{other_info}</KeyDescriptor></SPSSODescriptor>
        {}"#,
        idp(&format!(
            r#"<KeyDescriptor use="encryption">{other_info}</KeyDescriptor>
            <KeyDescriptor use="signing">{our_info}</KeyDescriptor>{post}"#
        ))
    );
    let shibboleth = format!(
        r#"<Extensions><s:Scope xmlns:s="urn:mace:shibboleth:metadata:1.0">example.org</s:Scope>
          <u:DisplayName xmlns:u="urn:oasis:names:tc:SAML:metadata:ui" xml:lang="zh">大学</u:DisplayName>
        </Extensions>
        <!-- {} -->
        <KeyDescriptor><KeyInfo xmlns="{DSIG}"><KeyName>idp</KeyName></KeyInfo></KeyDescriptor>
        <KeyDescriptor>{}</KeyDescriptor>
        <SingleSignOnService Binding="urn:mace:shibboleth:1.0:profiles:AuthnRequest" Location="a"/>{}"#,
        keys(&["third"]),
        info(&wrapped.replace('\n', "\n\t\t  ")),
        login("HTTP-POST-SimpleSign", "b"),
    );
    let with_key_value = our_info.replace(
        "</X509Data>",
        "</X509Data><KeyValue><RSAKeyValue/></KeyValue>",
    );
    let claim = r#"<Attribute xmlns="urn:oasis:names:tc:SAML:2.0:assertion" Name="mail"/>"#;
    let service = entity("urn:service", "<SPSSODescriptor/>").repeat(300);
    let members = [
        service,
        entity("urn:other", &role(&keys(&["third"]))),
        plain(&signing),
    ];
    let authority = format!("<Extensions><KeyAuthority>{other_info}</KeyAuthority></Extensions>");
    vec![
        (
            "AD FS and Entra ID",
            format!("\u{feff}{}", entity("urn:idp", &microsoft)),
        ),
        (
            "Okta and Google",
            format!(
                r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>{}"#,
                prefixed("md", plain(&key_with("use='signing'", &[&wrapped])))
            ),
        ),
        (
            "Keycloak",
            group(r#"Name="urn:keycloak""#, &plain(&signing)),
        ),
        (
            "Shibboleth",
            format!("<!-- An example. -->\n{}", plain(&shibboleth)),
        ),
        (
            "PingFederate",
            prefixed(
                "ns0",
                plain(&format!(
                    "<KeyDescriptor use='signing'>{}</KeyDescriptor>",
                    with_key_value.replace(&ours, &wrapped.replace('\n', "&#13;\n"))
                )),
            ),
        ),
        (
            "OneLogin and Auth0",
            format!(
                "<?xml version=\"1.0\"?>\r\n<?xml-stylesheet href='a.xsl'?>{}",
                plain(&format!("{signing}{signing}{claim}"))
            ),
        ),
        (
            "a federation",
            group("cacheDuration='PT6H'", &(authority + &members.concat())),
        ),
    ]
}

#[test]
fn each_is_read_uploaded_and_found_healthy() {
    for (name, xml) in files() {
        let providers = Metadata::parse_all(xml.as_bytes()).expect(name);
        let provider = providers.last().unwrap();
        let request = provider.upload_request(directory(), SsoStatus::Enabled, now());
        let sent = Metadata::from_encoded(&request.unwrap().encoded_metadata_document.unwrap());
        for metadata in [provider, &sent.unwrap()] {
            assert_eq!(metadata.entity_id(), "urn:idp", "{name}");
            assert_eq!(
                metadata.login_url(&BindingType::Post),
                Some("https://idp/post"),
                "{name}"
            );
            assert_eq!(
                metadata.signing_certificates(),
                [certificate("current")],
                "{name}"
            );
        }
        assert_eq!(
            check(&settings(&xml), &stored(&["current"]), now()),
            [],
            "{name}"
        );
    }
}
