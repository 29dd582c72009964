//! The structs and enums inside requests, responses and shared types: which are the same, and what
//! each should be called. `sharing` and `names` both ask here, so they never want one name.

pub(super) mod choice;
pub(super) mod groups;
pub(super) mod phrase;
pub(super) mod survey;
