//! Plans the move from one signing certificate to the next.

use std::fmt;

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::operations::{
    AddExternalSamlIdpCertificateRequest, RemoveExternalSamlIdpCertificateRequest,
};
use cloudsso_types::types::{DirectoryId, SamlIdpCertificate};

use crate::quoted::Quoted;
use crate::{Certificate, MAX_CERTIFICATES};

/// One step of a [`Rotation`]. Take them in order, and stop at the first that fails.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Send this request, so that the directory trusts the new certificate.
    Add(AddExternalSamlIdpCertificateRequest),
    /// Make the identity provider sign with the new certificate, and test a sign-in. That happens
    /// outside CloudSSO, and **going on without it locks everyone out**.
    SwitchProvider,
    /// Send this request, so that the directory stops trusting a certificate that is not in use.
    Remove(RemoveExternalSamlIdpCertificateRequest),
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add(_) => f.write_str("Add the new certificate to the directory."),
            Self::SwitchProvider => {
                f.write_str("Make the provider sign with the new certificate, and test a sign-in.")
            }
            Self::Remove(request) => {
                let id = Quoted(request.certificate_id.as_str());
                write!(f, "Remove the certificate {id} from the directory.")
            }
        }
    }
}

/// Why there is no safe plan.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RotationError {
    /// The new certificate expired at this time.
    #[error("the new certificate expired at {0}; get a valid one")]
    Expired(Timestamp),
    /// The new certificate is valid only from this time on.
    #[error("the new certificate is not valid before {0}; plan again then")]
    NotYetValid(Timestamp),
    /// A certificate must go to make room, and any of them may be in use. See [`Rotation::in_use`].
    #[error("the directory is full and either certificate may be in use; say which one is")]
    KeyInUseUnknown,
    /// No readable certificate of the directory has the key that is said to be in use.
    #[error(
        "the certificate said to be in use is not among the directory's readable ones; check \
         which one the provider signs with"
    )]
    KeyInUseNotStored,
    /// A certificate must be removed, and the service listed it without an id of its own.
    #[error("a certificate must be removed, but it was listed without an id of its own")]
    NoCertificateId,
}

/// Plans how a directory comes to hold only a new certificate.
///
/// No step removes the key that the provider signs with, and none adds a third certificate. After an
/// interruption, list the certificates and plan again.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rotation<'a> {
    new: &'a Certificate,
    in_use: Option<&'a Certificate>,
}

impl<'a> Rotation<'a> {
    /// A rotation that ends with the provider signing with `new`.
    pub fn to(new: &'a Certificate) -> Self {
        Self { new, in_use: None }
    }

    /// Says which certificate the provider signs with now, which CloudSSO cannot tell. A plan needs
    /// this if the directory is full. Give the new certificate if the provider has already switched.
    pub fn in_use(mut self, certificate: &'a Certificate) -> Self {
        self.in_use = Some(certificate);
        self
    }

    /// The steps for a directory that holds `stored`, from `ListExternalSAMLIdPCertificates`. There
    /// are none if it already holds only the new certificate.
    pub fn plan(
        &self,
        directory: &DirectoryId,
        stored: &[SamlIdpCertificate],
        now: Timestamp,
    ) -> Result<Vec<Step>, RotationError> {
        if self.new.not_after() < now {
            return Err(RotationError::Expired(self.new.not_after()));
        }
        if now < self.new.not_before() {
            return Err(RotationError::NotYetValid(self.new.not_before()));
        }
        let mut old: Vec<Held> = stored.iter().map(Held::new).collect();
        let has_switched = self.in_use == Some(self.new);
        if let Some(in_use) = self.in_use {
            let is_stored = old.iter().any(|held| held.has_key_of(in_use));
            // If the provider switched too early, adding the certificate is the repair.
            let is_repair = has_switched && old.iter().all(|held| held.certificate.is_some());
            if !is_stored && !is_repair {
                return Err(RotationError::KeyInUseNotStored);
            }
        }

        let mut steps = Vec::new();
        if let Some(position) = old.iter().position(|held| held.is(self.new)) {
            old.remove(position);
        } else {
            for spare in self.make_room(&mut old, now)? {
                steps.push(spare.removal(directory, stored)?);
            }
            let text = self.new.to_base64();
            let request = AddExternalSamlIdpCertificateRequest::new(directory.clone(), text);
            steps.push(Step::Add(request));
        }
        if steps.is_empty() && old.is_empty() {
            return Ok(steps);
        }
        if !has_switched {
            steps.push(Step::SwitchProvider);
        }
        for held in old {
            steps.push(held.removal(directory, stored)?);
        }
        Ok(steps)
    }

    /// Takes out of `old` those that must go before another fits.
    fn make_room<'s>(
        &self,
        old: &mut Vec<Held<'s>>,
        now: Timestamp,
    ) -> Result<Vec<Held<'s>>, RotationError> {
        if old.len() < MAX_CERTIFICATES {
            return Ok(Vec::new());
        }
        // Even an expired one may be in use: the vendor does not say that it refuses those.
        let in_use = self.in_use.ok_or(RotationError::KeyInUseUnknown)?;
        old.sort_by_key(|held| {
            (
                held.has_key_of(in_use),
                held.is_valid_at(now),
                held.is(in_use),
            )
        });
        Ok(old.drain(..=old.len() - MAX_CERTIFICATES).collect())
    }
}

/// A certificate in the directory.
struct Held<'a> {
    listed: &'a SamlIdpCertificate,
    certificate: Option<Certificate>,
}

impl<'a> Held<'a> {
    fn new(listed: &'a SamlIdpCertificate) -> Self {
        Self {
            listed,
            certificate: Certificate::from_stored(listed).ok(),
        }
    }

    fn is(&self, other: &Certificate) -> bool {
        self.certificate.as_ref() == Some(other)
    }

    fn has_key_of(&self, other: &Certificate) -> bool {
        self.certificate.iter().any(|it| it.has_key_of(other))
    }

    fn is_valid_at(&self, now: Timestamp) -> bool {
        self.certificate.iter().any(|it| it.is_valid_at(now))
    }

    fn removal(
        &self,
        directory: &DirectoryId,
        stored: &[SamlIdpCertificate],
    ) -> Result<Step, RotationError> {
        let id = self.listed.certificate_id.clone();
        // With an id that two share, the request could remove the key in use.
        let is_own = stored.iter().filter(|it| it.certificate_id == id).count() == 1;
        let id = id.filter(|id| is_own && !id.as_str().is_empty());
        let id = id.ok_or(RotationError::NoCertificateId)?;
        let request = RemoveExternalSamlIdpCertificateRequest::new(directory.clone(), id);
        Ok(Step::Remove(request))
    }
}
