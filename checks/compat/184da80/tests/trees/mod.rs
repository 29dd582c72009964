//! How a released spec's tree behaves. `crate::generated` is the frozen or the regenerated set.

mod program;
mod transcript;

use acs_client::blocking::Client;
use acs_fake::Fake;
use serde::de::DeserializeOwned;
use serde_json::Value;

fn decode<T: DeserializeOwned>(json: &Value) -> T {
    acs_runtime::from_json(json.to_string().as_bytes()).unwrap()
}

fn start() -> (Fake, Client) {
    let fake = Fake::builder().start().unwrap();
    let client = fake.configure(Client::builder()).build().unwrap();
    (fake, client)
}
