//! Reads SAML metadata, and says whether sign-in to Alibaba Cloud CloudSSO is about to break.
//!
//! ```
//! use cloudsso_saml::{FindingKind, Metadata, check};
//! use cloudsso_types::types::{BindingType, SamlIdentityProviderConfiguration, SsoStatus};
//!
//! let metadata = Metadata::parse(
//!     br#"<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="urn:example">
//!       <IDPSSODescriptor>
//!         <SingleSignOnService Location="https://idp.example.com/sso"
//!           Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST"/>
//!       </IDPSSODescriptor>
//!     </EntityDescriptor>"#,
//! )?;
//! assert_eq!(metadata.login_url(&BindingType::Post), Some("https://idp.example.com/sso"));
//!
//! // A real program gets the settings and the certificates from the service.
//! let mut settings = SamlIdentityProviderConfiguration::default();
//! settings.sso_status = Some(SsoStatus::Enabled);
//! settings.entity_id = Some(metadata.entity_id().into());
//! settings.login_url = metadata.login_url(&BindingType::Post).map(String::from);
//!
//! let findings = check(&settings, &[], "2030-01-01T00:00:00Z".parse()?);
//! assert_eq!(findings[0].kind(), FindingKind::NoUsableCertificate);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`Metadata`] and [`Certificate`] read what an identity provider publishes.
//! - [`check`] and [`Checker`] find what is wrong with a directory's settings.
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
mod upload;

pub use certificate::{Certificate, CertificateError, KeyType};
pub use check::{Checker, Finding, FindingKind, Severity, check};
pub use metadata::{Metadata, MetadataError, UnreadableCertificate};
pub use rotation::{Rotation, RotationError, Step};
pub use upload::UploadError;

/// How many signing certificates a directory holds at most.
const MAX_CERTIFICATES: usize = 2;
