//! Tests on made-up files. `../data/make.sh` makes the certificates.

mod certificates;
mod checks;
mod metadata;
mod mutations;
mod odd;
mod providers;
mod refusals;
mod rotation;
mod support;
mod upload;
mod vendor_data;
