//! The ACS3-HMAC-SHA256 signature.

use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};

use super::layout::Layout;
use super::{Credentials, RequestError};

const ALGORITHM: &str = "ACS3-HMAC-SHA256";

/// Adds the signature, and the headers that it needs.
pub(super) fn sign(
    mut layout: Layout,
    credentials: &Credentials,
    time: jiff::Timestamp,
    nonce: &str,
) -> Result<Layout, RequestError> {
    let body_hash = hex::encode(Sha256::digest(&layout.body));
    layout.add_header("x-acs-content-sha256", &body_hash)?;
    layout.add_header("x-acs-date", &format!("{time:.0}"))?;
    layout.add_header("x-acs-signature-nonce", nonce)?;
    if let Some(token) = &credentials.token {
        layout.add_header("x-acs-security-token", token.expose())?;
    }

    let names = Vec::from_iter(layout.headers.keys().map(String::as_str)).join(";");
    let line = |(name, value)| format!("{name}:{value}\n");
    let lines: String = layout.headers.iter().map(line).collect();
    let canonical_request = format!(
        "{}\n{}\n{}\n{lines}\n{names}\n{body_hash}",
        layout.method, layout.path, layout.query
    );
    let authorization = format!(
        "{ALGORITHM} Credential={},SignedHeaders={names},Signature={}",
        credentials.id.expose(),
        signature(credentials, &canonical_request)
    );
    layout.headers.insert("authorization".into(), authorization);
    Ok(layout)
}

/// 128 random bits, in hexadecimal.
pub(super) fn random_nonce() -> Result<String, RequestError> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|_| RequestError::NoRandomness)?;
    Ok(hex::encode(bytes))
}

fn signature(credentials: &Credentials, canonical_request: &str) -> String {
    let key = credentials.secret.expose().as_bytes();
    let mut mac = Hmac::<Sha256>::new_from_slice(key).expect("HMAC takes a key of any length");
    mac.update(
        format!(
            "{ALGORITHM}\n{}",
            hex::encode(Sha256::digest(canonical_request))
        )
        .as_bytes(),
    );
    hex::encode(mac.finalize().into_bytes())
}
