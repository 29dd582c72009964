//! The `http` module, with no generated code.

#![cfg(feature = "http")]

mod replies;
mod signatures;
