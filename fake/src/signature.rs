//! Checks an ACS3-HMAC-SHA256 signature against the request as it arrived.

use std::sync::Mutex;

use acs_runtime::jiff::{SignedDuration, Timestamp};
use hmac::{Hmac, KeyInit, Mac};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use sha2::{Digest, Sha256};

use crate::incoming::{Incoming, shown};
use crate::recent::Recent;
use crate::{KEY_ID, KEY_SECRET, ServiceError, lock};

const ALGORITHM: &str = "ACS3-HMAC-SHA256";
const MAX_CLOCK_DIFFERENCE: SignedDuration = SignedDuration::from_mins(15);
const REMEMBERED_NONCES: usize = 100_000;
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// Lets each signed request pass once.
pub(crate) struct Verifier {
    nonces: Mutex<Recent<()>>,
}

/// The parts of the `authorization` header.
struct Claim<'a> {
    key_id: &'a str,
    signed_headers: &'a str,
    signature: &'a str,
}

impl Verifier {
    pub(crate) fn new() -> Self {
        Self {
            nonces: Mutex::new(Recent::new(REMEMBERED_NONCES)),
        }
    }

    pub(crate) fn verify(&self, request: &Incoming, now: Timestamp) -> Result<(), ServiceError> {
        let claim = Claim::of(request).ok_or_else(|| {
            incomplete(&format!(
                "the header authorization must read \
                 `{ALGORITHM} Credential=...,SignedHeaders=...,Signature=...`"
            ))
        })?;
        if claim.key_id != KEY_ID {
            let message = format!("The access key is unknown. A fake accepts only `{KEY_ID}`.");
            return Err(ServiceError::new(
                404,
                "InvalidAccessKeyId.NotFound",
                message,
            ));
        }
        check_date(required(request, "x-acs-date", "MissingTimestamp")?, now)?;
        let nonce = required(request, "x-acs-signature-nonce", "MissingSignatureNonce")?;
        claim.check_coverage(request)?;
        claim.check_signature(request)?;
        if !lock(&self.nonces).insert(nonce, ()) {
            let message = "The nonce was used before. Sign each attempt afresh.";
            return Err(ServiceError::new(400, "SignatureNonceUsed", message));
        }
        Ok(())
    }
}

pub(crate) fn claims_a_signature(request: &Incoming) -> bool {
    Claim::of(request).is_some()
}

impl<'a> Claim<'a> {
    fn of(request: &'a Incoming) -> Option<Self> {
        let header = request.header("authorization")?;
        let parts = header.strip_prefix(ALGORITHM)?.strip_prefix(' ')?;
        let part = |name| (parts.split(',')).find_map(|part| part.trim().strip_prefix(name));
        Some(Self {
            key_id: part("Credential=")?,
            signed_headers: part("SignedHeaders=")?,
            signature: part("Signature=")?,
        })
    }

    fn check_coverage(&self, request: &Incoming) -> Result<(), ServiceError> {
        let signed = Vec::from_iter(self.signed_headers.split(';'));
        if !signed.is_sorted_by(|one, next| one < next) {
            return Err(incomplete(
                "SignedHeaders must be sorted, with no name twice",
            ));
        }
        let sent = request.head.headers.keys().map(|name| name.as_str());
        let mut needed = sent.filter(|name| name.starts_with("x-acs-")).chain([
            "host",
            "x-acs-action",
            "x-acs-content-sha256",
            "x-acs-version",
        ]);
        match needed.find(|name| !signed.contains(name)) {
            Some(name) => Err(incomplete(&format!(
                "the header {} is not signed",
                shown(name)
            ))),
            None => Ok(()),
        }
    }

    fn check_signature(&self, request: &Incoming) -> Result<(), ServiceError> {
        let headers = self.canonical_headers(request)?;
        let body_hash = hex::encode(Sha256::digest(&request.body));
        if request.header("x-acs-content-sha256") != Some(&body_hash) {
            return Err(mismatch("x-acs-content-sha256 is not the hash of the body"));
        }
        let canonical_request = format!(
            "{}\n{}\n{}\n{headers}\n{}\n{body_hash}",
            request.head.method,
            request.head.uri.path(),
            canonical_query(request),
            self.signed_headers,
        );
        let mut mac = Hmac::<Sha256>::new_from_slice(KEY_SECRET.as_bytes())
            .expect("HMAC takes a key of any length");
        mac.update(
            format!(
                "{ALGORITHM}\n{}",
                hex::encode(Sha256::digest(canonical_request))
            )
            .as_bytes(),
        );
        // The key is public, so the time that this comparison takes gives nothing away.
        if hex::encode(mac.finalize().into_bytes()) != self.signature {
            let cause = "the secret is not the fake's, or the request was changed";
            return Err(mismatch(cause));
        }
        Ok(())
    }

    fn canonical_headers(&self, request: &Incoming) -> Result<String, ServiceError> {
        let line = |name: &str| {
            let values = request.head.headers.get_all(name).iter();
            let values = values.map(|value| String::from_utf8_lossy(value.as_bytes().trim_ascii()));
            let mut values = Vec::from_iter(values);
            if values.is_empty() {
                let cause = format!("the signed header {} was not sent", shown(name));
                return Err(incomplete(&cause));
            }
            values.sort();
            Ok(format!("{name}:{}\n", values.join(",")))
        };
        self.signed_headers.split(';').map(line).collect()
    }
}

fn canonical_query(request: &Incoming) -> String {
    let mut pairs = Vec::from_iter(request.query());
    pairs.sort();
    let encode = |text| utf8_percent_encode(text, ESCAPED);
    let pairs = pairs
        .into_iter()
        .map(|(key, value)| format!("{}={}", encode(key), encode(value)));
    Vec::from_iter(pairs).join("&")
}

fn check_date(text: &str, now: Timestamp) -> Result<(), ServiceError> {
    let date = text.parse::<Timestamp>().ok();
    let Some(date) = date.filter(|date| format!("{date:.0}") == text) else {
        let message = "The header x-acs-date must be a time such as 2021-11-09T09:30:13Z.";
        return Err(ServiceError::new(400, "InvalidTimeStamp.Format", message));
    };
    if date.duration_since(now).abs() > MAX_CLOCK_DIFFERENCE {
        let message = format!("The date {date} is more than 15 minutes from the time, {now:.0}.");
        return Err(ServiceError::new(400, "InvalidTimeStamp.Expired", message));
    }
    Ok(())
}

fn required<'a>(request: &'a Incoming, header: &str, code: &str) -> Result<&'a str, ServiceError> {
    let value = request.header(header).filter(|value| !value.is_empty());
    value.ok_or_else(|| ServiceError::new(400, code, format!("The header {header} is required.")))
}

fn incomplete(cause: &str) -> ServiceError {
    let message = format!("The signature is incomplete: {cause}.");
    ServiceError::new(400, "IncompleteSignature", message)
}

fn mismatch(cause: &str) -> ServiceError {
    let message = format!("The signature does not match: {cause}.");
    ServiceError::new(400, "SignatureDoesNotMatch", message)
}
