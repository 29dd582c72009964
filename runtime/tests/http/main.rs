//! The `http` module, with no generated crate.

#![cfg(feature = "http")]

mod nesting;
mod replies;
mod rest;
mod secrets;
mod signatures;
