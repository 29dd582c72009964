//! Says whether sign-in works, and whether it is about to break.

mod comparison;
mod finding;
mod stored;

use std::cmp::Reverse;
use std::time::Duration;

use cloudsso_types::Base64;
use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::{SamlIdentityProviderConfiguration, SamlIdpCertificate, SsoStatus};

use comparison::{Comparison, Origin, unless_blank};
pub use finding::{Finding, FindingKind, Severity};
use stored::Stored;

use crate::Metadata;
use crate::metadata::decode_document;
use crate::quoted::Quoted;

/// Checks a directory's settings and certificates against its stored metadata, and warns 30 days
/// before a certificate expires. [`Checker`] has the options.
///
/// `settings` comes from `GetExternalSAMLIdentityProvider`, and `certificates` from
/// `ListExternalSAMLIdPCertificates`. The worst findings come first, and none means healthy.
pub fn check(
    settings: &SamlIdentityProviderConfiguration,
    certificates: &[SamlIdpCertificate],
    now: Timestamp,
) -> Vec<Finding> {
    Checker::new().check(settings, certificates, now)
}

/// A [`check()`] with options.
#[derive(Clone, Debug)]
#[must_use]
pub struct Checker<'a> {
    warning_period: Duration,
    fresh: Option<&'a Metadata>,
}

impl Default for Checker<'_> {
    fn default() -> Self {
        Self {
            warning_period: Duration::from_secs(30 * 24 * 60 * 60),
            fresh: None,
        }
    }
}

impl<'a> Checker<'a> {
    /// Starts with the options of [`check()`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Warns of a certificate that expires within this time.
    pub fn warning_period(mut self, period: Duration) -> Self {
        self.warning_period = period;
        self
    }

    /// Compares with what the provider publishes now, instead of the stored metadata. Only this
    /// notices that the provider has changed its key.
    pub fn fresh_metadata(mut self, metadata: &'a Metadata) -> Self {
        self.fresh = Some(metadata);
        self
    }

    /// Runs the [`check()`].
    pub fn check(
        &self,
        settings: &SamlIdentityProviderConfiguration,
        certificates: &[SamlIdpCertificate],
        now: Timestamp,
    ) -> Vec<Finding> {
        if !is_configured(settings) {
            let problem = "The directory has no identity provider.";
            return vec![Finding::warning(FindingKind::NotConfigured, problem)];
        }
        let stored: Vec<Stored> = certificates.iter().map(Stored::new).collect();
        let mut findings = check_settings(settings, certificates);
        findings.extend(stored::check(&stored, now, self.warning_period));

        let compare = |metadata: &Metadata, origin| {
            let comparison = Comparison {
                settings,
                stored: &stored,
                metadata,
                origin,
                now,
            };
            comparison.findings()
        };
        if let Some(fresh) = self.fresh {
            findings.extend(compare(fresh, Origin::Fresh));
        } else if let Some(document) = stored_document(settings) {
            match stored_provider(document, unless_blank(&settings.entity_id)) {
                Ok(metadata) => findings.extend(compare(&metadata, Origin::Stored)),
                Err(finding) => findings.push(finding),
            }
        }

        if settings.sso_status == Some(SsoStatus::Disabled) {
            for finding in &mut findings {
                finding.severity = Severity::Warning;
            }
        }
        findings.sort_by_key(|finding| Reverse(finding.severity));
        findings
    }
}

/// Sign-in that is enabled without a provider is not "not configured": it locks everyone out.
fn is_configured(settings: &SamlIdentityProviderConfiguration) -> bool {
    settings.sso_status == Some(SsoStatus::Enabled)
        || unless_blank(&settings.entity_id).is_some()
        || unless_blank(&settings.login_url).is_some()
        || stored_document(settings).is_some()
        || misfits(settings).next().is_some()
}

/// The settings whose values had the wrong type, and so look absent. They must not pass for that.
fn misfits(settings: &SamlIdentityProviderConfiguration) -> impl Iterator<Item = &'static str> {
    let names = [
        "SSOStatus",
        "EntityId",
        "LoginUrl",
        "BindingType",
        "WantRequestSigned",
        "EncodedMetadataDocument",
        "CertificateIds",
    ];
    names.into_iter().filter(|name| {
        let value = settings.unknown_fields.get(*name);
        value.is_some_and(|value| value != "" && !value.is_null())
    })
}

fn check_settings(
    settings: &SamlIdentityProviderConfiguration,
    certificates: &[SamlIdpCertificate],
) -> Vec<Finding> {
    use FindingKind::{IncompleteSettings, SignInDisabled};

    let mut findings = Vec::new();
    match settings.sso_status {
        Some(SsoStatus::Enabled) => {}
        Some(SsoStatus::Disabled) => {
            let problem = "Single sign-on is disabled.";
            findings.push(Finding::warning(SignInDisabled, problem));
        }
        _ => {
            let problem = "SSOStatus is neither Enabled nor Disabled, so it is taken as Enabled.";
            findings.push(Finding::warning(IncompleteSettings, problem));
        }
    }
    for (name, value) in [
        ("entity id", &settings.entity_id),
        ("login URL", &settings.login_url),
    ] {
        if unless_blank(value).is_none() {
            let problem = format!("The directory has no {name} for its provider.");
            findings.push(Finding::new(Severity::Broken, IncompleteSettings, problem));
        }
    }
    for name in misfits(settings) {
        let problem = format!("The setting {name} has a value that cannot be read.");
        findings.push(Finding::warning(IncompleteSettings, problem));
    }
    if settings.certificate_ids.len() > certificates.len() {
        let problem = "The settings name more certificates than were listed.";
        findings.push(Finding::warning(IncompleteSettings, problem));
    }
    findings
}

fn stored_document(settings: &SamlIdentityProviderConfiguration) -> Option<&Base64> {
    let document = settings.encoded_metadata_document.as_ref();
    document.filter(|document| !document.as_str().trim().is_empty())
}

/// The only provider in the document, or else the one with the directory's entity id.
fn stored_provider(document: &Base64, entity_id: Option<&str>) -> Result<Metadata, Finding> {
    let providers = decode_document(document)
        .and_then(|bytes| Metadata::parse_all(&bytes))
        .map_err(|error| {
            let problem = format!("The stored metadata cannot be read ({error}).");
            Finding::warning(FindingKind::MetadataUnusable, problem)
        })?;
    let count = providers.len();
    let is_meant = |provider: &Metadata| count == 1 || Some(provider.entity_id()) == entity_id;
    providers.into_iter().find(is_meant).ok_or_else(|| {
        let id = Quoted(entity_id.unwrap_or_default());
        let problem = format!("None of the {count} providers in the stored metadata is {id}.");
        Finding::warning(FindingKind::EntityIdMismatch, problem)
    })
}
