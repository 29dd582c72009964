//! What generated code and the generator call. Not for use by hand.
//!
//! Committed code calls it, so a name here never goes away. Each is listed: with a glob, a new export
//! elsewhere could make one ambiguous.

pub use {jiff, serde};

pub use crate::decode::{Reader, Tolerant, read_tolerant, unpack};
#[cfg(feature = "http")]
pub use crate::http;
pub use crate::model::{
    Data, Named, Record, Text, Visitor, WireEnum, decode_base64, encode_base64, field, format_time,
    list_field, parse_time,
};
pub use crate::operation::{ArnPart, OperationVisitor, PagesSeen, arn_parts, continuation};
pub use crate::rules::Check::{
    AtMost, Closed, ExclusiveMaximum, ExclusiveMinimum, Explained, If, IsBase64, IsDateTime,
    IsInt32, IsJson, IsUri, Items, Matches, MaxItems, MaxLength, Maximum, Member, MinItems,
    MinLength, Minimum, Needs, Not, OneOf, Required, SameAs, Values,
};
pub use crate::rules::Literal::{Bool, Float, Int, Str};
pub use crate::rules::{
    Check, Checked, Checks, Inspector, Literal, Pattern, code_span, first_broken, parsed,
};
pub use crate::view::{Path, View};
pub use crate::{
    AccessLevel, Authorization, Base64, Condition, DecodeError, Method, Operation, OperationInfo,
    Page, Paged, PagingError, Params, Policy, PolicyError, PolicyLimit, Region, Resource, Rule,
    Scope, Secret, Service, Timestamp, UnknownFields, UnknownValue, Validate, Violation,
    Violations, WaitState, Waitable, Waiter, from_json,
};
pub use crate::{
    base64_impls, enum_impls, model_impls, newtype_impls, parse_impls, readable_impls,
    record_impls, secret_impls, text_impls, timestamp_impls, tolerant_impls, widening_impls,
};
