//! The second stage: what the vendor's file does not state, from its names, examples and prose.
//!
//! Each module is one kind of guess. It reads the draft and its hints, and reports its doubts.

mod arn_values;
mod empty_lists;
mod examples;
mod meanings;
mod pagination;
mod prose;
mod reads;
mod secrets;
mod success;
mod types;

pub(super) use self::types::withdraw_false_enums;
use super::draft::Draft;
use super::options::ImportOptions;
use super::report::Losses;

pub(super) fn apply(draft: &mut Draft, options: &ImportOptions, losses: &mut Losses) {
    draft.service.error_meanings = meanings::find(&draft.hints, losses);
    for operation in draft.operations.values_mut() {
        operation.is_read = reads::is_read(operation);
        reads::correct_level(operation, losses);
        operation.pagination = pagination::find(operation, &draft.types, losses);
        operation.success = success::find(operation, &draft.types, losses);
        arn_values::fill(operation);
    }
    empty_lists::keep(draft);
    secrets::find(draft);
    if options.infer {
        types::refine(draft);
    }
    examples::carry(draft, losses);
    secrets::report_unmarked(draft, losses);
}
