//! The vendor's site, on loopback.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

pub struct Site {
    pub url: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// Whole replies, by path.
    replies: HashMap<String, Vec<u8>>,
    /// The target of each request.
    requests: Vec<String>,
}

impl Site {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let state = Arc::new(Mutex::new(State::default()));
        let shared = Arc::clone(&state);
        thread::spawn(move || {
            listener
                .incoming()
                .flatten()
                .for_each(|it| answer(it, &shared))
        });
        Self { url, state }
    }

    pub fn serve(&self, path: &str, body: impl ToString) {
        self.reply(path, ok(&body.to_string()));
    }

    pub fn reply(&self, path: &str, reply: impl Into<Vec<u8>>) {
        let mut state = self.state.lock().unwrap();
        state.replies.insert(path.to_owned(), reply.into());
    }

    pub fn requests(&self) -> Vec<String> {
        self.state.lock().unwrap().requests.clone()
    }
}

pub fn ok(body: &str) -> String {
    reply(
        "200 OK",
        &format!("content-length: {}\r\n", body.len()),
        body,
    )
}

pub fn reply(status: &str, headers: &str, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\nconnection: close\r\n{headers}\r\n{body}")
}

fn answer(mut stream: TcpStream, state: &Mutex<State>) {
    let lines = BufReader::new(&stream).lines().map_while(Result::ok);
    let head = Vec::from_iter(lines.take_while(|line| !line.is_empty()));
    let target = head[0].split(' ').nth(1).unwrap();
    let mut state = state.lock().unwrap();
    state.requests.push(target.to_owned());
    let not_found = reply("404 Not Found", "", "").into_bytes();
    let found = state.replies.get(target.split('?').next().unwrap());
    // A client may hang up on a reply that it refuses.
    let _ = stream.write_all(found.unwrap_or(&not_found));
}
