//! Malformed and oversized requests get an error, and never stop the server.

use std::io::Write;
use std::net::TcpStream;

use crate::raw::{Raw, send_bytes};
use crate::support::{client, fake, get_user};

const MIB: usize = 1024 * 1024;

#[test]
fn what_is_not_a_whole_http_request_gets_an_error() {
    let post = |rest: &str| format!("POST / HTTP/1.1\r\n{rest}");
    let chunked = |chunks: &str| post(&format!("transfer-encoding: chunked\r\n\r\n{chunks}"));
    let megabyte = format!("{MIB:x}\r\n{}\r\n", "a".repeat(MIB));
    let cases = [
        ("\u{16}\u{3}\u{1} hello\r\n\r\n".to_owned(), 400),
        (post("\r\n"), 400),
        (post("no colon\r\n\r\n"), 400),
        (post("content-length: -1\r\n\r\n"), 400),
        (post("content-length: 10\r\n\r\nshort"), 400),
        (chunked("zz\r\n"), 400),
        (post("content-length: 99999999999\r\n\r\n"), 413),
        (chunked(&megabyte.repeat(17)), 413),
        (
            format!("GET /?{} HTTP/1.1\r\n\r\n", "a".repeat(70_000)),
            414,
        ),
        (post(&format!("a: {}\r\n\r\n", "a".repeat(MIB))), 431),
        (post(&("a: b\r\n".repeat(1000) + "\r\n")), 431),
    ];
    let fake = fake();
    for (index, (bytes, status)) in cases.iter().enumerate() {
        let answer = send_bytes(&fake, bytes.as_bytes());
        assert_eq!(answer.map(|it| it.status), Some(*status), "case {index}");
    }
    client(&fake).call(&get_user()).unwrap();
}

#[test]
fn a_caller_that_sends_all_of_an_oversized_body_still_gets_the_error() {
    let mut raw = Raw::get_user();
    raw.body = vec![b'a'; 16 * MIB + 1];
    assert_eq!(raw.send(&fake()).summary(), "413 RequestEntityTooLarge");
}

#[test]
fn too_many_parameters_and_too_long_a_name_are_refused() {
    let fake = fake();
    for form in [
        "a=1&".repeat(10_001),
        "Tags".to_owned() + &".1".repeat(128),
        "a".repeat(2049),
    ] {
        let answer = Raw::new("ListUsers", &[]).form(form).signed().send(&fake);
        assert_eq!(answer.summary(), "400 InvalidParameter");
        assert!(answer.body.to_string().len() < 400);
    }
}

#[test]
fn a_caller_that_stalls_holds_up_nobody() {
    let fake = fake();
    let mut stalled = TcpStream::connect(fake.address()).unwrap();
    stalled
        .write_all(b"POST / HTTP/1.1\r\ncontent-length: 9\r\n\r\na")
        .unwrap();
    client(&fake).call(&get_user()).unwrap();
}

#[test]
fn no_damage_to_a_request_breaks_the_fake() {
    const PIECES: &[&str] = &[
        "Tags",
        ".",
        ".",
        "1",
        "0",
        "99999999999999999999",
        "Key",
        "=",
        "=",
        "&",
        "&",
        "%",
        "%00",
        "%E5%BC%A0",
        "+",
        "MaxResults",
        "Status",
        "\"",
        "[",
    ];
    let mut rng = fastrand::Rng::with_seed(2021);
    let fake = fake();
    for _ in 0..400 {
        let pieces = (0..rng.usize(..12)).map(|_| *rng.choice(PIECES).unwrap());
        let form = String::from_iter(pieces);
        let raw = Raw::new("ListUsers", &[("DirectoryId", "d-1")])
            .form(form.as_str())
            .signed();
        assert!(matches!(raw.send(&fake).status, 200 | 400), "{form}");

        let mut bytes = Raw::get_user().signed().to_bytes();
        let at = rng.usize(..bytes.len() - "\r\n\r\n".len());
        bytes[at] = rng.u8(..);
        let answer = send_bytes(&fake, &bytes).expect("a reply");
        assert!(answer.status < 500, "{answer:?}");
    }
}
