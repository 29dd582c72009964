//! The product's hosts: those of each region, and the one that serves any.

use std::collections::{BTreeMap, BTreeSet};

use super::lenient::{list, text};
use super::product::Product;
use crate::import::draft::Hosts;
use crate::import::report::Losses;
use crate::model::Region;
use crate::read::Json;

/// How the id of a region starts.
const AREAS: [&str; 8] = ["cn-", "ap-", "us-", "eu-", "me-", "na-", "sa-", "rus-"];

struct Endpoint<'a> {
    region: Option<&'a str>,
    hosts: Hosts,
}

pub(super) fn read(product: &Product<'_>, losses: &mut Losses) -> BTreeMap<String, Hosts> {
    if product.has_a_host_per_account() {
        let loss =
            "dropped the endpoints: the host holds your account id, so give it to the client";
        losses.detail("service", loss);
        return BTreeMap::new();
    }
    let entries = Vec::from_iter(list(product.json, "endpoints").iter().map(endpoint));
    let global = global_hosts(&entries);
    let mut endpoints = BTreeMap::new();
    for Endpoint { region, hosts } in entries {
        match region {
            Some(_) if hosts.is_empty() => {}
            Some(region) => drop(endpoints.insert(region.to_owned(), hosts)),
            None => {
                let is_lost = |host: &&String| !global.values().any(|kept| kept == *host);
                if let Some(host) = hosts.values().find(is_lost) {
                    let loss = format!("dropped the endpoint `{host}`: it names no region");
                    losses.detail("service", loss);
                }
            }
        }
    }
    if !global.is_empty() {
        endpoints.insert(Region::ANY.to_owned(), global);
    }
    endpoints
}

fn endpoint(vendor: &Json) -> Endpoint<'_> {
    let public = text(vendor, "public").or(text(vendor, "endpoint"));
    let hosts = [("public", public), ("vpc", text(vendor, "vpc"))].into_iter();
    let hosts = hosts.filter_map(|(network, host)| Some((network, host?.to_owned())));
    Endpoint {
        region: text(vendor, "regionId"),
        hosts: hosts.collect(),
    }
}

/// A product with several public hosts keeps each region's data apart, whatever its VPC hosts are.
fn global_hosts(entries: &[Endpoint<'_>]) -> Hosts {
    let has_public = entries
        .iter()
        .any(|entry| entry.hosts.contains_key("public"));
    if has_public && global_host(entries, "public").is_none() {
        return Hosts::new();
    }
    let host = |network| Some((network, global_host(entries, network)?.clone()));
    ["public", "vpc"].into_iter().filter_map(host).collect()
}

/// The only host on `network`, unless that is because the product is in only one region.
fn global_host<'a>(entries: &'a [Endpoint<'_>], network: &str) -> Option<&'a String> {
    let listed = Vec::from_iter(entries.iter().filter(|it| it.hosts.contains_key(network)));
    let host = &listed.first()?.hosts[network];
    let regions = BTreeSet::from_iter(listed.iter().map(|entry| entry.region));
    // Some files write `public` or `global` in place of a region.
    let is_regional = regions.len() == 1
        && regions.iter().flatten().any(|region| region.contains('-'))
        && names_a_region(host, &regions);
    let is_the_only = listed.iter().all(|entry| entry.hosts[network] == *host);
    (is_the_only && !is_regional).then_some(host)
}

fn names_a_region(host: &str, listed: &BTreeSet<Option<&str>>) -> bool {
    let mut labels = host.split('.').skip(1);
    listed.iter().flatten().any(|region| host.contains(region))
        || labels.any(|label| AREAS.iter().any(|area| label.starts_with(area)))
}
