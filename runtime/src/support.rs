//! What generated code and the generator call. Not for use by hand.
//!
//! Committed code calls it, so a name here never goes away. Each is listed: with a glob, a new export
//! elsewhere could make one ambiguous.

pub use {jiff, serde};

pub use crate::decode::{Decode, RecordSlot, Slot, TextSlot, deserialize, field_of, kind_of};
pub use crate::description::{Description, Field, Kind};
#[cfg(feature = "http")]
pub use crate::http;
pub use crate::model::{
    Absence, Data, FieldVisitor, Fields, InOrder, Named, Text, WireEnum, decode_base64,
    encode_base64, first_broken, format_time, inspect_record, missing, parse_time, parsed,
};
pub use crate::operation::{
    ArnPart, OperationVisitor, PageNumbers, PagePaths, PagesSeen, arn_parts, with_page_in_body,
};
pub use crate::operation::{SuccessRule, Verdict, matches_any, means_not_found};
pub use crate::policy::{kinds_of_call, resources_of};
pub use crate::released::{
    Derived, NoRequest, Reader, Record, Role, Tolerant, Visitor, blank_derived, continuation,
    describe_derived, describe_tolerant, field, list_field, unpack, visit_record,
};
pub use crate::rules::Check::{
    AtMost, Closed, ExclusiveMaximum, ExclusiveMinimum, Explained, If, IsBase64, IsDateTime,
    IsInt32, IsJson, IsUri, Items, Matches, MaxItems, MaxLength, Maximum, Member, MinItems,
    MinLength, Minimum, Needs, Not, OneOf, Required, SameAs, Values,
};
pub use crate::rules::Literal::{Bool, Float, Int, Str};
pub use crate::rules::{
    Check, Checked, Checks, Inspector, Literal, Pattern, check_header_value, check_path_value,
    check_path_with_slashes, code_span, is_reserved_header, is_time_with_or_without_seconds,
};
pub use crate::view::{Path, View};
pub use crate::{
    AccessLevel, Authorization, Base64, Bytes, Condition, DecodeError, Method, Operation,
    OperationInfo, Page, Paged, PagingError, Params, Policy, PolicyError, PolicyLimit, Region,
    Resource, Rule, Scope, Secret, Service, Timestamp, UnknownFields, UnknownValue, Validate,
    Violation, Violations, WaitState, Waitable, Waiter, from_json,
};
pub use crate::{
    authorization, base64_impls, enum_impls, enum_values, model_impls, newtype_impls,
    number_paging, paged_request_fields, parse_impls, readable_impls, record_impls, request_fields,
    secret_impls, secret_type, strict_fields, text_impls, text_type, timestamp_impls, token_paging,
    tolerant_fields, tolerant_impls, widening_impls,
};
