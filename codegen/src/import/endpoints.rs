//! The product's hosts: those of each region, and the one that serves any.

use std::collections::{BTreeMap, BTreeSet};

use super::{Losses, list, text};
use crate::model::Region;
use crate::read::Json;

/// How the id of a region starts.
const AREAS: [&str; 8] = ["cn-", "ap-", "us-", "eu-", "me-", "na-", "sa-", "rus-"];

/// By network: `public` or `vpc`.
type Hosts = BTreeMap<&'static str, String>;

struct Entry<'a> {
    region: Option<&'a str>,
    hosts: Hosts,
}

pub(super) fn convert(vendor: &Json, losses: &mut Losses) -> BTreeMap<String, Hosts> {
    let entries: Vec<_> = list(vendor, "endpoints").iter().map(entry).collect();
    let global = global_hosts(&entries);
    let mut endpoints = BTreeMap::new();
    for Entry { region, hosts } in entries {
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

fn entry(vendor: &Json) -> Entry<'_> {
    let hosts = [
        (
            "public",
            text(vendor, "public").or(text(vendor, "endpoint")),
        ),
        ("vpc", text(vendor, "vpc")),
    ];
    let hosts = hosts
        .into_iter()
        .filter_map(|(network, host)| Some((network, host?.to_owned())));
    Entry {
        region: text(vendor, "regionId"),
        hosts: hosts.collect(),
    }
}

/// A product with several public hosts keeps each region's data apart, whatever its VPC hosts are.
fn global_hosts(entries: &[Entry<'_>]) -> Hosts {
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
fn global_host<'a>(entries: &'a [Entry<'_>], network: &str) -> Option<&'a String> {
    let listed = || {
        entries
            .iter()
            .filter(|entry| entry.hosts.contains_key(network))
    };
    let host = &listed().next()?.hosts[network];
    let regions: BTreeSet<_> = listed().map(|entry| entry.region).collect();
    // Some files write `public` or `global` in place of a region.
    let is_regional = regions.len() == 1
        && regions.iter().flatten().any(|region| is_region(region))
        && names_a_region(host, &regions);
    let is_the_only = listed().all(|entry| entry.hosts[network] == *host);
    (is_the_only && !is_regional).then_some(host)
}

fn is_region(id: &str) -> bool {
    id.contains('-')
}

fn names_a_region(host: &str, listed: &BTreeSet<Option<&str>>) -> bool {
    let mut labels = host.split('.').skip(1);
    listed.iter().flatten().any(|region| host.contains(region))
        || labels.any(|label| AREAS.iter().any(|area| label.starts_with(area)))
}
