//! Certificates with fields that OpenSSL will not write.

use cloudsso_saml::Certificate;

use crate::support::der;

/// A version 1 certificate. Its key and its signature are zeros.
pub struct Odd {
    pub serial: Vec<u8>,
    pub algorithm: Vec<u8>,
    pub name_start: Vec<u8>,
    pub common_name: Vec<u8>,
    pub validity: [&'static str; 2],
    pub key_algorithm: Vec<u8>,
    pub extensions: Vec<u8>,
}

impl Odd {
    pub fn new() -> Self {
        let unknown_algorithm = der(0x30, &[&[6, 2, 0x2a, 3]]);
        Self {
            serial: vec![1],
            algorithm: unknown_algorithm.clone(),
            name_start: vec![],
            common_name: der(0x0c, &[b"odd"]),
            validity: ["200101000000Z", "400101000000Z"],
            key_algorithm: unknown_algorithm,
            extensions: vec![],
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let sequence = |parts: &[&[u8]]| der(0x30, parts);
        let attribute = sequence(&[&[6, 3, 0x55, 4, 3], &self.common_name]);
        let name = sequence(&[&self.name_start, &der(0x31, &[&attribute])]);
        let [start, end] = self.validity.map(|text| {
            let has_century = text.bytes().take_while(u8::is_ascii_digit).count() == 14;
            der(if has_century { 0x18 } else { 0x17 }, &[text.as_bytes()])
        });
        let validity = sequence(&[&start, &end]);
        let zeros = der(3, &[&[0; 65]]);
        let key = sequence(&[&self.key_algorithm, &zeros]);
        let serial = der(2, &[&self.serial]);
        let signed = sequence(&[
            &serial,
            &self.algorithm,
            &name,
            &validity,
            &name,
            &key,
            &self.extensions,
        ]);
        sequence(&[&signed, &self.algorithm, &zeros])
    }

    pub fn parse(&self) -> Certificate {
        Certificate::parse(&self.bytes()).unwrap()
    }
}
