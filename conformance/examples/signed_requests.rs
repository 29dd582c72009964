//! Prints signed requests as JSON lines, for `.ci/check_signatures.py`. Nothing is sent.

use std::collections::BTreeMap;
use std::error::Error;

use cloudsso_types::Base64;
use cloudsso_types::http::{Client, Credentials};
use cloudsso_types::operations::{
    CreateUserRequest, ListDirectoriesRequest, SetExternalSamlIdentityProviderRequest,
};
use cloudsso_types::types::{DirectoryId, Tag};
use conformance::encoding::operations::{FetchRequest, SendRequest};

const SECRET: &str = "made-up/secret+";
const TEXTS: [&str; 4] = [
    "",
    " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~",
    "张伟 🙂",
    "a\r\nb\tc",
];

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
        for request in requests {
            let headers = request
                .headers()
                .iter()
                .map(|(name, value)| Ok((name.as_str(), value.to_str()?)));
            let line = serde_json::json!({
                "method": request.method().as_str(),
                "url": request.uri().to_string(),
                "headers": headers.collect::<Result<BTreeMap<_, _>, Box<dyn Error>>>()?,
                "body": str::from_utf8(request.body())?,
                "id": "made-up-id",
                "secret": SECRET,
            });
            println!("{line}");
        }
    }
    Ok(())
}
