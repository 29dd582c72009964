//! The client against servers on loopback.

mod credentials;
mod server;
mod transport;
