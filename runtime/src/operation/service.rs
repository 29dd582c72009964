//! A product: its hosts, and what its error codes mean.

/// One version of one product's API. A generated crate has its own, as `SERVICE`.
///
/// ```
/// use acs_runtime::Service;
///
/// const SHOP: Service = Service::new("shop", "2024-01-01", &[]).not_found(&["*.NotFound"]);
/// assert_eq!(SHOP.product, "shop");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Service {
    /// The product's code, such as `ecs`.
    pub product: &'static str,
    /// The API version, such as `2014-05-26`.
    pub api_version: &'static str,
    /// The regions whose hosts the spec lists.
    pub regions: &'static [Region],
    pub(crate) any_region: Region,
    pub(crate) codes: Codes,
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

/// The error codes that differ from product to product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Codes {
    pub not_found: &'static [&'static str],
    pub already_exists: &'static [&'static str],
    pub throttled: &'static [&'static str],
    pub busy: &'static [&'static str],
    pub in_progress: &'static [&'static str],
}

/// For a product that has no generated crate. In a list of codes, `*` matches any text, and a
/// pattern that starts with `!` is an exception to the others.
impl Service {
    /// A product whose codes have their default meanings.
    pub const fn new(
        product: &'static str,
        api_version: &'static str,
        regions: &'static [Region],
    ) -> Self {
        Self {
            product,
            api_version,
            regions,
            any_region: Region::new("*", None, None),
            codes: Codes {
                not_found: &["EntityNotExist*"],
                already_exists: &["EntityAlreadyExist*"],
                throttled: &[],
                busy: &["OperationConflict.Task"],
                in_progress: &[],
            },
        }
    }

    /// The hosts of a global service, which serve every region that `regions` has no host for.
    #[must_use]
    pub const fn global(mut self, public: Option<&'static str>, vpc: Option<&'static str>) -> Self {
        self.any_region.public = public;
        self.any_region.vpc = vpc;
        self
    }

    /// The codes for a thing that does not exist, in place of `EntityNotExist*`.
    #[must_use]
    pub const fn not_found(mut self, codes: &'static [&'static str]) -> Self {
        self.codes.not_found = codes;
        self
    }

    /// The codes for a thing that exists already, in place of `EntityAlreadyExist*`.
    #[must_use]
    pub const fn already_exists(mut self, codes: &'static [&'static str]) -> Self {
        self.codes.already_exists = codes;
        self
    }

    /// The codes for a rate limit, beside those that all products share. An exception, such as
    /// `!*PerDay`, also holds against those and against HTTP 429.
    #[must_use]
    pub const fn throttled(mut self, codes: &'static [&'static str]) -> Self {
        self.codes.throttled = codes;
        self
    }

    /// The codes for a conflict that passes, in place of `OperationConflict.Task`.
    #[must_use]
    pub const fn busy(mut self, codes: &'static [&'static str]) -> Self {
        self.codes.busy = codes;
        self
    }

    /// The codes for an earlier call with the same `ClientToken` that has not ended yet.
    #[must_use]
    pub const fn in_progress(mut self, codes: &'static [&'static str]) -> Self {
        self.codes.in_progress = codes;
        self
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
