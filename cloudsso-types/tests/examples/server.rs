//! A server on loopback that plays back replies, odd ones too. For signatures there is `acs-fake`.
//!
//! The tests of `cloudsso-examples` use it too.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::future;
use std::net::TcpListener;
use std::process::Command;
use std::sync::mpsc::{self, Receiver, Sender};

use acs_fake::{KEY_ID, KEY_SECRET};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;

pub type Reply = hyper::Response<String>;

pub struct Server {
    pub url: String,
    calls: Receiver<String>,
}

/// `headers` has a line for each.
pub fn reply(status: u16, headers: &str, body: &str) -> Reply {
    let mut reply = hyper::Response::builder().status(status);
    for (name, value) in headers.lines().filter_map(|line| line.split_once(": ")) {
        reply = reply.header(name, value);
    }
    reply.body(body.to_owned()).unwrap()
}

/// A program that has the fake's key, and none of this machine's keys or proxies.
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
pub fn run(command: &mut Command, url: &str, words: &str) -> Result<String, String> {
    let output = command
        .args(["--endpoint", url])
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

pub fn ok(body: &str) -> Reply {
    reply(200, "", body)
}

impl Server {
    /// Answers one call with each of `replies`, then stops listening.
    pub fn playing(replies: Vec<Reply>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let (log, calls) = mpsc::channel();
        std::thread::spawn(move || play(listener, replies, log));
        Self { url, calls }
    }

    /// The action and the query of each call so far.
    pub fn calls(&self) -> Vec<String> {
        self.calls.try_iter().collect()
    }
}

#[tokio::main(flavor = "current_thread")]
async fn play(listener: TcpListener, replies: Vec<Reply>, log: Sender<String>) {
    listener.set_nonblocking(true).unwrap();
    let listener = tokio::net::TcpListener::from_std(listener).unwrap();
    let nonces = RefCell::new(BTreeSet::new());
    for reply in replies {
        let service = service_fn(|request: hyper::Request<Incoming>| {
            let header = |name| request.headers()[name].to_str().unwrap().to_owned();
            let is_new = nonces.borrow_mut().insert(header("x-acs-signature-nonce"));
            let query = request.uri().query().unwrap_or_default();
            log.send(format!("{} {query}", header("x-acs-action")))
                .unwrap();
            future::ready(is_new.then(|| reply.clone()).ok_or("the nonce was used"))
        });
        let stream = TokioIo::new(listener.accept().await.unwrap().0);
        let mut http = http1::Builder::new();
        http.keep_alive(false)
            .serve_connection(stream, service)
            .await
            .unwrap();
    }
}
