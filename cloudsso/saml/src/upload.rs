//! Builds the request that uploads metadata.

use cloudsso_types::Base64;
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::operations::SetExternalSamlIdentityProviderRequest;
use cloudsso_types::types::{BindingType, DirectoryId, SsoStatus};

use crate::{MAX_CERTIFICATES, Metadata};

/// Why an upload would be unsafe.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum UploadError {
    /// Someone pasted a private key into the file.
    #[error("the metadata holds a private key, which must stay secret; remove it")]
    PrivateKey,
    /// The provider offers neither of the two bindings that CloudSSO has.
    #[error("the metadata has no POST or Redirect login URL, so nobody could sign in")]
    NoLoginUrl,
    /// Each signing certificate is expired, not yet valid or unreadable, or there is none.
    #[error("the metadata has no signing certificate that is valid now, so nobody could sign in")]
    NoValidCertificate,
    /// The file has this many signing certificates. The vendor does not say which ones it would keep.
    #[error(
        "the metadata has {0} signing certificates and a directory holds {MAX_CERTIFICATES}, so \
         the one in use could be lost; remove the others from the file"
    )]
    TooManyCertificates(usize),
}

impl Metadata {
    /// The request that replaces all of a directory's provider settings with this metadata.
    ///
    /// It always states `status`, because an upload without one may turn single sign-on off. Unless
    /// that is `Disabled`, metadata that could not serve a sign-in at `now` is refused.
    ///
    /// **The upload replaces the certificates too.** The file must hold the one that the provider
    /// signs with at present, which this method cannot know.
    ///
    /// A UTF-8 file is sent as it is, and any other is converted. Of a file that groups several
    /// entities, only this provider is sent.
    pub fn upload_request(
        &self,
        directory: DirectoryId,
        status: SsoStatus,
        now: Timestamp,
    ) -> Result<SetExternalSamlIdentityProviderRequest, UploadError> {
        let file = self.public_file().ok_or(UploadError::PrivateKey)?;
        if status != SsoStatus::Disabled {
            self.can_serve_sign_in(now)?;
        }
        Ok(SetExternalSamlIdentityProviderRequest::new(directory)
            .encoded_metadata_document(Base64::encode(file))
            .sso_status(status))
    }

    fn can_serve_sign_in(&self, now: Timestamp) -> Result<(), UploadError> {
        self.login_url(&BindingType::Post)
            .or(self.login_url(&BindingType::Redirect))
            .ok_or(UploadError::NoLoginUrl)?;
        if !self.signers().any(|it| it.is_valid_at(now)) {
            return Err(UploadError::NoValidCertificate);
        }
        match self.signing_certificates().len() + self.unreadable_certificates().len() {
            ..=MAX_CERTIFICATES => Ok(()),
            count => Err(UploadError::TooManyCertificates(count)),
        }
    }
}
