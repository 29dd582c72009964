//! Requests that are signed and sent by hand, so that any part of one can be wrong.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use acs_fake::{Fake, KEY_ID, KEY_SECRET};
use hmac::{Hmac, KeyInit, Mac};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::support::NOW;

#[derive(Clone)]
pub struct Raw {
    pub method: String,
    pub path: String,
    pub query: Vec<(String, String)>,
    pub headers: BTreeMap<String, String>,
    pub body: Vec<u8>,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub body: Value,
}

impl Raw {
    pub fn new(action: &str, query: &[(&str, &str)]) -> Self {
        static NONCE: AtomicU64 = AtomicU64::new(0);
        let owned = |&(key, value): &(&str, &str)| (key.to_owned(), value.to_owned());
        let raw = Self {
            method: "POST".into(),
            path: "/".into(),
            query: query.iter().map(owned).collect(),
            headers: BTreeMap::new(),
            body: Vec::new(),
        };
        raw.header("host", "localhost")
            .header("x-acs-action", action)
            .header("x-acs-version", "2021-05-15")
            .header("x-acs-date", NOW)
            .header(
                "x-acs-signature-nonce",
                &NONCE.fetch_add(1, Relaxed).to_string(),
            )
            .header("x-acs-content-sha256", &hex(&Sha256::digest("")))
    }

    pub fn get_user() -> Self {
        Self::new("GetUser", &[("DirectoryId", "d-1"), ("UserId", "u-1")])
    }

    pub fn header(mut self, name: &str, value: &str) -> Self {
        self.headers.insert(name.into(), value.into());
        self
    }

    pub fn without(mut self, name: &str) -> Self {
        self.headers.remove(name).unwrap();
        self
    }

    pub fn form(mut self, body: impl Into<Vec<u8>>) -> Self {
        self.body = body.into();
        let hash = hex(&Sha256::digest(&self.body));
        self.header("content-type", "application/x-www-form-urlencoded")
            .header("x-acs-content-sha256", &hash)
    }

    /// Signs every header that is there now.
    pub fn signed_with(self, id: &str, secret: &str) -> Self {
        let names = Vec::from_iter(self.headers.keys().map(String::as_str)).join(";");
        let line = |(name, value)| format!("{name}:{value}\n");
        let lines: String = self.headers.iter().map(line).collect();
        let mut query = self.query.clone();
        query.sort();
        let (method, path, query) = (&self.method, &self.path, encode_pairs(&query));
        let hash = hex(&Sha256::digest(&self.body));
        let canonical = format!("{method}\n{path}\n{query}\n{lines}\n{names}\n{hash}");
        let mut mac = Hmac::<Sha256>::new_from_slice(secret.as_bytes()).unwrap();
        mac.update(format!("ACS3-HMAC-SHA256\n{}", hex(&Sha256::digest(canonical))).as_bytes());
        let signature = hex(&mac.finalize().into_bytes());
        let parts = format!("Credential={id},SignedHeaders={names},Signature={signature}");
        self.header("authorization", &format!("ACS3-HMAC-SHA256 {parts}"))
    }

    pub fn signed(self) -> Self {
        self.signed_with(KEY_ID, KEY_SECRET)
    }

    /// Writes a space in the query as `+`, as Python does.
    pub fn to_bytes(&self) -> Vec<u8> {
        let query = encode_pairs(&self.query).replace("%20", "+");
        let mut head = format!("{} {}?{query} HTTP/1.1\r\n", self.method, self.path);
        for (name, value) in &self.headers {
            head += &format!("{name}: {value}\r\n");
        }
        head += &format!("content-length: {}\r\n\r\n", self.body.len());
        [head.as_bytes(), &self.body].concat()
    }

    pub fn send(&self, fake: &Fake) -> Answer {
        send_bytes(fake, &self.to_bytes()).expect("a reply")
    }
}

impl Answer {
    /// Such as `400 MissingUserId`, or `200`.
    pub fn summary(&self) -> String {
        let code = self.body["Code"].as_str().unwrap_or_default();
        format!("{} {code}", self.status).trim_end().to_owned()
    }
}

pub fn send_bytes(fake: &Fake, bytes: &[u8]) -> Option<Answer> {
    let mut stream = TcpStream::connect(fake.address()).unwrap();
    stream.write_all(bytes).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    let (head, body) = reply.split_once("\r\n\r\n")?;
    Some(Answer {
        status: head.split(' ').nth(1).unwrap().parse().unwrap(),
        body: serde_json::from_str(body).unwrap_or_default(),
    })
}

fn encode_pairs(pairs: &[(String, String)]) -> String {
    const ESCAPED: &percent_encoding::AsciiSet = &NON_ALPHANUMERIC
        .remove(b'-')
        .remove(b'_')
        .remove(b'.')
        .remove(b'~');
    let encode = |text| utf8_percent_encode(text, ESCAPED);
    let pairs = pairs
        .iter()
        .map(|(key, value)| format!("{}={}", encode(key), encode(value)));
    Vec::from_iter(pairs).join("&")
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
