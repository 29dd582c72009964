//! The traits of each released type, and the bounds that generic code relies on. The compiler
//! checks these.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use acs_codegen::{Comparison, Diff, DiffFormat, Import, Output, Spec, StaleFile};
use acs_runtime::http::{
    AccessDeniedDetail, Client, ConfigError, Credentials, Endpoint, RequestError, ResponseError,
};
use acs_runtime::{
    AccessLevel, Authorization, Base64, Condition, DecodeError, Method, Operation, OperationInfo,
    Page, Paged, PagingError, Params, Policy, PolicyError, PolicyLimit, Region, Resource, Rule,
    Scope, Secret, Service, Timestamp, UnknownFields, UnknownValue, Validate, Violation,
    Violations,
};
use cloudsso_types::ErrorCode;
use cloudsso_types::operations::{ListUsersRequest, ListUsersResponse};
use cloudsso_types::types::{User, UserId, UserStatus};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Compiles only if each type has the bounds, and those that all released types have.
macro_rules! assert_bounds {
    ($($name:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn check<T>()
            where
                T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static,
                T: $($bounds)+,
            {
            }
            $(check::<$name>();)+
        };
    };
}

assert_bounds!(Authorization, Condition, Method, OperationInfo, Region, Resource: Copy + Eq);
assert_bounds!(Service, PagingError, PolicyLimit, Comparison, DiffFormat: Copy + Eq);
assert_bounds!(AccessLevel: Copy + Ord + Hash + Display);
assert_bounds!(Rule: Copy + Eq + Hash);
assert_bounds!(Params, UnknownFields, AccessDeniedDetail: Clone + Default + Eq);
assert_bounds!(Scope, Output: Clone + Eq);
assert_bounds!(Policy: Clone + Eq + Display + Serialize);
assert_bounds!(UnknownValue: Clone + Ord + Hash);
assert_bounds!(Client, Credentials, Diff: Clone);
assert_bounds!(Endpoint: Clone + Eq + Display + FromStr<Err = ConfigError>);
assert_bounds!(Spec: Sized);
assert_bounds!(Import, StaleFile: Display);

assert_bounds!(DecodeError, PagingError, PolicyError, Violation, Violations: Error + Clone + Eq);
assert_bounds!(ConfigError, RequestError: Error + Clone + Eq);
assert_bounds!(ResponseError<ErrorCode>, acs_codegen::Error: Error + Clone);
assert_bounds!(DecodeError: serde::de::Error);

assert_bounds!(Base64, Timestamp, UserId: Ord + Hash + Display + AsRef<str> + Validate);
assert_bounds!(UserStatus, ErrorCode: Eq + Hash + Display + AsRef<str> + Validate);
assert_bounds!(Base64, Timestamp, UserId, UserStatus, ErrorCode: FromStr<Err = Violations>);
assert_bounds!(Base64, Timestamp, UserId, UserStatus, Secret: Clone + Serialize + DeserializeOwned);
assert_bounds!(Secret: Eq + From<String> + Validate);
assert_bounds!(User, ListUsersResponse: Clone + Default + PartialEq + Serialize + DeserializeOwned);
assert_bounds!(ListUsersResponse: Page<Item = User>);
assert_bounds!(ListUsersRequest: Paged<Response = ListUsersResponse, ErrorCode = ErrorCode> + PartialEq);

/// What `Operation` alone promises to generic code.
const fn operation_implies<O: Operation>() {
    const fn model<T: Validate + Clone + Debug + Serialize + DeserializeOwned + Send + Sync>() {}
    const fn code<T: AsRef<str> + Clone + Debug + DeserializeOwned + Send + Sync + 'static>() {}
    model::<O>();
    model::<O::Response>();
    code::<O::ErrorCode>();
}

const _: () = operation_implies::<ListUsersRequest>();
