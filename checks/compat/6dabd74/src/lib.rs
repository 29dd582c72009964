//! What users of the first release have: their specs, and the code that they generated from them.
//!
//! The tests are programs written against that release. If one stops compiling or fails, mend the
//! product and leave the test alone. `docs/maintaining.md` has the details.

/// The released command's output for `specs/`. It calls all of `acs_runtime::support` that the
/// released generator can.
#[rustfmt::skip]
pub mod frozen {
    pub mod cloudsso;
    pub mod empty;
    pub mod features;
}

/// Today's output for the same specs.
pub mod regenerated {
    include!(concat!(env!("OUT_DIR"), "/modules.rs"));
}
