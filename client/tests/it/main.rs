//! The client against servers on loopback.

mod server;
mod transport;
