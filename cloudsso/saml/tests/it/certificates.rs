use cloudsso_saml::{Certificate, CertificateError, KeyType};
use cloudsso_types::Base64;
use cloudsso_types::jiff::Timestamp;

use crate::odd::Odd;
use crate::support::*;

#[test]
fn reads_every_field() {
    let issued = certificate("issued");
    assert_eq!(issued.subject(), "CN=issued,O=Example,C=US");
    assert_eq!(issued.issuer(), "CN=authority,O=Example,C=US");
    assert_eq!((issued.serial_number(), issued.version()), ("4660", 3));
    assert_eq!(issued.not_before(), time("2020-01-01T00:00:00Z"));
    assert_eq!(issued.not_after(), time("2090-01-01T00:00:00Z"));
    // How every P-256 key starts.
    assert!(
        issued
            .public_key_base64()
            .starts_with("MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgAE")
    );
    assert_eq!(issued.to_pem(), pem("issued").replace('\r', ""));
}

#[test]
fn fingerprints_are_those_of_openssl() {
    for line in data("fingerprints.txt").lines() {
        let (name, fingerprint) = line.split_once(' ').unwrap();
        assert_eq!(certificate(name).sha256(), fingerprint);
    }
}

#[test]
fn knows_the_algorithms() {
    for (name, key, bits, signature) in [
        ("current", KeyType::Rsa, 2048, "SHA256withRSA"),
        ("rsa-2047", KeyType::Rsa, 2047, "SHA256withRSA"),
        ("sha1", KeyType::Rsa, 2048, "SHA1withRSA"),
        ("rsa-pss", KeyType::Rsa, 2048, "RSASSA-PSS"),
        ("dsa", KeyType::Dsa, 1024, "SHA256withDSA"),
        ("p-192", KeyType::Ec, 192, "SHA256withECDSA"),
        ("third", KeyType::Ec, 256, "SHA256withECDSA"),
        ("authority", KeyType::Ec, 384, "SHA256withECDSA"),
        ("p-521", KeyType::Ec, 521, "SHA256withECDSA"),
        ("ed25519", KeyType::Ed25519, 256, "Ed25519"),
        ("sm2", KeyType::Sm2, 256, "SM3withSM2"),
    ] {
        let it = certificate(name);
        let read = (it.key_type(), it.key_bits(), it.signature_algorithm());
        assert_eq!(read, (key, Some(bits), signature), "{name}");
    }
    let odd = Odd::new().parse();
    assert_eq!((odd.key_type(), odd.key_bits()), (KeyType::Unknown, None));
    assert_eq!((odd.signature_algorithm(), odd.version()), ("1.2.3", 1));
}

#[test]
fn reads_serial_numbers_that_break_the_rules() {
    let two_to_the_200 = "1606938044258990275541962092341162602522202993782792835301376";
    for (serial, expected) in [
        (vec![0], "0"),
        (vec![0xff, 0], "-256"),
        (vec![0, 0, 7], "7"),
        ([vec![1], vec![0; 25]].concat(), two_to_the_200),
    ] {
        assert_eq!(
            Odd {
                serial,
                ..Odd::new()
            }
            .parse()
            .serial_number(),
            expected
        );
    }
}

#[test]
fn reads_early_and_late_times() {
    for (text, expected) in [
        ("500101000000Z", time("1950-01-01T00:00:00Z")),
        ("491231235959Z", time("2049-12-31T23:59:59Z")),
        ("2001010000Z", time("2020-01-01T00:00:00Z")),
        ("200101080000+0800", time("2020-01-01T00:00:00Z")),
        ("19000101000000Z", time("1900-01-01T00:00:00Z")),
        ("20200101000000Z", time("2020-01-01T00:00:00Z")),
        ("99990101000000Z", time("9999-01-01T00:00:00Z")),
        ("99991231235959Z", Timestamp::MAX),
        ("2001010330+0330", time("2020-01-01T00:00:00Z")),
        ("191231203000-0330", time("2020-01-01T00:00:00Z")),
        ("20600101080000+0800", time("2060-01-01T00:00:00Z")),
        ("20600101000000.5000000Z", time("2060-01-01T00:00:00.5Z")),
        ("20600101000000", time("2060-01-01T00:00:00Z")),
        ("161231235960Z", time("2016-12-31T23:59:59Z")),
    ] {
        let odd = Odd {
            validity: [text; 2],
            ..Odd::new()
        }
        .parse();
        assert_eq!(
            (odd.not_before(), odd.not_after()),
            (expected, expected),
            "{text}"
        );
    }
}

#[test]
fn a_time_that_does_not_exist_is_not_guessed() {
    for text in [
        "",
        "201301000000Z",
        "210229000000Z",
        "200101250000Z",
        "20010é000000Z",
    ] {
        let odd = Odd {
            validity: ["200101000000Z", text],
            ..Odd::new()
        };
        assert_eq!(
            Certificate::parse(&odd.bytes()),
            Err(CertificateError::Malformed),
            "{text}"
        );
    }
}

