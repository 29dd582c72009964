//! Reads SAML metadata, and checks the sign-in settings of Alibaba Cloud CloudSSO.

mod certificate;
mod encoding;
mod metadata;
mod quoted;

pub use certificate::{Certificate, CertificateError, KeyType};
pub use metadata::{Metadata, MetadataError, UnreadableCertificate};
