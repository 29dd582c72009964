//! The tests of `acs-ram`.

mod compare;
mod conditions;
mod evaluate;
mod matching;
mod parse;
mod support;
mod typed_requests;
mod vendor_data;