#[test]
fn flaws_in_parts_that_we_do_not_report_cost_nothing() {
    let mut unused_bits_set = Odd::new().bytes();
    let signature = unused_bits_set.len() - 65;
    unused_bits_set[signature..].fill(7);
    let bytes = Odd::new().bytes();
    let header = 2 + usize::from(bytes[1] & 0x7f);
    let indefinite_length = [&[0x30, 0x80], &bytes[header..], &[0, 0]].concat();
    let empty_extension = der(0xa3, &[&der(0x30, &[&der(0x30, &[])])]);
    let with_extension = Odd {
        extensions: empty_extension,
        ..Odd::new()
    };
    let with_empty_part = Odd {
        name_start: der(0x31, &[]),
        ..Odd::new()
    };
    for bytes in [
        unused_bits_set,
        indefinite_length,
        with_extension.bytes(),
        with_empty_part.bytes(),
    ] {
        let read = Certificate::parse(&bytes).unwrap();
        assert_eq!((read.subject(), read.der()), ("CN=odd", &bytes[..]));
    }
}

#[test]
fn huge_numbers_are_not_written_in_decimal() {
    let serial = Odd {
        serial: vec![1; 1025],
        ..Odd::new()
    };
    assert_eq!(
        Certificate::parse(&serial.bytes()),
        Err(CertificateError::Malformed)
    );
    let algorithm = der(0x30, &[&der(6, &[&[0xff; 20_000], &[1]])]);
    assert_eq!(
        Odd {
            algorithm,
            ..Odd::new()
        }
        .parse()
        .signature_algorithm(),
        "unknown"
    );
}

#[test]
fn reads_any_string_type_and_escapes_names() {
    for (tag, bytes, expected) in [
        (0x13, &b"*.a_b@c"[..], "CN=*.a_b@c"),
        (0x14, b"M\xfcller", "CN=Müller"),
        (0x1e, &utf16("阿里", u16::to_be_bytes), "CN=阿里"),
        (0x1c, &[0, 0, 0x96, 0x3f], "CN=阿"),
        (0x0c, b"", "CN="),
        (0x0c, b"#O'Neil,O=b ", r"CN=\#O'Neil\,O=b\ "),
        (
            0x0c,
            "\x1b[2J\n\u{9b}\u{202e}".as_bytes(),
            r"CN=\1b[2J\0a\c2\9b\e2\80\ae",
        ),
    ] {
        let odd = Odd {
            common_name: der(tag, &[bytes]),
            ..Odd::new()
        }
        .parse();
        assert_eq!(odd.subject(), expected);
    }
}

#[test]
fn every_form_gives_the_same_certificate() {
    let (expected, pem) = (certificate("third"), pem("third"));
    let base64 = expected.to_base64();
    let texts = [
        pem.replace('\n', "\r\n"),
        pem.replace('\n', ""),
        pem.replace('\n', " "),
        pem.trim_end_matches(['-', '\r', '\n']).replace('=', ""),
        pem.replace('\n', "\n\n"),
        format!("{:?}", pem.replace('\n', "\r\n")),
        pem.replace("CERTIFICATE", "X509 CERTIFICATE"),
        format!("\u{feff}Bag Attributes\n  name: é\n{pem}\nthe end"),
        format!("  {base64}\n"),
        base64.trim_end_matches('=').to_owned(),
        Base64::encode(&pem).to_string(),
    ];
    let binary = [
        expected.der().to_vec(),
        [expected.der(), b"\r\n"].concat(),
        utf16(&format!("\u{feff}{pem}"), u16::to_le_bytes),
    ];
    for input in texts.map(String::into_bytes).iter().chain(&binary) {
        assert_eq!(Certificate::parse(input).as_ref(), Ok(&expected));
    }
}

#[test]
fn refuses_a_private_key_in_any_form() {
    let key = private_key();
    let encrypted = der(
        0x30,
        &[&der(0x30, &[&[6, 1, 0x2a]]), &der(4, &[&[0x5a; 200]])],
    );
    let texts = [
        armoured("PRIVATE KEY", &key),
        armoured("RSA PRIVATE KEY", &key),
        armoured("OPENSSH PRIVATE KEY", b"openssh-key-v1"),
        armoured("CERTIFICATE", &key),
        pem("current") + &armoured("ENCRYPTED PRIVATE KEY", &encrypted),
        Base64::encode(&key).to_string(),
        Base64::encode(armoured("EC PRIVATE KEY", &key)).to_string(),
    ];
    let wide = utf16(&texts[0], u16::to_le_bytes);
    for input in texts
        .map(String::into_bytes)
        .iter()
        .chain(&[key, encrypted, wide])
    {
        assert_eq!(Certificate::parse(input), Err(CertificateError::PrivateKey));
    }
}

#[test]
fn says_why_other_input_is_no_certificate() {
    use CertificateError::*;
    let (pem, bytes) = (pem("third"), certificate("third").der().to_vec());
    for (input, expected) in [
        (b" \n".to_vec(), Empty),
        (b"MIID****".to_vec(), NotBase64),
        (b"AAAA".to_vec(), Malformed),
        (pem.repeat(2).into(), Several(2)),
        (
            pem.replace("CERTIFICATE", "CERTIFICATE REQUEST").into(),
            OtherPem,
        ),
        (pem[..200].into(), Malformed),
        (format!("{pem}{}", &pem[..200]).into(), Several(2)),
        (bytes[..200].into(), Malformed),
        (bytes.repeat(2), Malformed),
        (vec![b'A'; Certificate::MAX_BYTES + 1], TooLarge),
    ] {
        assert_eq!(Certificate::parse(&input), Err(expected));
    }
}
