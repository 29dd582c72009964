//! Finds a certificate's DER bytes in PEM or Base64, and recognises private keys.

use base64::Engine;
use base64::engine::DecodePaddingMode;
use base64::engine::general_purpose::{GeneralPurpose, PAD};
use encoding_rs::UTF_8;
use x509_parser::asn1_rs::{Any, FromBer, Tag};

use super::CertificateError;
use crate::encoding;

/// Writes padding, and reads with or without it.
pub(super) const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    PAD.with_decode_allow_trailing_bits(true)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

const CERTIFICATE_LABELS: [&str; 2] = ["CERTIFICATE", "X509 CERTIFICATE"];

/// Line breaks that are still escaped, after a copy from JSON or after XML that escaped them twice.
const ESCAPED_BREAKS: [&str; 8] = [
    r"\r", r"\n", "&#13;", "&#10;", "&#xD;", "&#xA;", "&#xd;", "&#xa;",
];

/// Some providers put a whole PEM file in Base64 once more.
const MAX_LAYERS: usize = 2;

/// The bytes under any layers of text.
pub(super) fn remove(input: &[u8]) -> Result<Vec<u8>, CertificateError> {
    let mut bytes = input.to_vec();
    for layer in 0..=MAX_LAYERS {
        let (text, ..) = encoding::evident(&bytes).unwrap_or(UTF_8).decode(&bytes);
        if has_private_key_text(&text) || is_private_key_der(&bytes) {
            return Err(CertificateError::PrivateKey);
        }
        if is_der(&bytes) {
            return Ok(bytes);
        }
        bytes = match decode_text(&text) {
            Err(CertificateError::NotBase64) if layer > 0 => break,
            decoded => decoded?,
        };
    }
    Err(CertificateError::Malformed)
}

/// Whether the text holds a private key as PEM, OpenPGP or PuTTY write it.
pub(crate) fn has_private_key_text(text: &str) -> bool {
    let markers = ["PRIVATE KEY-", "PRIVATE KEY BLOCK-", "PuTTY-User-Key-File"];
    markers.iter().any(|marker| text.contains(marker))
}

/// A SEQUENCE longer than 127 bytes, which no text starts like.
fn is_der(bytes: &[u8]) -> bool {
    matches!(bytes, [0x30, 0x80..=0x84, ..])
}

/// PKCS #1, #8 and #12 and SEC 1 open with a version number. Encrypted PKCS #8 has an algorithm and
/// then an OCTET STRING. A certificate has two SEQUENCEs there.
fn is_private_key_der(bytes: &[u8]) -> bool {
    let first_fields = || {
        let (_, outer) = Any::from_ber(bytes).ok()?;
        let (rest, first) = Any::from_ber(outer.data).ok()?;
        let (_, second) = Any::from_ber(rest).ok()?;
        Some((first.tag(), first.data.len(), second.tag()))
    };
    bytes.starts_with(b"openssh-key-v1")
        || bytes.starts_with(&[0x30])
            && matches!(
                first_fields(),
                Some((Tag::Integer, 1, _) | (Tag::Sequence, _, Tag::OctetString))
            )
}

fn decode_text(text: &str) -> Result<Vec<u8>, CertificateError> {
    let body = if text.contains("-----BEGIN ") {
        pem_body(text)?
    } else {
        text
    };
    let breaks = ESCAPED_BREAKS.iter();
    let body = breaks.fold(body.to_owned(), |body, escaped| body.replace(escaped, ""));
    let unwrapped: String = body.split_whitespace().collect();
    if unwrapped.is_empty() {
        return Err(CertificateError::Empty);
    }
    BASE64
        .decode(unwrapped)
        .map_err(|_| CertificateError::NotBase64)
}

/// Forms and XML often lose the line breaks, and a copy the last dashes or the padding. The readers of
/// `pem` and x509-parser refuse such text.
fn pem_body(text: &str) -> Result<&str, CertificateError> {
    let blocks: Vec<&str> = text
        .split("-----BEGIN ")
        .skip(1)
        .filter_map(|block| block.split_once("-----"))
        .filter(|(label, _)| CERTIFICATE_LABELS.contains(label))
        .map(|(_, rest)| rest)
        .collect();
    match blocks[..] {
        [] => Err(CertificateError::OtherPem),
        [block] => match block.split_once("-----END ") {
            Some((body, _)) => Ok(body),
            None => Err(CertificateError::Malformed),
        },
        _ => Err(CertificateError::Several(blocks.len())),
    }
}
