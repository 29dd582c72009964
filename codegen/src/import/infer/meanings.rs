//! Which error codes mean not found, already exists and throttled.
//!
//! Vendor files list codes unevenly, and services add more. So every product gets the vendor's usual
//! spellings as patterns, and then the codes of its file that say the same in another way.

use acs_runtime::internal::{matches_any, means_not_found};

use crate::import::draft::{DraftMeanings, ProductHints};
use crate::import::report::Losses;
use crate::import::spelling::contains_any;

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

pub(super) fn find(product: &ProductHints, losses: &mut Losses) -> DraftMeanings {
    let owned = |patterns: &[&str]| patterns.iter().map(|&pattern| pattern.into()).collect();
    let mut not_found = NOT_FOUND.to_vec();
    let mut already_exists = ALREADY_EXISTS.to_vec();
    if !product.is_rpc {
        not_found.extend(NOT_FOUND_IN_LOWER_CASE);
        already_exists.extend(ALREADY_EXISTS_IN_LOWER_CASE);
    }
    let mut meanings = DraftMeanings {
        not_found: owned(&not_found),
        already_exists: owned(&already_exists),
        throttled: owned(THROTTLED),
    };
    let can_be_a_pattern = |code: &str| {
        code.chars()
            .all(|c| c.is_alphanumeric() || "._- ".contains(c))
    };
    for (code, messages) in product.messages.iter().filter(|it| can_be_a_pattern(it.0)) {
        let wording = Wording::new(code, messages);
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

/// A code and its messages, as lower-case letters only.
struct Wording {
    code: String,
    messages: Vec<String>,
}

impl Wording {
    fn new(code: &str, messages: &[String]) -> Self {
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
        contains_any(&self.code, parts)
    }

    /// One code can have a different message in each operation, and all must say so.
    fn messages_have(&self, parts: &[&str]) -> bool {
        let says_so = |message: &String| contains_any(message, parts);
        !self.messages.is_empty() && self.messages.iter().all(says_so)
    }
}
