//! Prints signed requests as JSON lines, for `.ci/check_signatures.py`. Nothing is sent.

use std::collections::BTreeMap;
use std::error::Error;

use cloudsso_types::http::{Client, Credentials};
use cloudsso_types::operations::{
    CreateUserRequest, ListDirectoriesRequest, SetExternalSamlIdentityProviderRequest,
};
use cloudsso_types::types::{DirectoryId, Tag};
use cloudsso_types::{Base64, Method, Params};
use conformance::encoding::operations::{FetchRequest, SendRequest};

const SECRET: &str = "made-up/secret+";
const TEXTS: [&str; 4] = [
    "",
    " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
    "张伟 🙂",
    "a\r\nb\tc",
];

/// Each method with each kind of body, at paths that need encoding.
fn rest_cases() -> Vec<(Method, Params)> {
    use Method::{Delete, Get, Head, Options, Patch, Post, Put};
    let mut cases = Vec::new();
    for text in &TEXTS[1..] {
        let pairs = [("Note".to_owned(), (*text).to_owned())];
        let place = |params: Params| {
            params
                .with_path(
                    "/boxes/{Box}:pack/{Rest*}/",
                    [("Box", *text), ("Rest", "a b/c")],
                )
                .with_header("X-Acs-Trace", "a  b, \"c\"")
                .with_header("X-Unsigned", "1")
        };
        let bare = place(Params::new_unchecked(pairs.clone(), []));
        let kinds = [
            place(Params::new_unchecked([], pairs)),
            bare.clone().with_json_body(&serde_json::json!([text])),
            bare.clone().with_text_body(*text),
            bare.clone().with_bytes_body([0, 0xFF]),
            bare,
        ];
        for method in [Get, Post, Put, Delete, Patch, Head, Options] {
            cases.extend(kinds.clone().map(|params| (method, params)));
        }
    }
    cases
}

fn main() -> Result<(), Box<dyn Error>> {
    let directory: DirectoryId = "d-00fc2p61abcd".parse()?;
    for token in ["", "made+up/token=="] {
        let credentials = Credentials::new("made-up-id", SECRET)?.with_security_token(token)?;
        let client = Client::new(credentials, "http://127.0.0.1:8080".parse()?);
        let metadata = SetExternalSamlIdentityProviderRequest::new(directory.clone())
            .encoded_metadata_document(Base64::encode([0xFB; 70_500]));
        let mut requests = vec![
            client.request(&ListDirectoriesRequest::new())?,
            client.request(&metadata)?,
        ];
        for text in TEXTS {
            let tags = (0..11).map(|number| Tag::new().key(number.to_string()).value(text));
            let user = CreateUserRequest::new(directory.clone(), "a@example.com".parse()?);
            requests.push(client.request(&user.description(text).tags(tags))?);
            requests.push(client.request(&FetchRequest::new().text(text))?);
            requests.push(client.request(&SendRequest::new().body(text).simple(["a", "b"]))?);
        }
        for (method, params) in rest_cases() {
            requests.push(client.request_unchecked(method, "2024-01-01", "PackBox", &params)?);
        }
        for request in requests {
            let headers = request
                .headers()
                .iter()
                .map(|(name, value)| Ok((name.as_str(), value.to_str()?)));
            let line = serde_json::json!({
                "method": request.method().as_str(),
                "url": request.uri().to_string(),
                "headers": headers.collect::<Result<BTreeMap<_, _>, Box<dyn Error>>>()?,
                "body": request.body(),
                "id": "made-up-id",
                "secret": SECRET,
            });
            println!("{line}");
        }
    }
    Ok(())
}
