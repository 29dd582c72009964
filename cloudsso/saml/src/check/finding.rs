//! What a check reports.

use std::fmt;

/// How bad a finding is. The worse one compares as greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// A person should look: sign-in may fail later, or the check cannot tell.
    Warning,
    /// Expect sign-in to fail now. Never given while single sign-on is disabled.
    Broken,
}

impl Severity {
    /// `warning` or `broken`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Broken => "broken",
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// The directory has no identity provider. No other finding comes with this one.
    NotConfigured,
    /// There is a provider, but single sign-on is off.
    SignInDisabled,
    /// The status, the entity id or the login URL is missing, a setting cannot be read, or a
    /// certificate is not listed.
    IncompleteSettings,
    /// No certificate can verify a sign-in.
    NoUsableCertificate,
    /// A stored certificate has expired.
    CertificateExpired,
    /// A stored certificate is not valid yet.
    CertificateNotYetValid,
    /// A stored certificate expires within the warning period.
    CertificateExpiring,
    /// A stored certificate has a short or unknown key, or is signed with SHA-1 or an older hash.
    CertificateWeak,
    /// A certificate in the directory or in the metadata cannot be read.
    CertificateUnreadable,
    /// The metadata has a signing certificate that the directory lacks.
    CertificateMissing,
    /// The directory and the metadata have different entity ids.
    EntityIdMismatch,
    /// The metadata does not list the directory's login URL.
    LoginUrlMismatch,
    /// The metadata does not offer the directory's binding at its login URL.
    BindingMismatch,
    /// The provider asks for signed requests, and the directory does not sign them.
    RequestsNotSigned,
    /// The metadata's `validUntil` has passed.
    MetadataExpired,
    /// The metadata or its `validUntil` cannot be read, or it has no signing certificate.
    MetadataUnusable,
}

impl FindingKind {
    /// A name for scripts that will not change, such as `certificate-expired`.
    pub fn as_str(self) -> &'static str {
        self.name_and_advice().0
    }

    fn name_and_advice(self) -> (&'static str, &'static str) {
        match self {
            Self::NotConfigured => (
                "not-configured",
                "To use single sign-on, upload the identity provider's metadata.",
            ),
            Self::SignInDisabled => (
                "sign-in-disabled",
                "If that is not intended, mend the other findings and set SSOStatus to Enabled.",
            ),
            Self::IncompleteSettings => (
                "incomplete-settings",
                "Read the settings again, and upload the provider's metadata if this persists.",
            ),
            Self::NoUsableCertificate => (
                "no-usable-certificate",
                "Have the provider sign with a valid certificate, and add that to the directory.",
            ),
            Self::CertificateExpired => (
                "certificate-expired",
                "Move the provider to a valid certificate if it still uses this one, then remove it.",
            ),
            Self::CertificateNotYetValid => (
                "certificate-not-yet-valid",
                "Do not let the provider sign with it before then.",
            ),
            Self::CertificateExpiring => (
                "certificate-expiring",
                "Before then, have a newer certificate in the directory and switch the provider to it.",
            ),
            Self::CertificateWeak => (
                "certificate-weak",
                "Rotate to a certificate with at least 2048-bit RSA and SHA-256.",
            ),
            Self::CertificateUnreadable => (
                "certificate-unreadable",
                "Get that certificate from the provider again, and compare it by hand.",
            ),
            Self::CertificateMissing => (
                "certificate-missing",
                "Add it to the directory or, if it is out of use, have it dropped from the metadata.",
            ),
            Self::EntityIdMismatch => (
                "entity-id-mismatch",
                "Make sure that this is the right provider, then upload its current metadata.",
            ),
            Self::LoginUrlMismatch => (
                "login-url-mismatch",
                "Set LoginUrl to the provider's current one, or upload its current metadata.",
            ),
            Self::BindingMismatch => (
                "binding-mismatch",
                "Set BindingType and LoginUrl to a pair that the provider offers.",
            ),
            Self::RequestsNotSigned => (
                "requests-not-signed",
                "Set WantRequestSigned to true, unless the provider accepts unsigned requests anyway.",
            ),
            Self::MetadataExpired => (
                "metadata-expired",
                "Download the provider's current metadata, and check against that.",
            ),
            Self::MetadataUnusable => (
                "metadata-unusable",
                "Download the provider's metadata again, and check against that.",
            ),
        }
    }
}

impl fmt::Display for FindingKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// One thing that is wrong. `Display` gives all of it on one line that is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    kind: FindingKind,
    pub(super) severity: Severity,
    problem: String,
}

impl Finding {
    pub(super) fn new(severity: Severity, kind: FindingKind, problem: impl Into<String>) -> Self {
        Self {
            kind,
            severity,
            problem: problem.into(),
        }
    }

    pub(super) fn warning(kind: FindingKind, problem: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, problem)
    }

    /// What it is about.
    pub fn kind(&self) -> FindingKind {
        self.kind
    }

    /// How bad it is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// One sentence on what is wrong.
    pub fn problem(&self) -> &str {
        &self.problem
    }

    /// One sentence on what to do.
    pub fn advice(&self) -> &str {
        self.kind.name_and_advice().1
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (severity, kind) = (self.severity, self.kind);
        write!(f, "{severity} [{kind}] {} {}", self.problem, self.advice())
    }
}
