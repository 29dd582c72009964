//! What kind of product a vendor's file describes, whether it can be called at all, and
//! which part of it is imported.

use std::collections::{BTreeMap, BTreeSet};

use super::lenient::{map, text};
use super::schema::referred_name;
use crate::import::draft::Dialect;
use crate::import::spelling::folded;
use crate::read::{Json, Member};
use crate::report::suggest;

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

pub(super) struct Product<'a> {
    pub json: &'a Json,
    pub name: &'a str,
    pub version: &'a str,
    style: &'a str,
    pub apis: &'a [Member],
    pub types: &'a [Member],
}

/// The part of a product that is imported.
pub(super) struct Selection<'a> {
    pub is_whole: bool,
    pub apis: Vec<&'a Member>,
    pub types: Vec<&'a Member>,
}

impl<'a> Product<'a> {
    /// The error is why the file is refused.
    pub(super) fn of(vendor: &'a Json) -> Result<Self, String> {
        let info = |key| text(vendor.get("info")?, key);
        let (Some(name), Some(version), Some(apis)) =
            (info("product"), info("version"), vendor.get("apis"))
        else {
            return Err(
                "not an OpenMeta file: it lacks `info.product`, `info.version` or `apis`".into(),
            );
        };
        let product = Self {
            json: vendor,
            name,
            version,
            style: info("style").unwrap_or_default(),
            apis: apis.members(),
            types: vendor
                .get("components")
                .map_or(&[], |it| map(it, "schemas")),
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
    pub(super) fn dialect_of(&self, api: &Json) -> Dialect {
        let has_path = text(api, "path").is_some_and(|path| path != "/");
        if self.is_rpc() {
            Dialect::Rpc
        } else if has_path || self.style.eq_ignore_ascii_case("ROA") {
            Dialect::Rest
        } else {
            Dialect::Pathless
        }
    }

    /// All of it, or `only` these actions with their types. The error names one that the file lacks.
    pub(super) fn select(&self, only: Option<&BTreeSet<String>>) -> Result<Selection<'a>, String> {
        let actions = BTreeSet::from_iter(self.apis.iter().map(|api| api.key.as_str()));
        if let Some(unknown) =
            (only.into_iter().flatten()).find(|it| !actions.contains(it.as_str()))
        {
            let hint = suggest(unknown, actions.iter().copied());
            return Err(format!("the file has no operation `{unknown}`; {hint}"));
        }
        let is_kept = |api: &&Member| only.is_none_or(|only| only.contains(&api.key));
        let apis = Vec::from_iter(self.apis.iter().filter(is_kept));
        Ok(Selection {
            is_whole: only.is_none(),
            types: only.map_or_else(|| self.types.iter().collect(), |_| self.types_of(&apis)),
            apis,
        })
    }

    fn types_of(&self, apis: &[&'a Member]) -> Vec<&'a Member> {
        let mut unused = BTreeMap::from_iter(self.types.iter().map(|it| (it.key.as_str(), it)));
        let mut used = Vec::new();
        let mut pending = Vec::from_iter(apis.iter().map(|api| &api.value));
        while let Some(json) = pending.pop() {
            let name = text(json, "$ref").and_then(referred_name);
            if let Some(shared) = name.and_then(|name| unused.remove(name)) {
                used.push(shared);
                pending.push(&shared.value);
            }
            pending.extend(json.items());
            pending.extend(json.members().iter().map(|member| &member.value));
        }
        used
    }

    fn is_called(&self, name: &str) -> bool {
        folded(self.name) == folded(name)
    }
}
