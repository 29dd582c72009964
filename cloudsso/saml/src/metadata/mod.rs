//! What an identity provider publishes about itself.

mod error;
mod limits;
mod read;
mod scan;
mod source;

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::BindingType;
use roxmltree::NodeId;

pub use error::MetadataError;
pub(crate) use read::decode_document;
use source::Source;

use crate::{Certificate, CertificateError};

/// One identity provider, as its SAML metadata describes it.
///
/// **XML signatures are not verified**, so get the file from a source that you trust. The entity id
/// and the URLs are the file's own text: escape them before they reach a terminal.
#[derive(Clone, PartialEq, Eq)]
pub struct Metadata {
    entity_id: String,
    post_urls: Vec<String>,
    redirect_urls: Vec<String>,
    wants_signed_requests: bool,
    valid_until: ValidUntil,
    certificates: Vec<Certificate>,
    /// The fingerprints of the certificates that are not merely the issuers in a chain.
    signers: HashSet<String>,
    unreadable: Vec<UnreadableCertificate>,
    source: Arc<Source>,
    element: NodeId,
}

/// What the `validUntil` attributes that apply to a provider say together.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct ValidUntil {
    earliest: Option<Timestamp>,
    has_unreadable: bool,
}

impl Metadata {
    /// The longest file that is read: 16 MiB.
    pub const MAX_BYTES: usize = limits::MAX_BYTES;

    /// How deep elements may nest. The root counts as 1.
    pub const MAX_DEPTH: usize = limits::MAX_DEPTH;

    /// The provider's name for itself, which each of its sign-in responses repeats.
    pub fn entity_id(&self) -> &str {
        &self.entity_id
    }

    /// Where users are sent to sign in with this binding. If the file lists several, the first.
    pub fn login_url(&self, binding: &BindingType) -> Option<&str> {
        self.login_urls(binding).first().map(String::as_str)
    }

    /// Whether the provider asks for signed sign-in requests (`WantAuthnRequestsSigned`).
    pub fn wants_signed_requests(&self) -> bool {
        self.wants_signed_requests
    }

    /// The earliest `validUntil` of the provider and the groups around it. A value that is no time
    /// is left out here, and a check reports it.
    pub fn valid_until(&self) -> Option<Timestamp> {
        self.valid_until.earliest
    }

    /// The distinct certificates of the provider's SAML signing keys, in the file's order.
    ///
    /// A key without `use` counts, and so does each certificate of a chain. Encryption keys, the keys
    /// of other roles and the one that signed the file do not.
    pub fn signing_certificates(&self) -> &[Certificate] {
        &self.certificates
    }

    /// The signing certificates that could not be read.
    pub fn unreadable_certificates(&self) -> &[UnreadableCertificate] {
        &self.unreadable
    }

    pub(crate) fn has_unreadable_valid_until(&self) -> bool {
        self.valid_until.has_unreadable
    }

    pub(crate) fn login_urls(&self, binding: &BindingType) -> &[String] {
        match binding {
            BindingType::Post => &self.post_urls,
            BindingType::Redirect => &self.redirect_urls,
            _ => &[],
        }
    }

    /// The signing certificates without the authorities that issued them.
    pub(crate) fn signers(&self) -> impl Iterator<Item = &Certificate> {
        let certificates = self.certificates.iter();
        certificates.filter(|certificate| self.signers.contains(certificate.sha256()))
    }
}

/// Leaves out the file's text, where a private key may have been pasted.
impl fmt::Debug for Metadata {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Metadata")
            .field("entity_id", &self.entity_id)
            .field("post_urls", &self.post_urls)
            .field("redirect_urls", &self.redirect_urls)
            .field("wants_signed_requests", &self.wants_signed_requests)
            .field("valid_until", &self.valid_until())
            .field("signing_certificates", &self.certificates)
            .field("unreadable_certificates", &self.unreadable)
            .finish_non_exhaustive()
    }
}

/// A signing certificate in the metadata that could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnreadableCertificate {
    position: usize,
    cause: CertificateError,
}

impl UnreadableCertificate {
    /// Its place among the provider's signing certificates in the file, counted from 1.
    pub fn position(&self) -> usize {
        self.position
    }

    /// What is wrong with it.
    pub fn cause(&self) -> &CertificateError {
        &self.cause
    }
}

impl fmt::Display for UnreadableCertificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position, cause } = self;
        write!(f, "signing certificate {position} cannot be read ({cause})")
    }
}
