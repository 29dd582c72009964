//! Listings whose items the spec does not name, through both clients.

use acs_runtime::support as rt;
use serde_json::json;

use crate::both::for_both;
use crate::server::{Reply, Server};

#[derive(Clone, Default)]
struct Read {
    token: Option<String>,
    page: Option<i64>,
    pages_seen: rt::PagesSeen,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Sheet {
    token: Option<String>,
    size: Option<i64>,
    total: Option<i64>,
    text: Option<String>,
    unknown_fields: rt::UnknownFields,
}

impl rt::Operation for Read {
    type Response = Sheet;
    type ErrorCode = String;
    const ACTION: &str = "Read";
    const SERVICE: &rt::Service = &rt::Service::new("shop", "2024-01-01", &[]);
}

rt::paged_request_fields! { Read, "Token" => token, "Page" => page, }
rt::tolerant_fields! { Sheet, "Token" => token, "Size" => size, "Total" => total, "Text" => text, }
rt::number_paging! {
    Read -> Sheet,
    sent_number: "Page" => page as i64,
    first_number: 1,
    size: ["Size"],
    total: ["Total"],
    sent_token: token,
    token: ["Token"],
}

#[test]
fn each_page_comes_once_by_token_and_by_number() {
    for_both(|setup| {
        let server = Server::plain(|sent| {
            let place = sent.param("Page").or(sent.param("Token"));
            let number: i64 = place.map_or(1, |place| place.parse().unwrap());
            let token = (number < 3).then(|| (number + 1).to_string());
            let text = format!("[{number}]");
            Reply::ok(json!({ "Token": token, "Size": 2, "Total": 5, "Text": text }))
        });
        for page in [None, Some(1)] {
            let first = Read {
                page,
                ..Read::default()
            };
            let pages = setup.client(&server.url()).pages(first);
            let texts = Vec::from_iter(pages.map(|page| page.unwrap().text.unwrap()));
            assert_eq!(texts, ["[1]", "[2]", "[3]"]);
        }
        assert_eq!(server.received().len(), 6);
    });
}
