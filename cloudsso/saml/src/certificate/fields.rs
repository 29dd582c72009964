//! Takes a certificate apart. x509-parser reads the parts that we report. Its reader of whole
//! certificates refuses some that OpenSSL accepts, over a time's form or a part that we never use.

use cloudsso_types::jiff::Timestamp;
use x509_parser::asn1_rs::{Any, Class, FromBer, FromDer, Oid, Tag};
use x509_parser::x509::{AlgorithmIdentifier, AttributeTypeAndValue, SubjectPublicKeyInfo};

use crate::time;

// Writing a number in decimal takes time that grows with the square of its length.
const MAX_SERIAL_BYTES: usize = 1024;
const MAX_OID_BYTES: usize = 64;

/// The parts of a distinguished name, each with its attributes.
pub(super) type Name<'a> = Vec<Vec<AttributeTypeAndValue<'a>>>;

pub(super) struct Fields<'a> {
    /// The whole certificate, without any padding after it.
    pub encoded: &'a [u8],
    pub version: u32,
    pub serial: &'a [u8],
    pub issuer: Name<'a>,
    pub not_before: Timestamp,
    pub not_after: Timestamp,
    pub subject: Name<'a>,
    pub key: SubjectPublicKeyInfo<'a>,
    pub signature_algorithm: AlgorithmIdentifier<'a>,
}

impl<'a> Fields<'a> {
    pub fn read(bytes: &'a [u8]) -> Option<Self> {
        let (whole, rest) = Value::first(bytes)?;
        let is_padding = |byte: &u8| *byte == 0 || byte.is_ascii_whitespace();
        rest.iter().all(is_padding).then_some(())?;
        let [signed, algorithm, signature] = &whole.items(Tag::Sequence)?[..] else {
            return None;
        };
        signature.contents(Tag::BitString)?;

        let signed = signed.items(Tag::Sequence)?;
        let (version, signed) = match signed.split_first()? {
            (first, rest) if first.any.class() == Class::ContextSpecific => {
                (u32::from_ber(first.any.data).ok()?.1.checked_add(1)?, rest)
            }
            _ => (1, &signed[..]),
        };
        let [serial, _, issuer, validity, subject, key, ..] = signed else {
            return None;
        };
        let [not_before, not_after] = &validity.items(Tag::Sequence)?[..] else {
            return None;
        };
        let serial = serial.contents(Tag::Integer);
        Some(Self {
            encoded: whole.encoded,
            version,
            serial: serial.filter(|serial| serial.len() <= MAX_SERIAL_BYTES)?,
            issuer: issuer.name()?,
            not_before: not_before.time()?,
            not_after: not_after.time()?,
            subject: subject.name()?,
            key: key.parse()?,
            signature_algorithm: algorithm.parse()?,
        })
    }
}

/// An object identifier as numbers with dots, or `unknown` if it is absurdly long.
pub(super) fn dotted(oid: &Oid) -> String {
    match oid.as_bytes().len() {
        ..=MAX_OID_BYTES => oid.to_id_string(),
        _ => "unknown".to_owned(),
    }
}

/// One ASN.1 value.
struct Value<'a> {
    encoded: &'a [u8],
    any: Any<'a>,
}

impl<'a> Value<'a> {
    /// The first value in `bytes`, and what follows it.
    fn first(bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (rest, any) = Any::from_ber(bytes).ok()?;
        let encoded = &bytes[..bytes.len() - rest.len()];
        Some((Self { encoded, any }, rest))
    }

    fn contents(&self, tag: Tag) -> Option<&'a [u8]> {
        (self.any.tag() == tag).then_some(self.any.data)
    }

    fn items(&self, tag: Tag) -> Option<Vec<Self>> {
        let mut items = Vec::new();
        let mut rest = self.contents(tag)?;
        while !rest.is_empty() {
            let (item, after) = Self::first(rest)?;
            items.push(item);
            rest = after;
        }
        Some(items)
    }

    fn parse<T: FromDer<'a, E>, E>(&self) -> Option<T> {
        T::from_der(self.encoded).ok().map(|(_, parsed)| parsed)
    }

    fn name(&self) -> Option<Name<'a>> {
        let attributes = |part: &Self| part.items(Tag::Set)?.iter().map(Self::parse).collect();
        self.items(Tag::Sequence)?.iter().map(attributes).collect()
    }

    /// Both types are ISO 8601 without the `T`, and one also without the century.
    fn time(&self) -> Option<Timestamp> {
        let text = str::from_utf8(self.any.data).ok()?;
        let century = match self.any.tag() {
            Tag::GeneralizedTime => "",
            Tag::UtcTime if text < "50" => "20",
            Tag::UtcTime => "19",
            _ => return None,
        };
        let (date, time) = text.split_at_checked("YYYYMMDD".len() - century.len())?;
        time::parse(&format!("{century}{date}T{time}"))
    }
}
