//! The `acs-codegen` command, run as a user runs it.

mod diagnostics;
mod diff;
mod diff_entries;
mod diff_rest;
mod generate;
mod import;
mod import_infer;
mod import_outcomes;
mod import_paging;
mod import_prose;
mod import_rest;
mod layout;
mod sandbox;
mod update;
