//! Checks the certificates that the directory holds, each on its own.

use std::ops::RangeInclusive;
use std::time::Duration;

use cloudsso_types::jiff::Timestamp;
use cloudsso_types::types::SamlIdpCertificate;

use super::{Finding, FindingKind, Severity};
use crate::quoted::Quoted;
use crate::{Certificate, CertificateError, KeyType};

/// A certificate in the directory.
pub(super) struct Stored {
    /// How a sentence about it starts.
    name: String,
    pub certificate: Result<Certificate, CertificateError>,
    /// From the certificate, or from the service's listing if we cannot read it.
    validity: Option<RangeInclusive<Timestamp>>,
}

impl Stored {
    pub fn new(listed: &SamlIdpCertificate) -> Self {
        let certificate = Certificate::from_stored(listed);
        let mut name = String::from("The certificate");
        if let Some(id) = &listed.certificate_id {
            name.push_str(&format!(" {}", Quoted(id.as_str())));
        }
        let validity = match &certificate {
            Ok(certificate) => {
                name.push_str(&format!(" for {certificate}"));
                Some(certificate.not_before()..=certificate.not_after())
            }
            Err(_) => listed_validity(listed),
        };
        Self {
            name,
            certificate,
            validity,
        }
    }

    pub fn is_valid_at(&self, now: Timestamp) -> bool {
        self.validity.as_ref().is_some_and(|it| it.contains(&now))
    }

    /// `if_invalid` is the severity of being outside the validity period.
    fn check_time(
        &self,
        now: Timestamp,
        period: Duration,
        if_invalid: Severity,
    ) -> Option<Finding> {
        let (start, end) = self.validity.clone()?.into_inner();
        let name = &self.name;
        if end < now {
            let problem = format!("{name} expired at {end}.");
            Some(Finding::new(
                if_invalid,
                FindingKind::CertificateExpired,
                problem,
            ))
        } else if now < start {
            let problem = format!("{name} is not valid before {start}.");
            Some(Finding::new(
                if_invalid,
                FindingKind::CertificateNotYetValid,
                problem,
            ))
        } else if end.duration_since(now).unsigned_abs() <= period {
            let problem = format!("{name} expires at {end}.");
            Some(Finding::warning(FindingKind::CertificateExpiring, problem))
        } else {
            None
        }
    }

    fn check_contents(&self) -> Option<Finding> {
        let name = &self.name;
        match &self.certificate {
            Ok(certificate) => weakness(certificate).map(|weakness| {
                Finding::warning(FindingKind::CertificateWeak, format!("{name} {weakness}."))
            }),
            Err(error) => {
                let problem = format!("{name} in the directory cannot be read ({error}).");
                Some(Finding::warning(
                    FindingKind::CertificateUnreadable,
                    problem,
                ))
            }
        }
    }
}

pub(super) fn check(stored: &[Stored], now: Timestamp, period: Duration) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut if_invalid = Severity::Warning;
    if !stored.iter().any(|it| it.is_valid_at(now)) {
        if_invalid = Severity::Broken;
        let problem = match stored {
            [] => "The directory has no signing certificate.",
            _ => "The directory has no signing certificate that is valid now.",
        };
        findings.push(Finding::new(
            Severity::Broken,
            FindingKind::NoUsableCertificate,
            problem,
        ));
    }
    for certificate in stored {
        findings.extend(certificate.check_time(now, period, if_invalid));
        findings.extend(certificate.check_contents());
    }
    findings
}

fn listed_validity(listed: &SamlIdpCertificate) -> Option<RangeInclusive<Timestamp>> {
    let end = listed.not_after.as_ref()?.to_jiff().ok()?;
    let start = listed.not_before.as_ref().and_then(|it| it.to_jiff().ok());
    Some(start.unwrap_or(Timestamp::MIN)..=end)
}

/// The sizes are the least that give 112 bits of security. The vendor states no limit.
fn weakness(certificate: &Certificate) -> Option<String> {
    let key = certificate.key_type();
    let least_bits = match key {
        KeyType::Rsa | KeyType::Dsa => 2048,
        KeyType::Ec => 224,
        _ => 0,
    };
    let Some(bits) = certificate.key_bits() else {
        return Some("has a key of unknown strength".to_owned());
    };
    if bits < least_bits {
        return Some(format!("has a weak key, {key} of {bits} bits"));
    }
    let algorithm = certificate.signature_algorithm();
    let (hash, _) = algorithm.split_once("with")?;
    matches!(hash, "MD2" | "MD4" | "MD5" | "SHA1")
        .then(|| format!("has a weak signature, {algorithm}"))
}
