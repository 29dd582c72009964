//! The service's side of the wire, for `acs-fake`: reading a request, and writing a reply. Not for
//! use by hand.

mod mistake;
mod reply;
mod request;
mod route;
mod unflatten;

pub use super::layout::http_method;
pub use mistake::{Mistake, MistakeKind};
pub use reply::{check_reply, write_reply};
pub use request::{Arrived, client_token, read_request};
pub use route::match_path;
