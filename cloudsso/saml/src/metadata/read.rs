//! Reads identity providers out of the XML tree.

use std::collections::HashSet;
use std::sync::Arc;

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::jiff::civil::DateTime;
use cloudsso_types::jiff::tz::TimeZone;
use roxmltree::Node;

use super::source::Source;
use super::{Metadata, MetadataError, UnreadableCertificate};
use crate::{Certificate, CertificateError};

const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
const SAML_2: &str = "urn:oasis:names:tc:SAML:2.0:protocol";
const POST: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST";
const REDIRECT: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";

/// At least one provider, in the file's order.
pub(super) fn providers(source: &Arc<Source>) -> Result<Vec<Metadata>, MetadataError> {
    let document = source.parse()?;
    let root = document.root_element();
    if !is(root, "EntityDescriptor") && !is(root, "EntitiesDescriptor") {
        return Err(MetadataError::OtherXml {
            name: root.tag_name().name().into(),
            namespace: root.tag_name().namespace().unwrap_or_default().into(),
        });
    }
    let mut entities = Vec::new();
    collect_entities(root, None, &mut entities);

    let mut providers = Vec::new();
    for entity in entities.iter().filter(|it| it.has("IDPSSODescriptor")) {
        providers.push(provider(entity, source)?);
    }
    if !providers.is_empty() {
        Ok(providers)
    } else if entities.iter().any(|it| it.has("SPSSODescriptor")) {
        Err(MetadataError::ServiceProvider)
    } else {
        Err(MetadataError::NoProvider)
    }
}

struct Entity<'a> {
    element: Node<'a, 'a>,
    /// The earliest of its own and that of the groups around it.
    valid_until: Option<Timestamp>,
}

impl Entity<'_> {
    fn has(&self, role: &'static str) -> bool {
        children(self.element, role).next().is_some()
    }
}

/// The limit on depth bounds this recursion.
fn collect_entities<'a>(
    element: Node<'a, 'a>,
    inherited: Option<Timestamp>,
    entities: &mut Vec<Entity<'a>>,
) {
    let valid_until = valid_until(element).into_iter().chain(inherited).min();
    if is(element, "EntityDescriptor") {
        entities.push(Entity {
            element,
            valid_until,
        });
    } else if is(element, "EntitiesDescriptor") {
        for child in element.children() {
            collect_entities(child, valid_until, entities);
        }
    }
}

fn provider(entity: &Entity, source: &Arc<Source>) -> Result<Metadata, MetadataError> {
    let element = entity.element;
    let entity_id = attribute(element, "entityID").ok_or_else(|| MetadataError::NoEntityId {
        line: element.document().text_pos_at(element.range().start).row,
    })?;
    let mut roles: Vec<Node> = children(element, "IDPSSODescriptor").collect();
    if roles.iter().any(speaks_saml_2) {
        roles.retain(speaks_saml_2);
    }
    let keys = Keys::read(&roles);
    let role_limits = roles.iter().filter_map(|role| valid_until(*role));
    Ok(Metadata {
        entity_id: entity_id.into(),
        post_urls: login_urls(&roles, POST),
        redirect_urls: login_urls(&roles, REDIRECT),
        wants_signed_requests: roles.iter().any(wants_signed_requests),
        valid_until: role_limits.chain(entity.valid_until).min(),
        certificates: keys.certificates,
        signers: keys.signers,
        unreadable: keys.unreadable,
        source: Arc::clone(source),
        element: element.id(),
    })
}

fn speaks_saml_2(role: &Node) -> bool {
    let protocols = attribute(*role, "protocolSupportEnumeration").unwrap_or_default();
    protocols.split_whitespace().any(|it| it == SAML_2)
}

fn wants_signed_requests(role: &Node) -> bool {
    attribute(*role, "WantAuthnRequestsSigned")
        .is_some_and(|value| value == "1" || value.eq_ignore_ascii_case("true"))
}

fn login_urls(roles: &[Node], binding: &str) -> Vec<String> {
    roles
        .iter()
        .flat_map(|role| children(*role, "SingleSignOnService"))
        .filter(|service| attribute(*service, "Binding") == Some(binding))
        .filter_map(|service| attribute(service, "Location").map(String::from))
        .collect()
}

/// SAML's times are in UTC, so one without an offset is too.
fn valid_until(element: Node) -> Option<Timestamp> {
    let text = attribute(element, "validUntil")?;
    text.parse().ok().or_else(|| {
        let time: DateTime = text.trim_end_matches('Z').parse().ok()?;
        let beyond_range = (time.year() > 0).then_some(Timestamp::MAX);
        TimeZone::UTC.to_timestamp(time).ok().or(beyond_range)
    })
}

#[derive(Default)]
struct Keys {
    certificates: Vec<Certificate>,
    signers: HashSet<String>,
    unreadable: Vec<UnreadableCertificate>,
}

impl Keys {
    fn read(roles: &[Node]) -> Self {
        let descriptors = roles
            .iter()
            .flat_map(|role| children(*role, "KeyDescriptor"))
            .filter(|key| !is_for_encryption(*key));
        let mut keys = Self::default();
        let mut seen = HashSet::new();
        let mut position = 0;
        for descriptor in descriptors {
            let mut chain = Vec::new();
            for result in certificates_in(descriptor) {
                position += 1;
                match result {
                    Ok(certificate) => chain.push(certificate),
                    Err(cause) => keys
                        .unreadable
                        .push(UnreadableCertificate { position, cause }),
                }
            }
            keys.signers.extend(ends_of(&chain));
            chain.retain(|certificate| seen.insert(certificate.sha256().to_owned()));
            keys.certificates.append(&mut chain);
        }
        keys
    }
}

fn is_for_encryption(key: Node) -> bool {
    attribute(key, "use").is_some_and(|purpose| purpose.eq_ignore_ascii_case("encryption"))
}

/// The fingerprints of those certificates that issued none of the others.
fn ends_of(chain: &[Certificate]) -> impl Iterator<Item = String> {
    let issued_by_another = chain.iter().filter(|it| it.issuer() != it.subject());
    let issuers: HashSet<&str> = issued_by_another.map(Certificate::issuer).collect();
    let ends = chain
        .iter()
        .filter(move |it| !issuers.contains(it.subject()));
    ends.map(|certificate| certificate.sha256().to_owned())
}

/// Any namespace will do, since real files get this one wrong.
pub(super) fn certificates_in(
    element: Node,
) -> impl Iterator<Item = Result<Certificate, CertificateError>> {
    element
        .descendants()
        .filter(|node| node.tag_name().name() == "X509Certificate")
        .map(|node| {
            let parts = node.children().filter(Node::is_text);
            let text: String = parts.filter_map(|part| part.text()).collect();
            Certificate::parse(text.as_bytes())
        })
}

fn is(node: Node, name: &str) -> bool {
    let tag = node.tag_name();
    tag.name() == name && matches!(tag.namespace(), None | Some("" | METADATA))
}

fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| is(*child, name))
}

/// An attribute without a prefix. An empty one counts as absent.
fn attribute<'a>(element: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    let mut attributes = element.attributes();
    let found = attributes.find(|it| it.name() == name && it.namespace().is_none())?;
    Some(found.value().trim()).filter(|value| !value.is_empty())
}
