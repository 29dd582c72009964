//! Which error codes mean not found, already exists and throttled.
//!
//! Vendor files list codes unevenly, and services add more. So every product gets the vendor's usual
//! spellings as patterns, and then the codes of its file that say the same in another way.

use std::collections::BTreeMap;

use acs_runtime::support::{matches_any, means_not_found};
use serde::Serialize;

use super::product::Product;
use super::{Losses, error_codes};
use crate::read::Json;

const NOT_FOUND: &[&str] = &[
    "*NotFound*",
    "*NotExist*",
    "*NOT_FOUND*",
    "*NOT_EXIST*",
    "*NoSuch*",
];
const ALREADY_EXISTS: &[&str] = &[
    "*AlreadyExist*",
    "*ALREADY_EXIST*",
    "*Name.Exist*",
    "*NameExist*",
    "*Name.Duplicate*",
    "*NameDuplicate*",
];
/// Most are closed at the end, since some products have rules of flow control as resources.
const THROTTLED: &[&str] = &[
    "*Throttled*",
    "*TooManyRequests*",
    "*FlowControl",
    "*FlowLimited",
    "*LimitControl",
    "*LIMIT_CONTROL",
    "*RateLimitExceeded",
];
/// Only products that are not RPC-style also write their codes in lower case.
const NOT_FOUND_IN_LOWER_CASE: &[&str] = &["*not_found*", "*not_exist*", "notFound*", "notExist*"];
const ALREADY_EXISTS_IN_LOWER_CASE: &[&str] = &["*already_exist*", "alreadyExist*"];
/// The runtime knows these of every product.
const ALWAYS_THROTTLED: &[&str] = &["*Throttling*", "FlowControlError"];

/// The `errorMeanings` of `service.json`.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Meanings {
    not_found: Vec<String>,
    already_exists: Vec<String>,
    throttled: Vec<String>,
}

pub(super) fn convert(vendor: &Json, product: &Product<'_>, losses: &mut Losses) -> Meanings {
    let owned = |patterns: &[&str]| patterns.iter().map(|&pattern| pattern.into()).collect();
    let mut not_found = NOT_FOUND.to_vec();
    let mut already_exists = ALREADY_EXISTS.to_vec();
    if !product.is_rpc() {
        not_found.extend(NOT_FOUND_IN_LOWER_CASE);
        already_exists.extend(ALREADY_EXISTS_IN_LOWER_CASE);
    }
    let mut meanings = Meanings {
        not_found: owned(&not_found),
        already_exists: owned(&already_exists),
        throttled: owned(THROTTLED),
    };
    for (code, messages) in messages_by_code(vendor) {
        let wording = Wording::new(code, &messages);
        if wording.says_not_found() {
            if !means_not_found(&["*"], code) {
                let loss =
                    format!("`{code}` does not count as not found: it is about the call itself");
                losses.detail("service", loss);
            } else if !matches_any(&not_found, code) {
                meanings.not_found.push(code.into());
            }
        } else if wording.says_already_exists() {
            if !matches_any(&already_exists, code) {
                meanings.already_exists.push(code.into());
            }
        } else if wording.says_throttled()
            && !matches_any(THROTTLED, code)
            && !matches_any(ALWAYS_THROTTLED, code)
        {
            meanings.throttled.push(code.into());
        }
    }
    meanings
}

/// The codes that can stand as patterns, from the product's list and those of its operations.
fn messages_by_code(vendor: &Json) -> BTreeMap<&str, Vec<&str>> {
    let apis = vendor.get("apis").map_or(&[][..], Json::members);
    let of_operations = apis
        .iter()
        .flat_map(|api| error_codes::of_operation(&api.value));
    let is_plain = |c: char| c.is_alphanumeric() || "._- ".contains(c);

    let mut messages = BTreeMap::<_, Vec<_>>::new();
    for entry in error_codes::of_product(vendor).chain(of_operations) {
        if entry.code.chars().all(is_plain) {
            messages
                .entry(entry.code)
                .or_default()
                .extend(entry.message);
        }
    }
    messages
}

/// A code and its messages, as lower-case letters only.
struct Wording {
    code: String,
    messages: Vec<String>,
}

impl Wording {
    fn new(code: &str, messages: &[&str]) -> Self {
        let letters = |text: &str| {
            text.to_lowercase()
                .replace(|c: char| !c.is_alphabetic(), "")
        };
        Self {
            code: letters(code),
            messages: messages.iter().map(|message| letters(message)).collect(),
        }
    }

    fn says_not_found(&self) -> bool {
        self.code_has(&["notfound", "notexist", "noexist", "nonexist", "nosuch"])
    }

    /// `Exists` alone may be what stands in the way of a deletion, and `Duplicate` a value that the
    /// request has twice. So the message must agree.
    fn says_already_exists(&self) -> bool {
        let is_in_the_way = self.code_has(&["denied", "failed", "forbid", "notallow", "reject"])
            || self.messages_have(&["delet", "remov", "releas"]);
        self.code_has(&["alreadyexist"])
            || self.code_has(&["exist", "duplicat"])
                && self.messages_have(&["alreadyexist", "已存在", "已经存在"])
                && !is_in_the_way
    }

    fn says_throttled(&self) -> bool {
        let phrases = [
            "toofrequent",
            "duetoflowcontrol",
            "underflowcontrol",
            "requestthrottling",
            "ratelimiting",
            "frequencyofrequest",
        ];
        self.messages_have(&phrases) && !self.code_has(&["conflict", "invalid", "missing"])
    }

    fn code_has(&self, parts: &[&str]) -> bool {
        parts.iter().any(|part| self.code.contains(part))
    }

    /// One code can have a different message in each operation, and all must say so.
    fn messages_have(&self, parts: &[&str]) -> bool {
        let says_so = |message: &String| parts.iter().any(|part| message.contains(part));
        !self.messages.is_empty() && self.messages.iter().all(says_so)
    }
}
