//! Made-up certificates, metadata and settings.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;

use cloudsso_saml::{Certificate, Metadata};
use cloudsso_types::Base64;
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::{
    BindingType, DirectoryId, SamlIdentityProviderConfiguration, SamlIdpCertificate, SsoStatus,
};

pub const NAMESPACE: &str = "urn:oasis:names:tc:SAML:2.0:metadata";

pub fn data(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data");
    std::fs::read_to_string(folder.join(name)).unwrap()
}

pub fn pem(name: &str) -> String {
    data(&format!("{name}.pem"))
}

pub fn certificate(name: &str) -> Certificate {
    // The rotation test asks thousands of times.
    static PARSED: Mutex<BTreeMap<String, Certificate>> = Mutex::new(BTreeMap::new());
    let parse = || Certificate::parse(pem(name).as_bytes()).unwrap();
    PARSED
        .lock()
        .unwrap()
        .entry(name.into())
        .or_insert_with(parse)
        .clone()
}

pub fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}

pub fn now() -> Timestamp {
    time("2030-01-01T00:00:00Z")
}

pub fn directory() -> DirectoryId {
    "d-1".parse().unwrap()
}

/// A `KeyDescriptor` with one `X509Certificate` for each of `texts`.
pub fn key_with(attributes: &str, texts: &[&str]) -> String {
    let element = |text| format!("<ds:X509Certificate>{text}</ds:X509Certificate>");
    let elements: String = texts.iter().map(element).collect();
    format!(
        r#"<KeyDescriptor {attributes}><ds:KeyInfo xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
        <ds:X509Data>{elements}</ds:X509Data></ds:KeyInfo></KeyDescriptor>"#
    )
}

pub fn keys(names: &[&str]) -> String {
    let key = |name: &&str| key_with(r#"use="signing""#, &[&certificate(name).to_base64()]);
    names.iter().map(key).collect()
}

pub fn login(binding: &str, url: &str) -> String {
    let binding = format!("urn:oasis:names:tc:SAML:2.0:bindings:{binding}");
    format!(r#"<SingleSignOnService Binding="{binding}" Location="{url}"/>"#)
}

pub fn entity(id: &str, roles: &str) -> String {
    format!(r#"<EntityDescriptor xmlns="{NAMESPACE}" entityID="{id}">{roles}</EntityDescriptor>"#)
}

pub fn group(attributes: &str, members: &str) -> String {
    format!(
        r#"<EntitiesDescriptor xmlns="{NAMESPACE}" {attributes}>{members}</EntitiesDescriptor>"#
    )
}

/// An identity provider's role with `contents`, and the login URL of [`settings`].
pub fn role(contents: &str) -> String {
    let login = login("HTTP-POST", "https://idp/post");
    format!("<IDPSSODescriptor>{contents}{login}</IDPSSODescriptor>")
}

/// The metadata that [`settings`] agree with.
pub fn provider(contents: &str) -> String {
    entity("urn:idp", &role(contents))
}

pub fn parse(xml: &str) -> Metadata {
    Metadata::parse(xml.as_bytes()).unwrap()
}

pub fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Enabled, and without stored metadata if `xml` is empty.
pub fn settings(xml: &str) -> SamlIdentityProviderConfiguration {
    let mut settings = SamlIdentityProviderConfiguration::default();
    settings.sso_status = Some(SsoStatus::Enabled);
    settings.entity_id = Some("urn:idp".into());
    settings.login_url = Some("https://idp/post".into());
    settings.binding_type = Some(BindingType::Post);
    settings.encoded_metadata_document = Some(Base64::encode(xml));
    settings
}

pub fn listed(id: usize, text: &str) -> SamlIdpCertificate {
    let mut listed = SamlIdpCertificate::default();
    listed.certificate_id = Some(format!("idp-c-{id}").parse().unwrap());
    listed.x509_certificate = Some(text.into());
    listed
}

/// The name `masked` stands for a certificate that cannot be read.
pub fn stored(names: &[&str]) -> Vec<SamlIdpCertificate> {
    let item = |(id, name): (usize, &&str)| match *name {
        "masked" => listed(id, "MIID****"),
        name => listed(id, &certificate(name).to_base64()),
    };
    names.iter().enumerate().map(item).collect()
}

/// One DER value.
pub fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    let [high, low] = u16::try_from(body.len()).unwrap().to_be_bytes();
    let header: &[u8] = match body.len() {
        ..128 => &[tag, low],
        128..256 => &[tag, 0x81, low],
        _ => &[tag, 0x82, high, low],
    };
    [header, &body].concat()
}

/// Shaped like a PKCS #8 private key.
pub fn private_key() -> Vec<u8> {
    let algorithm = der(0x30, &[&[6, 3, 0x2b, 0x65, 0x70]]);
    der(0x30, &[&[2, 1, 0], &algorithm, &der(4, &[&[0x5a; 34]])])
}

pub fn armoured(label: &str, bytes: &[u8]) -> String {
    let body = Base64::encode(bytes);
    format!("-----BEGIN {label}-----\n{body}\n-----END {label}-----\n")
}

#[track_caller]
pub fn assert_printable(text: &str) {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}');
    assert!(!text.contains(is_unsafe), "{text:?}");
}
