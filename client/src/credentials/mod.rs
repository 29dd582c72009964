//! Finds the key that signs requests, and keeps it fresh.
//!
//! A [`Provider`] caches the key of one of four things: fixed [`Credentials`], the [`Chain`] of
//! standard places, a [`Source`] of your own, or a [`Role`] that is assumed with any of these.

// `chain` picks a place. `config_json` and `ini` turn a profile into a `recipe`, which the modules
// for each kind of source carry out. All are async code, written once: `io` makes them block.
mod cache;
mod chain;
mod config_json;
mod context;
mod ecs;
mod error;
mod fetcher;
mod fields;
mod file;
mod ini;
mod io;
mod key;
mod login;
mod process;
mod provider;
mod recipe;
mod reply;
mod role;
mod sts;
mod uri;
mod variables;

pub use acs_runtime::http::Credentials;
pub use chain::Chain;
pub use error::CredentialsError;
pub(crate) use fetcher::{AnyTransport, Fetcher};
pub use key::{Key, Source};
pub use provider::Provider;
pub use role::Role;

type Result<T, E = CredentialsError> = std::result::Result<T, E>;
