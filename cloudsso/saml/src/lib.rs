//! Reads SAML metadata, and says whether sign-in to Alibaba Cloud CloudSSO is about to break.
//!
//! ```
//! use cloudsso_saml::{Checker, Metadata};
//! use cloudsso_types::jiff::Timestamp;
//!
//! # std::env::set_current_dir("tests/data")?;
//! // What the identity provider publishes.
//! let metadata = Metadata::parse(&std::fs::read("metadata.xml")?)?;
//! assert_eq!(metadata.entity_id(), "https://idp.example.com/saml");
//! for certificate in metadata.signing_certificates() {
//!     println!("{certificate} expires at {}", certificate.not_after());
//! }
//!
//! // `settings` is from GetExternalSAMLIdentityProvider, and `certificates` is from
//! // ListExternalSAMLIdPCertificates.
//! # let (settings, certificates) = (Default::default(), Vec::new());
//! let checker = Checker::new().fresh_metadata(&metadata);
//! for finding in checker.check(&settings, &certificates, Timestamp::now()) {
//!     println!("{finding}"); // warning [certificate-expiring] The certificate ...
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`Metadata`] and [`Certificate`] read what an identity provider publishes.
//! - [`check()`] and [`Checker`] find what is wrong with a directory's settings.
//! - [`Metadata::upload_request`] and [`Rotation`] build the requests that change them safely.
//!
//! The crate does no I/O and fetches nothing that a file names. **It does not verify XML
//! signatures**, so get metadata from a source that you trust.
//!
//! This crate is not Alibaba Cloud's, and nothing in it has been tried against the live service.

mod certificate;
mod check;
mod encoding;
mod metadata;
mod quoted;
mod rotation;
mod time;
mod upload;

pub use certificate::{Certificate, CertificateError, KeyType};
pub use check::{Checker, Finding, FindingKind, Severity, check};
pub use metadata::{Metadata, MetadataError, UnreadableCertificate};
pub use rotation::{Rotation, RotationError, Step};
pub use upload::UploadError;

/// How many signing certificates a directory holds at most.
const MAX_CERTIFICATES: usize = 2;
