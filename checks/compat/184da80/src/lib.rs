//! What users of the second release have: their specs, and the code that they generated from them.
//!
//! The tests are programs written against that release. If one stops compiling or fails, mend the
//! product and leave the test alone. `docs/maintaining.md` has the details.

/// The released command's output for `specs/`. It calls all of `acs_runtime::support` that the
/// released generator can.
#[rustfmt::skip]
pub mod frozen {
    pub mod always;
    pub mod authorization;
    pub mod calling;
    pub mod collections;
    pub mod combined;
    pub mod conversions;
    pub mod deprecation;
    pub mod encoding;
    pub mod enums;
    pub mod formats;
    pub mod names;
    pub mod outcomes;
    pub mod paging;
    pub mod pinning;
    pub mod readings;
    pub mod recursion;
    pub mod rest;
    pub mod rules;
    pub mod secrets;
    pub mod service;
    pub mod sharing;
}

/// Today's output for the same specs.
pub mod regenerated {
    include!(concat!(env!("OUT_DIR"), "/modules.rs"));
}
