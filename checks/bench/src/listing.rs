//! The CPU time of listing 10,000 users: our client, ureq alone, and the official Python SDK.
//!
//! Each listing is a process of its own, and so is the server. A client reports its CPU time from
//! before it is built until it has seen the last user, so Python's start and imports do not count.

use std::hint::black_box;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use acs_client::Credentials;
use acs_client::blocking::Client;
use bench::peer::Result;
use cloudsso_types::from_json;
use cloudsso_types::operations::{ListUsersRequest, ListUsersResponse};
use nix::sys::resource::UsageWho;
use serde_json::Value;

use crate::in_turns;
use crate::process::{cpu_of, output_of};
use crate::report::Row;

/// Followed by `serve`, or by a client's name and the server's URL.
pub const CHILD_FLAG: &str = "--listing-child";

const PYTHON_SDK: &str = "alibabacloud-cloudsso20210515==1.7.0";
const DIRECTORY: &str = "d-00fc2p61abcd";
const PAGES: usize = 100;
const USERS: usize = 10_000;

pub fn measure(scratch: &Path, rounds: usize) -> Result<Vec<Row>> {
    let python = install_python_sdk(scratch)?;
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers/list_users.py");
    let this = env::current_exe()?;
    // The server ends when its input closes, so it cannot outlive this process.
    let mut server = Command::new(&this)
        .args([CHILD_FLAG, "serve"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut lines = BufReader::new(server.stdout.take().ok_or("no output")?).lines();
    let url = lines.next().ok_or("the server did not start")??;

    let rust = |client| {
        milliseconds(
            Command::new(&this).args([CHILD_FLAG, client, &url]),
            scratch,
        )
    };
    let official = || {
        milliseconds(
            Command::new(&python).arg(&script).args([&url, DIRECTORY]),
            scratch,
        )
    };
    let [ours, alone, official] =
        in_turns(rounds, [&|| rust("client"), &|| rust("ureq"), &official])?;
    server.wait()?;

    let row = |peer: &str, theirs: f64, most: f64| Row {
        measure: format!("CPU time to list 10,000 users, beside {peer}"),
        ours: format!("{ours:.1} ms, {:.3} of the peer's", ours / theirs),
        peer: format!("{theirs:.1} ms"),
        target: format!("at most {most} of the peer's"),
        is_met: ours <= most * theirs,
    };
    Ok(vec![
        row("the Python SDK", official, 0.2),
        row("ureq with `from_json`", alone, 1.3),
    ])
}

pub fn child(arguments: &[String]) -> Result<()> {
    let start = cpu_of(UsageWho::RUSAGE_SELF)?;
    let users = match arguments {
        [role] if role == "serve" => return serve(),
        [role, url] if role == "client" => list_with_client(url)?,
        [role, url] if role == "ureq" => list_with_ureq(url)?,
        _ => return Err(format!("{CHILD_FLAG} does not take {arguments:?}").into()),
    };
    println!("{users} {}", cpu_of(UsageWho::RUSAGE_SELF)? - start);
    Ok(())
}

/// Runs a client with no variables and an empty home, so that it finds no key and no proxy.
fn milliseconds(client: &mut Command, home: &Path) -> Result<f64> {
    let output = output_of(client.env_clear().env("HOME", home))?;
    match output.split_once(' ') {
        Some((users, seconds)) if users.parse() == Ok(USERS) => Ok(seconds.parse::<f64>()? * 1e3),
        _ => Err(format!("{client:?} did not list {USERS} users: {output}").into()),
    }
}

fn install_python_sdk(scratch: &Path) -> Result<PathBuf> {
    let venv = scratch.join("python-sdk");
    output_of(Command::new("python3").args(["-m", "venv"]).arg(&venv))?;
    let python = venv.join("bin/python");
    output_of(Command::new(&python).args(["-m", "pip", "install", "--quiet", PYTHON_SDK]))?;
    Ok(python)
}

fn list_with_client(url: &str) -> Result<usize> {
    let key = Credentials::new("made-up-id", "made-up-secret")?;
    let client = Client::builder().endpoint(url).credentials(key).build()?;
    let mut users = 0;
    for user in client.items(ListUsersRequest::new(DIRECTORY.parse()?)) {
        black_box(user?);
        users += 1;
    }
    Ok(users)
}

/// The floor: it neither validates nor signs, and has no timeout.
fn list_with_ureq(url: &str) -> Result<usize> {
    let agent = ureq::Agent::new_with_defaults();
    let first = format!("{url}/?DirectoryId={DIRECTORY}&MaxResults=100");
    let mut next = Some(first.clone());
    let mut users = 0;
    while let Some(url) = next {
        let body = agent.post(url).send_empty()?.body_mut().read_to_vec()?;
        let page: ListUsersResponse = from_json(&body)?;
        users += black_box(page.users).len();
        next = page
            .next_token
            .map(|token| format!("{first}&NextToken={token}"));
    }
    Ok(users)
}

fn serve() -> Result<()> {
    let replies = (0..PAGES).map(reply).collect::<Result<Vec<_>>>()?;
    let listener = TcpListener::bind("127.0.0.1:0")?;
    println!("http://{}", listener.local_addr()?);
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            if let Err(error) = answer(&stream, &replies) {
                eprintln!("the server dropped a connection: {error}");
            }
        }
    });
    io::stdin().read_to_end(&mut Vec::new())?;
    Ok(())
}

/// The whole HTTP response for a page, whose token is the number of the next.
fn reply(number: usize) -> Result<String> {
    let mut page: Value = serde_json::from_slice(&bench::page())?;
    let is_truncated = number + 1 < PAGES;
    page["TotalCounts"] = USERS.into();
    page["IsTruncated"] = is_truncated.into();
    page["NextToken"] = is_truncated.then(|| (number + 1).to_string()).into();
    let body = page.to_string();
    let length = body.len();
    Ok(format!(
        "HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: {length}\r\n\r\n{body}"
    ))
}

/// Serves one connection. No request has a body, so each ends at its empty line.
fn answer(mut stream: &TcpStream, replies: &[String]) -> Result<()> {
    stream.set_nodelay(true)?;
    let mut lines = BufReader::new(stream).lines().map_while(io::Result::ok);
    while let Some(first) = lines.next() {
        lines.find(String::is_empty);
        let parameter = |name| {
            first
                .split([' ', '?', '&'])
                .find_map(|word| word.strip_prefix(name))
        };
        if parameter("MaxResults=") != Some("100") {
            return Err("the client did not ask for 100 users".into());
        }
        let number: usize = parameter("NextToken=").unwrap_or("0").parse()?;
        stream.write_all(replies.get(number).ok_or("no such page")?.as_bytes())?;
    }
    Ok(())
}
