//! Names the algorithms of keys and signatures.

use std::fmt;

use x509_parser::asn1_rs::{Any, FromBer, Tag};
use x509_parser::num_bigint::BigUint;
use x509_parser::oid_registry::OID_HASH_SHA1;
use x509_parser::signature_algorithm::RsaSsaPssParams;
use x509_parser::x509::{AlgorithmIdentifier, SubjectPublicKeyInfo};

use super::fields::dotted;

/// The algorithm of a certificate's public key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyType {
    /// RSA, also where the key is restricted to PSS signatures.
    Rsa,
    /// DSA.
    Dsa,
    /// An elliptic curve for ECDSA, such as P-256.
    Ec,
    /// The elliptic curve of China's national standard.
    Sm2,
    /// Ed25519.
    Ed25519,
    /// Ed448.
    Ed448,
    /// An algorithm that this crate does not know.
    Unknown,
}

impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rsa => "RSA",
            Self::Dsa => "DSA",
            Self::Ec => "EC",
            Self::Sm2 => "SM2",
            Self::Ed25519 => "Ed25519",
            Self::Ed448 => "Ed448",
            Self::Unknown => "unknown",
        })
    }
}

const SM2: &str = "1.2.156.10197.1.301";

/// The key's type, and its size in bits if that can be told.
pub(super) fn describe_key(key: &SubjectPublicKeyInfo) -> (KeyType, Option<u32>) {
    let parameters = key.algorithm.parameters.as_ref();
    match dotted(&key.algorithm.algorithm).as_str() {
        "1.2.840.113549.1.1.1" | "1.2.840.113549.1.1.10" => {
            let numbers = Any::from_ber(&key.subject_public_key.data).ok();
            let bits = numbers.and_then(|(_, numbers)| first_integer_bits(&numbers));
            (KeyType::Rsa, bits)
        }
        "1.2.840.10040.4.1" => (KeyType::Dsa, parameters.and_then(first_integer_bits)),
        "1.2.840.10045.2.1" => {
            let curve = parameters.and_then(|curve| curve.as_oid().ok());
            match curve.as_ref().map(dotted).as_deref() {
                Some(SM2) => (KeyType::Sm2, Some(256)),
                curve => (KeyType::Ec, curve.and_then(curve_bits)),
            }
        }
        SM2 => (KeyType::Sm2, Some(256)),
        "1.3.101.112" => (KeyType::Ed25519, Some(256)),
        "1.3.101.113" => (KeyType::Ed448, Some(456)),
        _ => (KeyType::Unknown, None),
    }
}

/// RSA's modulus and DSA's prime each come first in a SEQUENCE.
fn first_integer_bits(sequence: &Any) -> Option<u32> {
    let (_, first) = Any::from_ber(sequence.data).ok()?;
    let bits = BigUint::from_bytes_be(first.data).bits().try_into().ok();
    bits.filter(|_| first.tag() == Tag::Integer)
}

fn curve_bits(curve: &str) -> Option<u32> {
    match curve {
        "1.3.132.0.8" | "1.3.132.0.9" | "1.3.132.0.30" | "1.3.36.3.3.2.8.1.1.1" => Some(160),
        "1.2.840.10045.3.1.1" | "1.3.132.0.31" | "1.3.36.3.3.2.8.1.1.3" => Some(192),
        "1.3.132.0.32" | "1.3.132.0.33" | "1.3.36.3.3.2.8.1.1.5" => Some(224),
        "1.2.840.10045.3.1.7" | "1.3.132.0.10" | "1.3.36.3.3.2.8.1.1.7" => Some(256),
        "1.3.132.0.34" | "1.3.36.3.3.2.8.1.1.11" => Some(384),
        "1.3.36.3.3.2.8.1.1.13" => Some(512),
        "1.3.132.0.35" => Some(521),
        _ => None,
    }
}

/// Java's name for the algorithm, which CloudSSO uses too, or else its object identifier.
pub(super) fn signature_name(algorithm: &AlgorithmIdentifier) -> String {
    let oid = dotted(&algorithm.algorithm);
    let name = match oid.as_str() {
        "1.2.840.113549.1.1.2" => "MD2withRSA",
        "1.2.840.113549.1.1.3" => "MD4withRSA",
        "1.2.840.113549.1.1.4" | "1.3.14.3.2.3" => "MD5withRSA",
        "1.2.840.113549.1.1.5" | "1.3.14.3.2.29" => "SHA1withRSA",
        "1.2.840.113549.1.1.10" if is_pss_with_sha_1(algorithm) => "SHA1withRSAandMGF1",
        "1.2.840.113549.1.1.10" => "RSASSA-PSS",
        "1.2.840.113549.1.1.11" => "SHA256withRSA",
        "1.2.840.113549.1.1.12" => "SHA384withRSA",
        "1.2.840.113549.1.1.13" => "SHA512withRSA",
        "1.2.840.113549.1.1.14" => "SHA224withRSA",
        "1.2.840.10040.4.3" | "1.3.14.3.2.27" => "SHA1withDSA",
        "2.16.840.1.101.3.4.3.1" => "SHA224withDSA",
        "2.16.840.1.101.3.4.3.2" => "SHA256withDSA",
        "1.2.840.10045.4.1" => "SHA1withECDSA",
        "1.2.840.10045.4.3.1" => "SHA224withECDSA",
        "1.2.840.10045.4.3.2" => "SHA256withECDSA",
        "1.2.840.10045.4.3.3" => "SHA384withECDSA",
        "1.2.840.10045.4.3.4" => "SHA512withECDSA",
        "1.2.156.10197.1.501" => "SM3withSM2",
        "1.3.101.112" => "Ed25519",
        "1.3.101.113" => "Ed448",
        other => other,
    };
    name.to_owned()
}

fn is_pss_with_sha_1(algorithm: &AlgorithmIdentifier) -> bool {
    let parameters = algorithm.parameters.iter();
    let mut parameters = parameters.flat_map(RsaSsaPssParams::try_from);
    parameters.any(|it| *it.hash_algorithm_oid() == OID_HASH_SHA1)
}
