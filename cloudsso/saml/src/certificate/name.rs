//! Writes a distinguished name as RFC 4514 does. x509-parser's own text is not escaped, and fails on
//! some string types.

use encoding_rs::{UTF_16BE, WINDOWS_1252};
use x509_parser::asn1_rs::{Any, Tag};
use x509_parser::x509::AttributeTypeAndValue;

use super::fields::{Name, dotted};

/// The most specific part comes first, as in `CN=idp,O=Example,C=US`.
pub(super) fn to_text(name: &Name) -> String {
    let mut parts: Vec<String> = name
        .iter()
        .filter(|part| !part.is_empty())
        .map(|part| part.iter().map(attribute).collect::<Vec<_>>().join("+"))
        .collect();
    parts.reverse();
    parts.join(",")
}

fn attribute(attribute: &AttributeTypeAndValue) -> String {
    let oid = dotted(attribute.attr_type());
    let label = match oid.as_str() {
        "2.5.4.3" => "CN",
        "2.5.4.5" => "serialNumber",
        "2.5.4.6" => "C",
        "2.5.4.7" => "L",
        "2.5.4.8" => "ST",
        "2.5.4.9" => "STREET",
        "2.5.4.10" => "O",
        "2.5.4.11" => "OU",
        "0.9.2342.19200300.100.1.1" => "UID",
        "0.9.2342.19200300.100.1.25" => "DC",
        "1.2.840.113549.1.9.1" => "emailAddress",
        other => other,
    };
    format!("{label}={}", escape(&decode(attribute.attr_value())))
}

fn decode(value: &Any) -> String {
    match value.tag() {
        Tag::BmpString => UTF_16BE.decode_without_bom_handling(value.data).0.into(),
        Tag::UniversalString => {
            let (units, _) = value.data.as_chunks();
            let chars = units.iter().map(|unit| u32::from_be_bytes(*unit));
            chars
                .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
                .collect()
        }
        // Whatever the other types promise, issuers fill them with UTF-8 or Latin-1.
        _ => match str::from_utf8(value.data) {
            Ok(text) => text.into(),
            Err(_) => WINDOWS_1252
                .decode_without_bom_handling(value.data)
                .0
                .into(),
        },
    }
}

fn escape(value: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in value.char_indices() {
        let is_edge = at == 0 || at + 1 == value.len();
        let is_invisible = c != '\'' && c.escape_debug().len() > 1;
        if "\"+,;<>\\".contains(c) || (c == ' ' && is_edge) || (c == '#' && at == 0) {
            escaped.extend(['\\', c]);
        } else if is_invisible {
            for byte in c.to_string().bytes() {
                escaped.push_str(&format!("\\{byte:02x}"));
            }
        } else {
            escaped.push(c);
        }
    }
    escaped
}
