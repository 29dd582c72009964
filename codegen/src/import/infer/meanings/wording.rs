//! What one listed code says of itself, by its words and its messages.

use heck::ToSnakeCase;

use crate::import::spelling::contains_any;

pub(super) enum Meaning {
    NotFound,
    AlreadyExists,
    /// A duplicate within the request, and not of anything stored.
    TwiceInRequest,
    /// An earlier call with the same token has not ended.
    InProgress,
    PassingConflict,
    LastingConflict,
    /// A limit for a day or longer.
    Quota,
    Throttled,
}

/// The gateway's own, which stay rate limits whatever one operation's message says.
const OF_THE_GATEWAY: &[&str] = &["throttling", "throttlingapi", "throttlinguser"];

const EXISTS_ALREADY: &[&str] = &["alreadyexist", "已存在", "已经存在"];
const TWICE_IN_REQUEST: &[&str] = &[
    "containduplicate",
    "containsduplicate",
    "inrequest",
    "intherequest",
    "inthelist",
];
const CONFLICTS: &[&str] = &["busy", "concurrent", "conflict", "inprogress", "processing"];
const PASSES: &[&str] = &[
    "againlater",
    "trylater",
    "pleasewait",
    "previousrequest",
    "isbusy",
    "isprocessing",
    "concurrentmodification",
    "toofrequent",
    "稍后",
];
const LASTS: &[&str] = &[
    "overlap",
    "cidr",
    "specifiedatthesametime",
    "mutuallyexclusive",
    "alreadyexist",
];
const PERIODS_IN_CODES: &[&str] = &["day", "daily", "week", "weekly", "month", "monthly"];
const PERIODS_IN_MESSAGES: &[&str] = &[
    "daily",
    "perday",
    "oftheday",
    "fortheday",
    "today",
    "tomorrow",
    "month",
    "每天",
    "每日",
    "当天",
    "当日",
    "今日",
    "每月",
    "本月",
];
const LIMITS: &[&str] = &["exceed", "limit", "quota", "reached", "toomany", "超", "限"];
const TOO_FAST: &[&str] = &[
    "toofrequent",
    "duetoflowcontrol",
    "underflowcontrol",
    "requestthrottling",
    "ratelimiting",
    "frequencyofrequest",
    "太频繁",
    "过于频繁",
];

/// A code and its messages, as lower-case letters only.
pub(super) struct Wording {
    code: String,
    messages: Vec<String>,
    code_names_a_period: bool,
}

impl Wording {
    pub(super) fn new(code: &str, messages: &[String]) -> Self {
        let letters = |text: &str| {
            text.replace("%s", "")
                .to_lowercase()
                .replace(|c: char| !c.is_alphabetic(), "")
        };
        let messages = messages.iter().map(|message| letters(message));
        let words = code.to_snake_case();
        Self {
            code: letters(code),
            messages: messages.filter(|message| !message.is_empty()).collect(),
            code_names_a_period: (words.split('_')).any(|word| PERIODS_IN_CODES.contains(&word)),
        }
    }

    pub(super) fn meaning(&self) -> Option<Meaning> {
        let is_conflict = self.code_has(CONFLICTS);
        Some(if self.says_not_found() {
            Meaning::NotFound
        } else if self.code_has(&["duplicat"]) && self.messages_have(TWICE_IN_REQUEST) {
            Meaning::TwiceInRequest
        } else if self.says_already_exists() {
            Meaning::AlreadyExists
        } else if self.says_in_progress() {
            Meaning::InProgress
        } else if self.says_quota() {
            Meaning::Quota
        } else if is_conflict && self.messages_have(LASTS) {
            Meaning::LastingConflict
        } else if is_conflict && self.says_it_passes() {
            Meaning::PassingConflict
        } else if self.says_throttled() {
            Meaning::Throttled
        } else {
            return None;
        })
    }

    fn says_not_found(&self) -> bool {
        self.code_has(&["notfound", "notfind", "notexist", "nonexist", "nosuch"])
            || self.code_has(&["noexist"]) && !self.messages_have(EXISTS_ALREADY)
    }

    /// `Exists` alone may be what stands in the way of a deletion, and `Duplicate` a value that the
    /// request has twice. So the message must agree.
    fn says_already_exists(&self) -> bool {
        let is_in_the_way = self.code_has(&["denied", "failed", "forbid", "notallow", "reject"])
            || self.messages_have(&["delet", "remov", "releas"]);
        self.code_has(&["alreadyexist", "nameduplicate"])
            || self.code_has(&["exist", "duplicat"])
                && self.messages_have(EXISTS_ALREADY)
                && !is_in_the_way
    }

    fn says_in_progress(&self) -> bool {
        self.code_has(&["idempoten", "token"]) && self.code_has(&["processing", "inprogress"])
    }

    fn says_quota(&self) -> bool {
        let names_a_period = self.code_names_a_period || self.messages_have(PERIODS_IN_MESSAGES);
        let is_limit = self.messages_have(LIMITS) || self.messages_have(TOO_FAST);
        names_a_period && is_limit && !OF_THE_GATEWAY.contains(&self.code.as_str())
    }

    /// What stands in the way of a deletion goes only when someone removes it.
    fn says_it_passes(&self) -> bool {
        self.messages_have(PASSES) && !self.code_has(&["deleteconflict", "quota"])
    }

    fn says_throttled(&self) -> bool {
        self.messages_have(TOO_FAST) && !self.code_has(&["conflict", "invalid", "missing"])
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
