//! The client against servers on loopback.

mod both;
mod calls;
mod credentials;
mod crowd;
mod deadlines;
mod log;
mod meanings;
mod paging;
mod rest;
mod retries;
mod server;
mod transport;
mod waiting;
mod whole_pages;
