//! Downloads from the vendor's site.

use std::io::Read;
use std::time::{Duration, Instant};
use std::{env, error, io, iter};

use encoding_rs::UTF_8;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use reqwest::blocking::{Client, Response};
use reqwest::{StatusCode, Url};
use serde::de::IgnoredAny;

use crate::Error;
use crate::import::VendorDocument;

const URL_VARIABLE: &str = "ACS_METADATA_URL";
const DEFAULT_URL: &str = "https://api.alibabacloud.com";

/// How long the site may send nothing.
const PATIENCE: Duration = Duration::from_secs(20);
/// How long a download may take, however steadily it trickles.
const DEADLINE: Duration = Duration::from_secs(600);
const MAX_BYTES: u64 = VendorDocument::MAX_MIB << 20;

pub(super) struct Site {
    base: Url,
    client: Client,
    patience: Duration,
}

/// A whole JSON text.
pub(super) struct Download {
    /// Without any password.
    pub url: String,
    pub text: String,
}

impl Site {
    pub(super) fn from_env() -> Result<Self, Error> {
        let url = env::var_os(URL_VARIABLE).filter(|it| !it.is_empty());
        let url = url.unwrap_or_else(|| DEFAULT_URL.into());
        Self::new(&url.to_string_lossy(), PATIENCE)
    }

    fn new(url: &str, patience: Duration) -> Result<Self, Error> {
        let base = Url::parse(url).ok();
        let Some(base) = base.filter(|it| ["http", "https"].contains(&it.scheme())) else {
            let message = format!("{URL_VARIABLE} is no URL: write it like {DEFAULT_URL}");
            return Err(Error::new(message));
        };
        let client = Client::builder()
            .user_agent(concat!("acs-codegen/", env!("CARGO_PKG_VERSION")))
            .timeout(patience)
            .build()
            .map_err(|it| Error::new(format!("cannot download: {}", root_cause(&it))))?;
        Ok(Self {
            base,
            client,
            patience,
        })
    }

    /// The file at `path` under `/meta/v1`. Each part of the path stays one segment.
    pub(super) fn get(&self, path: &[&str]) -> Result<Download, Error> {
        let mut url = self.base.clone();
        if let Ok(mut segments) = url.path_segments_mut() {
            segments.pop_if_empty().extend(["meta", "v1"]).extend(path);
        }
        url.set_query(Some("language=EN_US"));
        let text = self.fetch(url.clone()).and_then(|bytes| json_text(&bytes));
        let _ = url.set_password(None).and(url.set_username(""));
        match text {
            Ok(text) => Ok(Download {
                url: url.into(),
                text,
            }),
            Err(cause) => Err(Error::new(format!("cannot download {url}: {cause}"))),
        }
    }

    fn fetch(&self, url: Url) -> Result<Vec<u8>, String> {
        let sent = self.client.get(url).send();
        let response = sent.map_err(|error| match error {
            _ if error.is_redirect() => "the site redirects in a loop, or too often".to_owned(),
            _ if error.is_timeout() => self.stalled(),
            _ => format!("no connection: {}", root_cause(&error)),
        })?;
        if response.status() != StatusCode::OK {
            return Err(format!("the site answered HTTP {}", response.status()));
        }
        self.body(response)
    }

    fn body(&self, response: Response) -> Result<Vec<u8>, String> {
        let too_large = || {
            format!(
                "it is larger than the limit of {} MiB",
                VendorDocument::MAX_MIB
            )
        };
        let length = response.content_length();
        if length.is_some_and(|it| it > MAX_BYTES) {
            return Err(too_large());
        }
        let start = Instant::now();
        let mut reader = progress_bar(length).wrap_read(response);
        let mut body = Vec::new();
        let mut chunk = vec![0; 1 << 16];
        loop {
            match reader.read(&mut chunk) {
                Ok(0) => return Ok(body),
                Ok(count) => body.extend(&chunk[..count]),
                Err(error) if is_timeout(&error) => return Err(self.stalled()),
                Err(error) => {
                    let (count, cause) = (body.len(), root_cause(&error));
                    return Err(format!("it was cut short after {count} bytes: {cause}"));
                }
            }
            if body.len() as u64 > MAX_BYTES {
                return Err(too_large());
            } else if start.elapsed() > DEADLINE {
                return Err(format!("it timed out after {DEADLINE:?}"));
            }
        }
    }

    fn stalled(&self) -> String {
        format!(
            "it stalled, and timed out after {:?} without a byte",
            self.patience
        )
    }
}

/// It draws only if standard error is a terminal.
fn progress_bar(length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (
            ProgressBar::new(length),
            "Downloading {bar:30} {bytes} of {total_bytes}",
        ),
        None => (ProgressBar::no_length(), "Downloading {bytes}"),
    };
    let style = ProgressStyle::with_template(template).expect("both templates are valid");
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

fn json_text(bytes: &[u8]) -> Result<String, String> {
    let (text, _, is_malformed) = UTF_8.decode(bytes);
    let cause = match serde_json::from_str::<IgnoredAny>(&text) {
        Ok(_) if is_malformed => "it is not UTF-8".into(),
        Ok(_) => return Ok(text.into_owned()),
        Err(_) if text.trim_start().starts_with('<') => {
            "it is an HTML page and not JSON, perhaps from a proxy or a sign-in".into()
        }
        Err(error) if error.is_eof() => {
            format!(
                "it is cut short: its JSON ends early, after {} bytes",
                bytes.len()
            )
        }
        Err(error) => format!("it is not JSON: {error}"),
    };
    Err(cause)
}

fn is_timeout(error: &io::Error) -> bool {
    let inner = error.get_ref().and_then(|it| it.downcast_ref());
    inner.is_some_and(reqwest::Error::is_timeout)
}

fn root_cause(error: &dyn error::Error) -> String {
    let chain = iter::successors(Some(error), |it| it.source());
    chain.last().unwrap_or(error).to_string()
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::net::TcpListener;
    use std::thread;

    use super::*;

    #[test]
    fn a_site_that_falls_silent_is_given_up() {
        for start in ["", "HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\n[1,"] {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            let url = format!("http://{}", listener.local_addr().unwrap());
            thread::spawn(move || {
                let (mut stream, _) = listener.accept().unwrap();
                stream.read_exact(&mut [0]).unwrap();
                stream.write_all(start.as_bytes()).unwrap();
                // Until the client hangs up.
                let _ = io::copy(&mut stream, &mut io::sink());
            });
            let patience = Duration::from_millis(200);
            let mut site = Site::new(&url, patience).unwrap();
            site.client = Client::builder()
                .no_proxy()
                .timeout(patience)
                .build()
                .unwrap();
            let error = site.get(&["products.json"]).err().unwrap().to_string();
            assert!(error.contains("it stalled"), "{error}");
        }
    }
}
