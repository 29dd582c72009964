//! Compares the directory with the provider's metadata.

use std::fmt;

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::{BindingType, SamlIdentityProviderConfiguration};

use super::stored::Stored;
use super::{Finding, FindingKind, Severity};
use crate::quoted::Quoted;
use crate::{Certificate, Metadata};

const BINDINGS: [BindingType; 2] = [BindingType::Post, BindingType::Redirect];

/// Where the metadata is from. A stored copy may be older than settings that were changed singly,
/// so a difference from it proves less.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Stored,
    Fresh,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stored => "stored metadata",
            Self::Fresh => "provider's metadata",
        })
    }
}

pub(super) struct Comparison<'a> {
    pub settings: &'a SamlIdentityProviderConfiguration,
    pub stored: &'a [Stored],
    pub metadata: &'a Metadata,
    pub origin: Origin,
    pub now: Timestamp,
}

impl Comparison<'_> {
    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        findings.extend(self.entity_id());
        findings.extend(self.login());
        findings.extend(self.request_signing());
        findings.extend(self.certificates());
        findings.extend(self.flaws_of_metadata());
        findings
    }

    fn entity_id(&self) -> Option<Finding> {
        let (ours, theirs) = (
            unless_blank(&self.settings.entity_id)?,
            self.metadata.entity_id(),
        );
        if ours == theirs {
            return None;
        }
        let (ours, theirs, origin) = (Quoted(ours), Quoted(theirs), self.origin);
        let problem = format!("The entity id is {ours}, but the {origin} has {theirs}.");
        let severity = match origin {
            Origin::Stored => Severity::Warning,
            Origin::Fresh => Severity::Broken,
        };
        Some(Finding::new(
            severity,
            FindingKind::EntityIdMismatch,
            problem,
        ))
    }

    /// Only warnings, since providers often answer at more URLs than they publish.
    fn login(&self) -> Vec<Finding> {
        let Some(url) = unless_blank(&self.settings.login_url) else {
            return Vec::new();
        };
        let (metadata, origin) = (self.metadata, self.origin);
        let has_url =
            |binding: &BindingType| metadata.login_urls(binding).iter().any(|it| it == url);
        let binding = self.settings.binding_type.as_ref();
        let binding = binding.filter(|binding| !binding.as_str().is_empty());
        let is_listed = BINDINGS.iter().any(has_url);

        let mut findings = Vec::new();
        if !is_listed {
            let mut bindings = binding.into_iter().chain(&BINDINGS);
            let theirs = match bindings.find_map(|binding| metadata.login_url(binding)) {
                Some(theirs) => Quoted(theirs).to_string(),
                None => "none for SAML 2.0".to_owned(),
            };
            let problem = format!(
                "The login URL is {}, but the {origin} has {theirs}.",
                Quoted(url)
            );
            findings.push(Finding::warning(FindingKind::LoginUrlMismatch, problem));
        }
        if let Some(binding) = binding
            && !has_url(binding)
            && (is_listed || metadata.login_url(binding).is_none())
        {
            let (binding, url) = (Quoted(binding.as_str()), Quoted(url));
            let problem = format!("The {origin} does not offer the binding {binding} at {url}.");
            findings.push(Finding::warning(FindingKind::BindingMismatch, problem));
        }
        findings
    }

    fn request_signing(&self) -> Option<Finding> {
        let signs = self.settings.want_request_signed.unwrap_or(false);
        (self.metadata.wants_signed_requests() && !signs).then(|| {
            let origin = self.origin;
            let problem =
                format!("The {origin} asks for signed requests, but they are not signed.");
            Finding::warning(FindingKind::RequestsNotSigned, problem)
        })
    }

    fn certificates(&self) -> Vec<Finding> {
        let origin = self.origin;
        let severity = if self.no_key_is_trusted() {
            Severity::Broken
        } else {
            Severity::Warning
        };
        // Some providers go on signing with an expired certificate, so even that one is reported.
        let has_successor = self.metadata.signers().any(|it| it.is_valid_at(self.now));
        let is_retired = |it: &Certificate| has_successor && it.not_after() < self.now;

        let mut findings = Vec::new();
        for published in self.metadata.signers() {
            if !self.readable().any(|held| held == published) {
                let lacks = if self.stored.iter().all(|it| it.certificate.is_ok()) {
                    "lacks"
                } else {
                    "may lack"
                };
                let (severity, certificate) = if is_retired(published) {
                    (Severity::Warning, "expired certificate")
                } else {
                    (severity, "certificate")
                };
                let problem =
                    format!("The directory {lacks} the {certificate} {published} of the {origin}.");
                findings.push(Finding::new(
                    severity,
                    FindingKind::CertificateMissing,
                    problem,
                ));
            }
        }
        // The provider still signs with an expired certificate, while its successor waits unused.
        if severity == Severity::Broken && findings.is_empty() && self.valid().next().is_some() {
            let problem = format!("The directory's valid certificates are not in the {origin}.");
            findings.push(Finding::new(
                severity,
                FindingKind::NoUsableCertificate,
                problem,
            ));
        }
        findings
    }

    /// Whether it is certain that no valid certificate of the directory has a key of the provider.
    fn no_key_is_trusted(&self) -> bool {
        let is_unknown = |held: &Stored| held.certificate.is_err() && held.is_valid_at(self.now);
        if self.stored.iter().any(is_unknown) || !self.metadata.unreadable_certificates().is_empty()
        {
            return false;
        }
        let Some(newest) = self.metadata.signers().map(Certificate::not_before).max() else {
            return false;
        };
        !self.valid().any(|held| {
            // A rotation by single requests leaves the stored metadata behind.
            let came_later = self.origin == Origin::Stored && held.not_before() > newest;
            came_later || self.metadata.signers().any(|it| it.has_key_of(held))
        })
    }

    fn readable(&self) -> impl Iterator<Item = &Certificate> {
        self.stored.iter().flat_map(|it| &it.certificate)
    }

    fn valid(&self) -> impl Iterator<Item = &Certificate> {
        self.readable().filter(|it| it.is_valid_at(self.now))
    }

    fn flaws_of_metadata(&self) -> Vec<Finding> {
        let (metadata, origin) = (self.metadata, self.origin);
        let mut findings = Vec::new();
        for unreadable in metadata.unreadable_certificates() {
            let problem = format!("In the {origin}, {unreadable}.");
            findings.push(Finding::warning(
                FindingKind::CertificateUnreadable,
                problem,
            ));
        }
        if findings.is_empty() && metadata.signers().next().is_none() {
            let problem = format!("The {origin} has no signing certificate to compare with.");
            findings.push(Finding::warning(FindingKind::MetadataUnusable, problem));
        }
        if metadata.has_unreadable_valid_until() {
            let problem = format!("The {origin} has a validUntil that is not a time.");
            findings.push(Finding::warning(FindingKind::MetadataUnusable, problem));
        }
        if let Some(end) = metadata.valid_until().filter(|end| *end < self.now) {
            let problem = format!("The {origin} was valid until {end}.");
            findings.push(Finding::warning(FindingKind::MetadataExpired, problem));
        }
        findings
    }
}

/// The service may send an empty string for a setting that has no value.
pub(super) fn unless_blank(setting: &Option<String>) -> Option<&str> {
    setting.as_deref().filter(|text| !text.trim().is_empty())
}
