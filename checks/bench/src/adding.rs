//! The time of `acs-codegen add` for one operation of a large product, from a site on loopback.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use bench::peer::Result;
use serde_json::{Value, json};

use crate::process::{output_of, seconds_of};
use crate::{Row, median, repository};

/// A product that lacks it gives its first operation.
const ACTION: &str = "DescribeInstances";
const MANIFEST: &str = "[package]\nname = \"user\"\n\n[dependencies]\nacs-client = \"0.1\"\n";

pub fn measure(scratch: &Path, large_product: &Path, rounds: usize) -> Result<Vec<Row>> {
    let command = build_command()?;
    let text = fs::read_to_string(large_product)?;
    let file: Value = text.parse()?;
    let info = |key| file["info"][key].as_str().ok_or("not an OpenMeta file");
    let (code, version) = (info("product")?, info("version")?);
    let actions = file["apis"].as_object().ok_or("not an OpenMeta file")?;
    let action = actions.keys().min_by_key(|it| *it != ACTION);
    let action = action.ok_or("the product has no operation")?;

    let products = json!([{ "code": code, "versions": [version], "defaultVersion": version }]);
    let url = serve(HashMap::from([
        ("/meta/v1/products.json".to_owned(), products.to_string()),
        (
            format!("/meta/v1/products/{code}/versions/{version}/api-docs.json"),
            text,
        ),
    ]))?;
    let name = code.to_lowercase();
    let mut samples = Vec::new();
    for round in 0..rounds {
        let package = scratch.join(round.to_string());
        fs::create_dir(&package)?;
        fs::write(package.join("Cargo.toml"), MANIFEST)?;
        let mut add = Command::new(&command);
        add.args(["add", &name, action]).current_dir(package);
        add.env("ACS_METADATA_URL", &url)
            .env("NO_PROXY", "127.0.0.1");
        samples.push(seconds_of(&mut add)?.wall);
    }
    let seconds = median(samples);
    Ok(vec![Row {
        measure: format!("`add {name} {action}` from loopback"),
        ours: format!("{seconds:.2} s"),
        peer: String::new(),
        target: "under 1 s".into(),
        is_met: seconds < 1.0,
    }])
}

/// As `cargo install` builds it.
fn build_command() -> Result<PathBuf> {
    let target = repository().join("target");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--locked", "--package", "acs-codegen"]);
    output_of(
        cargo
            .arg("--target-dir")
            .arg(&target)
            .current_dir(repository()),
    )?;
    Ok(target.join("release/acs-codegen"))
}

/// Gives the URL of a site with these files, by path.
fn serve(files: HashMap<String, String>) -> Result<String> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let url = format!("http://{}", listener.local_addr()?);
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            if let Err(error) = answer(&stream, &files) {
                eprintln!("the site dropped a connection: {error}");
            }
        }
    });
    Ok(url)
}

fn answer(mut stream: &TcpStream, files: &HashMap<String, String>) -> Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(io::Result::ok);
    let first = lines.next().unwrap_or_default();
    lines.find(String::is_empty);
    let path = first.split([' ', '?']).nth(1).unwrap_or_default();
    let body = files.get(path).ok_or("no such file")?;
    let length = body.len();
    let reply =
        format!("HTTP/1.1 200 OK\r\nconnection: close\r\ncontent-length: {length}\r\n\r\n{body}");
    Ok(stream.write_all(reply.as_bytes())?)
}
