//! A made-up REST product, declared with the macros that generated code calls. The client's tests
//! use it too.

#![allow(dead_code, reason = "each test binary uses a part")]

use std::collections::BTreeMap;

use acs_runtime::support as rt;
use serde_json::Value;

pub const SHOP: rt::Service = rt::Service::new("shop", "2024-01-01", &[]).not_found(&["*NotFound"]);

macro_rules! request {
    ($name:ident -> $response:ident { $($field:ident: $type:ty),* } $($constant:item)*) => {
        #[derive(Clone, Debug, Default)]
        pub struct $name { $(pub $field: $type),* }

        impl rt::Operation for $name {
            type Response = $response;
            type ErrorCode = String;
            const ACTION: &str = stringify!($name);
            const SERVICE: &rt::Service = &SHOP;
            $($constant)*
        }
    };
}

macro_rules! tolerant {
    ($name:ident { $($wire:literal => $field:ident $(.$option:ident())*: $type:ty),* }) => {
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct $name { $(pub $field: $type,)* pub unknown_fields: rt::UnknownFields }

        rt::tolerant_fields! { $name, $($wire => $field $(.$option())*,)* }
    };
}

tolerant!(Crate {
    "name" => name: Option<String>,
    "pin" => pin: Option<rt::Secret>,
    "extra" => extra: Option<Value>,
    "clientToken" => client_token: Option<String>
});
tolerant!(Stored {
    "name" => name: Option<String>,
    "x-count" => count.header(): Option<i64>,
    "x-tags" => tags.header(): Vec<i64>
});
request!(PutCrate -> Stored {
        shelf: String, key: Option<rt::Secret>, note: Option<String>, trace: Option<String>,
        labels: Vec<String>, body: Option<Crate>
    }
    const METHOD: rt::Method = rt::Method::Put;
    const PATH: Option<&str> = Some("/shelves/{shelf}/crate/");
    rt::authorization! {
        action: "shop:PutCrate",
        access_level: Write,
        resource: "Shelf" => "acs:shop:{#regionId}:{#accountId}:shelf/{#shelf}",
    }
);
rt::request_fields! {
    PutCrate,
    required "shelf" => shelf.path(),
    "X-Key" => key.header(),
    "X-Note" => note.header(),
    "X-Acs-Trace" => trace.header(),
    "X-Labels" => labels.json().header(),
    "body" => body.body().send_empty(),
}

tolerant!(Nothing { "x-id" => id.header(): Option<String> });
request!(DropCrates -> Nothing { place: String, token: Option<String>, names: Vec<String> }
    const METHOD: rt::Method = rt::Method::Delete;
    const PATH: Option<&str> = Some("/{place*}");
    const IGNORES_BODY: bool = true;
);
rt::request_fields! {
    DropCrates,
    required "place" => place.path_with_slashes(),
    "clientToken" => token.header(),
    "names" => names.body().send_empty(),
}

tolerant!(Output { "body" => body.body(): Option<rt::Bytes> });
request!(Invoke -> Output { body: Option<rt::Bytes> }
    const PATH: Option<&str> = Some("/invoke");
);
rt::request_fields! { Invoke, "body" => body.body(), }

tolerant!(Text { "body" => body.body(): Option<String> });
request!(Echo -> Text { authorization: Option<String>, mode: Option<String>, body: Option<String> }
    const PATH: Option<&str> = Some("/echo");
    const IS_ANONYMOUS: bool = true;
);
rt::request_fields! {
    Echo,
    "Authorization" => authorization.header(),
    "mode" => mode,
    "body" => body.body(),
}

tolerant!(AnyJson { "body" => body.body(): Option<Value> });
request!(Relay -> AnyJson { body: Option<Value> });
rt::request_fields! { Relay, "body" => body.body(), }

tolerant!(Crates { "body" => body.body(): Vec<Crate> });
request!(ListCrates -> Crates {}
    const METHOD: rt::Method = rt::Method::Get;
    const PATH: Option<&str> = Some("/crates");
    const IS_READ: bool = true;
);
rt::request_fields! { ListCrates, }

tolerant!(Stock { "body" => body.body(): Option<BTreeMap<String, i64>> });
request!(CountStock -> Stock { site: Option<String> }
    const PATH: Option<&str> = Some("/stock");
);
rt::request_fields! { CountStock, "Site" => site.form(), }

tolerant!(Query {
    "text" => text: Option<String>,
    "extra" => extra: Option<Value>,
    "next" => next: Option<String>,
    "page" => page: Option<i64>,
    "size" => size: Option<i64>
});
tolerant!(Found { "names" => names: Vec<String>, "next" => next: Option<String> });
request!(Search -> Found { body: Option<Query>, pages_seen: rt::PagesSeen }
    const PATH: Option<&str> = Some("/search");
    const IS_READ: bool = true;
);
rt::strict_fields! { Search, is_request: true, hidden: pages_seen, "body" => body.body(), }
rt::token_paging! {
    Search -> Found,
    sent_token: "next",
    page_size: ("size", 50),
    token: ["next"],
    items: ["names"] => names as String,
}

tolerant!(Names { "body" => body.body(): Vec<String>, "x-total" => total.header(): Option<i64> });
request!(Browse -> Names { body: Option<Query>, pages_seen: rt::PagesSeen }
    const PATH: Option<&str> = Some("/browse");
    const IS_READ: bool = true;
);
rt::strict_fields! { Browse, is_request: true, hidden: pages_seen, "body" => body.body(), }
rt::number_paging! {
    Browse -> Names,
    sent_number: "page",
    first_number: 1,
    total: ["x-total"],
    page_size: ("size", 2),
    items: ["body"] => body as String,
}

pub fn put_crate(shelf: &str) -> PutCrate {
    PutCrate {
        shelf: shelf.into(),
        ..PutCrate::default()
    }
}

pub fn drop_crates(place: &str) -> DropCrates {
    DropCrates {
        place: place.into(),
        ..DropCrates::default()
    }
}
