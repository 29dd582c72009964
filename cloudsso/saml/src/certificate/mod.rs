//! X.509 certificates.

mod algorithms;
mod armour;
mod error;
mod fields;
mod name;

use std::fmt;

use base64::Engine;
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::SamlIdpCertificate;
use pem::{EncodeConfig, LineEnding, Pem};
use sha2::{Digest, Sha256};
use x509_parser::num_bigint::BigInt;

pub use algorithms::KeyType;
use armour::BASE64;
pub(crate) use armour::has_private_key_text;
pub use error::CertificateError;
use fields::Fields;

use crate::quoted::Quoted;

/// An X.509 certificate. Its signature and its issuer are not verified.
///
/// `Display` gives the subject and the start of the fingerprint. No text from a certificate holds a
/// control character.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Certificate {
    der: Vec<u8>,
    sha256: String,
    version: u32,
    serial_number: String,
    subject: String,
    issuer: String,
    not_before: Timestamp,
    not_after: Timestamp,
    public_key: Vec<u8>,
    key_type: KeyType,
    key_bits: Option<u32>,
    signature_algorithm: String,
}

impl Certificate {
    /// The longest input that [`parse`](Self::parse) takes: 64 KiB.
    pub const MAX_BYTES: usize = error::MAX_BYTES;

    /// Reads one certificate from PEM, DER or bare Base64. Input with a private key is refused.
    pub fn parse(input: &[u8]) -> Result<Self, CertificateError> {
        if input.len() > Self::MAX_BYTES {
            return Err(CertificateError::TooLarge);
        }
        Self::from_der(&armour::remove(input)?)
    }

    /// Reads an item of the reply to `ListExternalSAMLIdPCertificates`.
    pub fn from_stored(stored: &SamlIdpCertificate) -> Result<Self, CertificateError> {
        let text = stored.x509_certificate.as_deref().unwrap_or_default();
        Self::parse(text.as_bytes())
    }

    fn from_der(bytes: &[u8]) -> Result<Self, CertificateError> {
        let fields = Fields::read(bytes).ok_or(CertificateError::Malformed)?;
        let (key_type, key_bits) = algorithms::describe_key(&fields.key);
        Ok(Self {
            der: fields.encoded.to_vec(),
            sha256: hex::encode(Sha256::digest(fields.encoded)),
            version: fields.version,
            serial_number: BigInt::from_signed_bytes_be(fields.serial).to_string(),
            subject: name::to_text(&fields.subject),
            issuer: name::to_text(&fields.issuer),
            not_before: fields.not_before,
            not_after: fields.not_after,
            public_key: fields.key.raw.to_vec(),
            key_type,
            key_bits,
            signature_algorithm: algorithms::signature_name(&fields.signature_algorithm),
        })
    }

    /// The SHA-256 fingerprint, in lower-case hex without separators.
    pub fn sha256(&self) -> &str {
        &self.sha256
    }

    /// Whom it is for, written as in RFC 4514: `CN=idp.example.com,O=Example,C=US`.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    /// Who issued it, written like the [`subject`](Self::subject).
    pub fn issuer(&self) -> &str {
        &self.issuer
    }

    /// The serial number in decimal. A few issuers write negative ones.
    pub fn serial_number(&self) -> &str {
        &self.serial_number
    }

    /// The X.509 version, counted from 1. It is usually 3.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// The first instant at which it is valid.
    pub fn not_before(&self) -> Timestamp {
        self.not_before
    }

    /// The last instant at which it is valid. The last day of 9999, which stands for "never
    /// expires", lies past the range of the type and becomes [`Timestamp::MAX`].
    pub fn not_after(&self) -> Timestamp {
        self.not_after
    }

    /// Whether `time` lies within the validity period, both ends included.
    pub fn is_valid_at(&self, time: Timestamp) -> bool {
        (self.not_before..=self.not_after).contains(&time)
    }

    /// The public key's algorithm.
    pub fn key_type(&self) -> KeyType {
        self.key_type
    }

    /// The public key's size, unless its algorithm or curve is unknown.
    pub fn key_bits(&self) -> Option<u32> {
        self.key_bits
    }

    /// The public key with its algorithm (`SubjectPublicKeyInfo`), as one line of Base64.
    pub fn public_key_base64(&self) -> String {
        BASE64.encode(&self.public_key)
    }

    /// How the issuer signed it, such as `SHA256withRSA`. An unknown algorithm is given by its
    /// object identifier.
    pub fn signature_algorithm(&self) -> &str {
        &self.signature_algorithm
    }

    /// The certificate's bytes.
    pub fn der(&self) -> &[u8] {
        &self.der
    }

    /// The certificate as one line of Base64, the form in the vendor's sample requests.
    pub fn to_base64(&self) -> String {
        BASE64.encode(&self.der)
    }

    /// The certificate as a PEM file.
    pub fn to_pem(&self) -> String {
        let config = EncodeConfig::new().set_line_ending(LineEnding::LF);
        pem::encode_config(&Pem::new("CERTIFICATE", self.der()), config)
    }

    /// A renewed certificate may keep its key, and then verifies the same signatures.
    pub(crate) fn has_key_of(&self, other: &Self) -> bool {
        self.public_key == other.public_key
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subject = Quoted(&self.subject);
        write!(f, "{subject} (SHA-256 {:.16})", self.sha256)
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Certificate")
            .field("subject", &self.subject)
            .field("sha256", &self.sha256)
            .field("not_before", &self.not_before)
            .field("not_after", &self.not_after)
            .finish_non_exhaustive()
    }
}
