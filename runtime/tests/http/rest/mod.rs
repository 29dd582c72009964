//! REST-style operations.

mod filling;
mod replies;
mod requests;
mod shop;

use acs_runtime::Operation;
use acs_runtime::http::{Client, Credentials, ResponseError};

type Request = http::Request<Vec<u8>>;

fn key() -> Credentials {
    Credentials::new("made-up-id", "made-up-secret").unwrap()
}

fn client() -> Client {
    Client::new(key(), "https://shop.example".parse().unwrap())
}

fn body_of(request: &Request) -> &str {
    str::from_utf8(request.body()).unwrap()
}

fn read<O: Operation<ErrorCode = String>>(
    request: &O,
    status: u16,
    body: impl AsRef<[u8]>,
) -> Result<O::Response, ResponseError<String>> {
    let reply = http::Response::builder().status(status).body(body);
    client().response(request, reply.unwrap())
}
