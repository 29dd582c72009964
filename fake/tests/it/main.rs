//! One test binary, so that the generated types are instantiated once.

mod bad_input;
mod declared;
mod faults;
mod handlers;
mod parameters;
mod policies;
mod raw;
mod signatures;
mod support;
mod vendor_data;
