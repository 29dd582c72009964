//! What every request knows about its operation.

mod authorization;
mod paging;
mod params;

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use authorization::{AccessLevel, ArnPart, Authorization, Condition, Resource, arn_parts};
pub use paging::{Page, Paged, PagesSeen, PagingError, continuation};
pub use params::Params;

use crate::{Validate, Violations};

/// A request of one operation.
pub trait Operation: Validate + Clone + Debug + Serialize + DeserializeOwned + Send + Sync {
    /// The operation's name on the wire, such as `GetUser`.
    const ACTION: &'static str;

    /// The product that the operation belongs to.
    const SERVICE: &'static Service;

    /// The HTTP method.
    const METHOD: Method = Method::Post;

    /// The operation's row of the RAM table, if the vendor has published one.
    const AUTHORIZATION: Option<Authorization> = None;

    /// The constants above as one value.
    const INFO: OperationInfo = OperationInfo {
        action: Self::ACTION,
        method: Self::METHOD,
        authorization: Self::AUTHORIZATION,
    };

    /// Whether even a piece of a successful reply is unsafe to show.
    #[doc(hidden)]
    const RESPONSE_HOLDS_SECRETS: bool = false;

    /// What the service answers with.
    type Response: Validate + Clone + Debug + Serialize + DeserializeOwned + Send + Sync;

    /// The product's error codes.
    type ErrorCode: AsRef<str> + Clone + Debug + DeserializeOwned + Send + Sync + 'static;

    /// Validates the request and encodes it.
    fn params(&self) -> Result<Params, Violations> {
        self.validate()?;
        let params = self.params_unchecked();
        params.check_unambiguous().map(|()| params)
    }

    /// Encodes the request as it is, for a value that the service accepts and the spec does not.
    fn params_unchecked(&self) -> Params {
        Params::encode(self.view())
    }
}

/// An operation, described at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperationInfo {
    /// The operation's name on the wire.
    pub action: &'static str,
    /// The HTTP method.
    pub method: Method,
    /// Its row of the RAM table, if the vendor has published one.
    pub authorization: Option<Authorization>,
}

impl OperationInfo {
    /// The access level, if the vendor has published one.
    pub fn access_level(&self) -> Option<AccessLevel> {
        self.authorization?.access_level
    }
}

/// The HTTP method of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// `GET`
    Get,
    /// `POST`
    Post,
}

/// One version of one product's API.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Service {
    /// The product's code, such as `ecs`.
    pub product: &'static str,
    /// The API version, such as `2014-05-26`.
    pub api_version: &'static str,
    /// The regions whose hosts the spec lists.
    pub regions: &'static [Region],
}

/// A product's hosts in one region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// The region's id, such as `cn-shanghai`.
    pub id: &'static str,
    /// The host on the internet.
    pub public: Option<&'static str>,
    /// The host inside a VPC.
    pub vpc: Option<&'static str>,
}

#[doc(hidden)]
impl Service {
    pub const fn new(
        product: &'static str,
        api_version: &'static str,
        regions: &'static [Region],
    ) -> Self {
        Self {
            product,
            api_version,
            regions,
        }
    }
}

#[doc(hidden)]
impl Region {
    pub const fn new(
        id: &'static str,
        public: Option<&'static str>,
        vpc: Option<&'static str>,
    ) -> Self {
        Self { id, public, vpc }
    }
}

/// Lets a test reach every request type of a generated tree without listing them.
pub trait OperationVisitor {
    /// Called once for each operation.
    fn visit<O: Operation + 'static>(&mut self);
}
