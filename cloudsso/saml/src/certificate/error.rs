//! Why a certificate cannot be read.

pub(super) const MAX_BYTES: usize = 64 << 10;

/// Why a certificate cannot be read. It never holds any of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateError {
    /// There is nothing but white space.
    #[error("the certificate is empty")]
    Empty,
    /// The input is longer than [`Certificate::MAX_BYTES`](crate::Certificate::MAX_BYTES).
    #[error("the certificate is larger than {} KiB", MAX_BYTES >> 10)]
    TooLarge,
    /// The input holds a private key, with or without a certificate.
    #[error("this holds a private key, which must stay secret; give only the certificate")]
    PrivateKey,
    /// The input holds a chain or a bundle.
    #[error("this holds {0} certificates; give only the one that signs")]
    Several(usize),
    /// The input is PEM of another kind, such as a public key or a certificate request.
    #[error("this PEM text has no block named CERTIFICATE")]
    OtherPem,
    /// Metadata gives a signing key without a certificate around it.
    #[error("this is a bare public key, and CloudSSO needs a certificate")]
    BareKey,
    /// The input is text, but not Base64.
    #[error("the certificate is neither PEM, DER nor Base64")]
    NotBase64,
    /// The bytes are cut short, damaged, or something else.
    #[error("this is not an X.509 certificate, or it is damaged or cut short")]
    Malformed,
}
