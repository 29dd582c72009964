//! What kind of product a vendor's file describes, and whether it can be called at all.

use super::text;
use crate::read::{Json, Member};

/// Products whose REST API takes no access key under the common signature. Their files do not say so.
const REFUSED: &[(&str, &str)] = &[
    ("airticketopen", OWN_TOKEN),
    ("aligenie", OWN_TOKEN),
    ("hcs-mgw", OWN_GATEWAY),
    ("oss", OWN_GATEWAY),
    ("pds", OWN_GATEWAY),
    ("sls", OWN_GATEWAY),
    ("trafficfxopen", OWN_TOKEN),
];
const OWN_GATEWAY: &str = "it needs its own gateway, which has another signature than ACS3";
const OWN_TOKEN: &str = "it needs its own token, and cannot be called with an access key alone";

/// Products whose real host starts with the caller's account id.
const HOST_PER_ACCOUNT: &[&str] = &["fc-open"];

/// How one operation is called.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// The file says `RPC`. Such files have always been imported, so what they gave must not change.
    Rpc,
    /// The file says something else, but the operation goes to `/` as an RPC call does.
    Pathless,
    Rest,
}

pub(super) struct Product<'a> {
    name: &'a str,
    style: &'a str,
    pub apis: &'a [Member],
}

impl<'a> Product<'a> {
    /// The error is why the file is refused.
    pub(super) fn of(vendor: &'a Json) -> Result<Self, String> {
        let info = |key| text(vendor.get("info")?, key);
        let (Some(name), Some(_), Some(apis)) =
            (info("product"), info("version"), vendor.get("apis"))
        else {
            return Err(
                "not an OpenMeta file: it lacks `info.product`, `info.version` or `apis`".into(),
            );
        };
        let product = Self {
            name,
            style: info("style").unwrap_or_default(),
            apis: apis.members(),
        };
        // Some of these names also have an RPC API, which takes the common signature.
        match REFUSED.iter().find(|(name, _)| product.is_called(name)) {
            Some((_, reason)) if !product.is_rpc() => {
                Err(format!("the product `{name}` cannot be imported: {reason}"))
            }
            _ => Ok(product),
        }
    }

    pub(super) fn is_rpc(&self) -> bool {
        self.style.eq_ignore_ascii_case("RPC")
    }

    pub(super) fn has_a_host_per_account(&self) -> bool {
        !self.is_rpc() && HOST_PER_ACCOUNT.iter().any(|name| self.is_called(name))
    }

    /// `V3`, `FC` and the like say nothing, so there the path decides.
    pub(super) fn style_of(&self, api: &Json) -> Style {
        let has_path = text(api, "path").is_some_and(|path| path != "/");
        if self.is_rpc() {
            Style::Rpc
        } else if has_path || self.style.eq_ignore_ascii_case("ROA") {
            Style::Rest
        } else {
            Style::Pathless
        }
    }

    fn is_called(&self, name: &str) -> bool {
        super::plain(self.name) == super::plain(name)
    }
}
