//! What to do next: send again, ask for another page, poll once more.
//!
//! Nothing here does I/O or sleeps. The blocking and the async client are loops around it.

mod attempts;
mod calls;
mod pages;
mod polls;
mod retry;

pub(crate) use attempts::{AfterAttempt, Attempts, ReadReply};
pub(crate) use calls::{call_of, read_with_head};
pub(crate) use pages::{Fetched, Item, Pager, into_items};
pub use polls::WaitPolicy;
pub(crate) use polls::{POLLS_AT_ONCE, Polls, by_waiter, until};
pub use retry::RetryPolicy;
