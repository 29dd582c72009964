//! The vendor's usual spellings of each meaning. `!` makes an exception.

pub(super) const NOT_FOUND: &[&str] = &[
    "*NotFound*",
    "*NotExist*",
    "*NOT_FOUND*",
    "*NOT_EXIST*",
    "*NoSuch*",
    "*NoExist*",
    "*NO_EXIST*",
    "*NonExist*",
    "*Not.Exist*",
    "*Not.Found*",
];

/// A code that only starts with `Duplicate` is about a value that the request has twice, and so are
/// the exceptions.
pub(super) const ALREADY_EXISTS: &[&str] = &[
    "*AlreadyExist*",
    "*ALREADY_EXIST*",
    "*Name.Exist*",
    "*NameExist*",
    "*Name.Duplicate*",
    "*NameDuplicate*",
    "*HasExisted",
    "*NameRepeat",
    "*NAME_REPEAT",
    "*Duplicate",
    "*Duplicated",
    "*_DUPLICATE",
    "!*Param*Duplicate*",
    "!*TagKey*Duplicate*",
    "!*List.Duplicate*",
    "!*ListDuplicate*",
    "!*ListItemDuplicate*",
];

/// Most are closed at the end, since some products have rules of flow control as resources. The
/// exceptions are quotas, which no retry outlasts.
pub(super) const THROTTLED: &[&str] = &[
    "*Throttled*",
    "*TooManyRequests*",
    "*FlowControl",
    "*FlowLimited",
    "*LimitControl",
    "*LIMIT_CONTROL",
    "*RateLimitExceeded",
    "!*Day*",
    "!*DAY*",
    "!*Daily*",
    "!*DAILY*",
    "!*Week*",
    "!*WEEK*",
    "!*Month*",
    "!*MONTH*",
];

/// The runtime knows these of every product.
pub(super) const ALWAYS_THROTTLED: &[&str] = &["*Throttling*", "FlowControlError"];

/// Most codes with `Conflict` are about parameters, addresses or names, and last. So each of these
/// also names other work.
pub(super) const BUSY: &[&str] = &[
    "OperationConflict.Task",
    "*TaskConflict*",
    "*TASK_CONFLICT*",
    "*OperationConflict",
    "*Operation.Conflict",
    "*ConcurrentModification",
    "*ConcurrentOperation",
    "*ConcurrentRequest",
    "*LastOrderProcessing",
    "*LastRequestProcessing",
    "*OperationBusy",
    "*ServiceBusy",
    "*SystemBusy*",
];

pub(super) const IN_PROGRESS: &[&str] = &[
    "*Idempoten*Processing",
    "*Token*Processing",
    "*TOKEN_PROCESSING",
];

// Only products that are not RPC-style also write their codes in lower case.
pub(super) const NOT_FOUND_IN_LOWER_CASE: &[&str] =
    &["*not_found*", "*not_exist*", "notFound*", "notExist*"];
pub(super) const ALREADY_EXISTS_IN_LOWER_CASE: &[&str] = &["*already_exist*", "alreadyExist*"];
pub(super) const QUOTAS_IN_LOWER_CASE: &[&str] = &["!*daily*", "!*per_day*", "!*month*"];
