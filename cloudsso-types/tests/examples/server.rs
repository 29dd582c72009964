//! A stand-in for the service on loopback. It checks each signature with code of its own.
//!
//! The tests of `cloudsso-examples` use it too.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};

use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};

pub const KEY_ID: &str = "made-up-id";
pub const KEY_SECRET: &str = "made-up-secret";

pub struct Server {
    pub url: String,
    calls: Receiver<String>,
}

/// A whole HTTP response.
pub fn reply(status: u16, headers: &str, body: &str) -> String {
    format!(
        "HTTP/1.1 {status} -\r\nconnection: close\r\ncontent-length: {}\r\n{headers}\r\n{body}",
        body.len()
    )
}

/// A program that has the made-up key, and none of this machine's keys or proxies.
pub fn program(path: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(path);
    for (name, _) in std::env::vars_os() {
        let upper = name.to_string_lossy().to_uppercase();
        if upper.starts_with("ALIBABA_CLOUD_") || upper.ends_with("_PROXY") {
            command.env_remove(name);
        }
    }
    command
        .env("HOME", env!("CARGO_TARGET_TMPDIR"))
        .env("USERPROFILE", env!("CARGO_TARGET_TMPDIR"))
        .env("ALIBABA_CLOUD_ACCESS_KEY_ID", KEY_ID)
        .env("ALIBABA_CLOUD_ACCESS_KEY_SECRET", KEY_SECRET);
    command
}

/// Standard output on success, and standard error on failure.
pub fn run(command: &mut Command, server: &Server, words: &str) -> Result<String, String> {
    let output = command
        .args(["--endpoint", &server.url])
        .args(words.split(' '))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        Ok(text(output.stdout))
    } else {
        Err(text(output.stderr))
    }
}

pub fn ok(body: &str) -> String {
    reply(200, "", body)
}

impl Server {
    /// Answers one call with each of `replies`, then stops listening.
    pub fn playing(replies: Vec<String>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let (log, calls) = mpsc::channel();
        std::thread::spawn(move || {
            let mut nonces = BTreeSet::new();
            for answer in replies {
                let (mut stream, _) = listener.accept().unwrap();
                let call = Call::read(&stream);
                let is_genuine = call.is_signed()
                    && nonces.insert(call.headers["x-acs-signature-nonce"].clone());
                log.send(format!("{} {}", call.headers["x-acs-action"], call.query))
                    .unwrap();
                let answer = if is_genuine {
                    answer
                } else {
                    reply(400, "", r#"{"Code": "SignatureDoesNotMatch"}"#)
                };
                stream.write_all(answer.as_bytes()).unwrap();
            }
        });
        Self { url, calls }
    }

    /// The action and the query of each call so far.
    pub fn calls(&self) -> Vec<String> {
        self.calls.try_iter().collect()
    }
}

struct Call {
    method: String,
    query: String,
    headers: BTreeMap<String, String>,
    body: Vec<u8>,
}

impl Call {
    fn read(stream: &TcpStream) -> Self {
        let mut reader = BufReader::new(stream);
        let head: Vec<_> = (&mut reader)
            .lines()
            .map(Result::unwrap)
            .take_while(|line| !line.is_empty())
            .collect();
        let start: Vec<_> = head[0].split(' ').collect();
        let fields = head[1..].iter().map(|line| line.split_once(':').unwrap());
        let headers: BTreeMap<_, _> = fields
            .map(|(name, value)| (name.to_lowercase(), value.trim().to_owned()))
            .collect();
        let mut body = vec![
            0;
            headers
                .get("content-length")
                .map_or(0, |length| length.parse().unwrap())
        ];
        reader.read_exact(&mut body).unwrap();
        Self {
            method: start[0].to_owned(),
            query: start[1].trim_start_matches(['/', '?']).to_owned(),
            headers,
            body,
        }
    }

    fn is_signed(&self) -> bool {
        let hex = |bytes: &[u8]| {
            bytes
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
        };
        let must_sign = |name: &&String| {
            name.starts_with("x-acs-") || ["host", "content-type"].contains(&name.as_str())
        };
        let names: Vec<_> = self
            .headers
            .keys()
            .filter(must_sign)
            .map(String::as_str)
            .collect();
        let mut pairs: Vec<_> = self.query.split('&').collect();
        pairs.sort_by_key(|pair| pair.split('=').next());

        let mut canonical = vec![self.method.clone(), "/".to_owned(), pairs.join("&")];
        canonical.extend(
            names
                .iter()
                .map(|name| format!("{name}:{}", self.headers[*name])),
        );
        canonical.extend([
            String::new(),
            names.join(";"),
            hex(&Sha256::digest(&self.body)),
        ]);
        let mac = Hmac::<Sha256>::new_from_slice(KEY_SECRET.as_bytes()).unwrap();
        let signature = mac
            .chain_update(format!(
                "ACS3-HMAC-SHA256\n{}",
                hex(&Sha256::digest(canonical.join("\n")))
            ))
            .finalize();
        let expected = format!(
            "ACS3-HMAC-SHA256 Credential={KEY_ID},SignedHeaders={},Signature={}",
            names.join(";"),
            hex(&signature.into_bytes())
        );
        self.headers["authorization"] == expected
    }
}
