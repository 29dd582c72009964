//! Reads identity providers out of the XML tree.

use std::collections::HashSet;
use std::sync::Arc;

use cloudsso_types::Base64;
use roxmltree::Node;

use super::source::Source;
use super::{Metadata, MetadataError, UnreadableCertificate, ValidUntil};
use crate::certificate::has_private_key_text;
use crate::{Certificate, CertificateError, time};

const METADATA: &str = "urn:oasis:names:tc:SAML:2.0:metadata";
const SAML_2: &str = "urn:oasis:names:tc:SAML:2.0:protocol";
const POST: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST";
const REDIRECT: &str = "urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect";

impl Metadata {
    /// Reads a file that describes exactly one identity provider.
    pub fn parse(bytes: &[u8]) -> Result<Self, MetadataError> {
        match <[Self; 1]>::try_from(Self::parse_all(bytes)?) {
            Ok([provider]) => Ok(provider),
            Err(providers) => Err(MetadataError::SeveralProviders(providers.len())),
        }
    }

    /// Reads every identity provider, in the file's order. Service providers among them are
    /// skipped, and a file without an identity provider is an error.
    pub fn parse_all(bytes: &[u8]) -> Result<Vec<Self>, MetadataError> {
        providers(&Arc::new(Source::decode(bytes)?))
    }

    /// Like [`parse`](Self::parse), for the field `encoded_metadata_document` of a reply.
    pub fn from_encoded(document: &Base64) -> Result<Self, MetadataError> {
        Self::parse(&decode_document(document)?)
    }

    /// A UTF-8 file with this provider alone, or `None` if that would hold a private key.
    pub(crate) fn public_file(&self) -> Option<Vec<u8>> {
        let document = self.source.parse().expect("it was parsed before");
        let element = document
            .get_node(self.element)
            .expect("it is the same tree");
        let file = self.source.file_of(element);
        // Comments before and after the root element are sent too.
        let sent = element.parent().filter(Node::is_root).unwrap_or(element);
        let is_secret =
            has_private_key_text(&String::from_utf8_lossy(&file)) || has_private_key(sent);
        (!is_secret).then_some(file)
    }
}

pub(crate) fn decode_document(document: &Base64) -> Result<Vec<u8>, MetadataError> {
    // Base64 with line breaks takes less than twice the room.
    if document.as_str().len() > 2 * Metadata::MAX_BYTES {
        return Err(MetadataError::TooLarge);
    }
    document.decode().map_err(|_| MetadataError::NotBase64)
}

/// At least one provider, in the file's order.
fn providers(source: &Arc<Source>) -> Result<Vec<Metadata>, MetadataError> {
    let document = source.parse()?;
    let root = document.root_element();
    if !is(root, "EntityDescriptor") && !is(root, "EntitiesDescriptor") {
        return Err(MetadataError::OtherXml {
            name: root.tag_name().name().into(),
            namespace: root.tag_name().namespace().unwrap_or_default().into(),
        });
    }
    let mut entities = Vec::new();
    collect_entities(root, ValidUntil::default(), &mut entities);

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
    valid_until: ValidUntil,
}

impl Entity<'_> {
    fn has(&self, role: &'static str) -> bool {
        children(self.element, role).next().is_some()
    }
}

/// The limit on depth bounds this recursion.
fn collect_entities<'a>(
    element: Node<'a, 'a>,
    inherited: ValidUntil,
    entities: &mut Vec<Entity<'a>>,
) {
    let valid_until = narrow(inherited, &element);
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
    Ok(Metadata {
        entity_id: entity_id.into(),
        post_urls: login_urls(&roles, POST),
        redirect_urls: login_urls(&roles, REDIRECT),
        wants_signed_requests: roles.iter().any(wants_signed_requests),
        valid_until: roles.iter().fold(entity.valid_until, narrow),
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

/// Takes the element's own `validUntil` into account.
fn narrow(mut so_far: ValidUntil, element: &Node) -> ValidUntil {
    if let Some(own) = attribute(*element, "validUntil").map(time::parse) {
        so_far.earliest = so_far.earliest.into_iter().chain(own).min();
        so_far.has_unreadable |= own.is_none();
    }
    so_far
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
fn certificates_in(key: Node) -> Vec<Result<Certificate, CertificateError>> {
    let named = |name| {
        key.descendants()
            .filter(move |it| it.tag_name().name() == name)
    };
    let parse = |element| Certificate::parse(text_of(element).as_bytes());
    let certificates: Vec<_> = named("X509Certificate").map(parse).collect();
    let mut bare_keys = named("KeyValue").chain(named("DEREncodedKeyValue"));
    if certificates.is_empty() && bare_keys.next().is_some() {
        return vec![Err(CertificateError::BareKey)];
    }
    certificates
}

/// Whether any element or comment holds a private key, even without the lines that PEM puts around it.
fn has_private_key(tree: Node) -> bool {
    tree.descendants().any(|node| {
        let text = match node.text() {
            Some(comment) if node.is_comment() => comment.to_owned(),
            _ => text_of(node),
        };
        Certificate::parse(text.as_bytes()) == Err(CertificateError::PrivateKey)
    })
}

fn text_of(element: Node) -> String {
    let parts = element.children().filter(Node::is_text);
    parts.filter_map(|part| part.text()).collect()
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
