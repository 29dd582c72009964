//! One test binary, so that the generated types are instantiated once.

mod differential;
mod features;
mod outcomes;
mod paging;
mod paging_by_number;
mod paging_client;
mod policy;
mod readings;
mod sending;
mod snapshots;
mod support;
mod vendor_data;
