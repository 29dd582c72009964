//! Damaged files never cause a panic, or a message that could control a terminal.

use cloudsso_saml::{Certificate, Checker, Metadata};
use cloudsso_types::types::SsoStatus;
use fastrand::Rng;

use crate::support::*;

const INSERTS: [&str; 16] = [
    "<",
    ">",
    "/>",
    "</",
    "\"",
    "'",
    "=",
    "&#27;",
    "\x1b[2J",
    "\u{9b}",
    "é",
    "\0",
    "<!--",
    "<![CDATA[",
    "<?xml ",
    "\n",
];

fn mutate(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + random.usize(..40));
        let (range, replacement) = match random.u8(..12) {
            0 => (start..bytes.len(), vec![]),
            1 => (start..end, vec![]),
            2 => (start..start, bytes[start..end].to_vec()),
            3..6 => (start..start, random.choice(INSERTS).unwrap().into()),
            6..9 => (start..end.min(start + 1), vec![random.alphanumeric() as u8]),
            _ => (start..end.min(start + 1), vec![random.u8(..)]),
        };
        bytes.splice(range, replacement);
    }
    bytes
}

/// How many of the mutants could still be read.
pub fn try_metadata_mutants(file: &[u8], count: u64) -> usize {
    let held = stored(&["current"]);
    let is_read = |seed: &u64| match Metadata::parse_all(&mutate(file, &mut Rng::with_seed(*seed)))
    {
        Ok(providers) => {
            let checker = Checker::new().fresh_metadata(&providers[0]);
            for finding in checker.check(&settings(""), &held, now()) {
                assert_printable(&finding.to_string());
            }
            let request = providers[0].upload_request(directory(), SsoStatus::Disabled, now());
            let sent = Metadata::from_encoded(&request.unwrap().encoded_metadata_document.unwrap());
            assert_eq!(
                sent.unwrap().signing_certificates(),
                providers[0].signing_certificates()
            );
            true
        }
        Err(error) => {
            assert_printable(&error.to_string());
            false
        }
    };
    (0..count).filter(is_read).count()
}

/// How many of the mutants could still be read.
pub fn try_certificate_mutants(file: &[u8], count: u64) -> usize {
    let mutants = (0..count).map(|seed| mutate(file, &mut Rng::with_seed(seed)));
    let read = mutants.flat_map(|mutant| Certificate::parse(&mutant));
    read.inspect(|it| assert_printable(&format!("{it} {it:?} {}", it.issuer())))
        .count()
}

#[test]
fn metadata() {
    let single = data("metadata.xml");
    let members = provider(&keys(&["third"])) + &entity("b", &role(""));
    let grouped = group("validUntil='2040-01-01T00:00:00Z'", &members);
    for file in [
        utf16(&single, u16::to_le_bytes),
        single.into(),
        grouped.into(),
    ] {
        assert!(try_metadata_mutants(&file, 500) > 10);
    }
}

#[test]
fn certificates() {
    for name in ["current", "rsa-pss", "dsa", "sm2", "ed25519", "issued"] {
        assert!(try_certificate_mutants(certificate(name).der(), 500) > 10);
        assert!(try_certificate_mutants(pem(name).as_bytes(), 200) > 1);
    }
}
