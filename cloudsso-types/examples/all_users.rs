//! Prints every user of a directory, page by page, and waits when throttled. Async, with reqwest.
//!
//! `all_users (--region ID | --endpoint URL) DIRECTORY_ID`

mod command_line;

use std::process::ExitCode;
use std::time::Duration;

use cloudsso_types::http::Client;
use cloudsso_types::operations::ListUsersRequest;
use cloudsso_types::{Operation, Page, Paged};
use command_line::Result;

const MAX_RETRIES: u32 = 5;
const MAX_WAIT: Duration = Duration::from_secs(60);

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    command_line::exit(run().await)
}

async fn run() -> Result<()> {
    let (client, [directory]) = command_line::parse(["DIRECTORY_ID"])?;
    let sender = reqwest::Client::builder()
        .redirect(reqwest::redirect::Policy::none())
        .timeout(Duration::from_secs(30))
        .build()?;

    let mut next = Some(ListUsersRequest::new(directory.parse()?).max_results(100));
    while let Some(request) = next {
        let page = call(&client, &sender, &request).await?;
        for user in page.items() {
            println!("{}", serde_json::to_string(user)?);
        }
        next = request.next_page(&page)?;
    }
    Ok(())
}

async fn call<O: Operation>(
    client: &Client,
    sender: &reqwest::Client,
    request: &O,
) -> Result<O::Response> {
    let mut retries = 0;
    loop {
        // Each attempt needs its own date and nonce. reqwest's errors would show the parameters.
        let signed = client.request(request)?.try_into()?;
        let reply = sender
            .execute(signed)
            .await
            .map_err(reqwest::Error::without_url)?;
        let (status, headers) = (reply.status(), reply.headers().clone());
        let body = reply.bytes().await.map_err(reqwest::Error::without_url)?;
        match client.response_from_parts(request, status, &headers, &body) {
            Err(error) if error.is_retryable() && retries < MAX_RETRIES => {
                let wait = error
                    .retry_after()
                    .unwrap_or(Duration::from_millis(200 << retries));
                tokio::time::sleep(wait.min(MAX_WAIT)).await;
                retries += 1;
            }
            outcome => return Ok(outcome?),
        }
    }
}
