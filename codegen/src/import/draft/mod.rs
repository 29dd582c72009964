//! The spec while it is being made. It serializes as the spec's files, without the hints.

mod operation;
mod schema;
mod service;

use std::collections::{BTreeMap, BTreeSet};

pub(super) use self::operation::{
    ByNumber, ByToken, Dialect, DraftOperation, DraftPageSize, DraftPagination, DraftSuccessRule,
    Example, OperationHints, Presence, RamResource, RamRow, Root,
};
pub(super) use self::schema::{Schema, SchemaHints, Types, reached};
pub(super) use self::service::{DraftErrorCode, DraftMeanings, DraftService, Hosts};

pub(super) struct Draft {
    pub service: DraftService,
    pub types: Types,
    /// By action.
    pub operations: BTreeMap<String, DraftOperation>,
    pub hints: ProductHints,
}

/// What later stages need to know of the vendor's file.
pub(super) struct ProductHints {
    pub is_rpc: bool,
    /// All that the file has, so that `--only` changes no name.
    pub actions: BTreeSet<String>,
    pub type_names: BTreeSet<String>,
    /// Every error code of the file, with each message that it has there.
    pub messages: BTreeMap<String, Vec<String>>,
    /// How often the imported part of the file lists each error code.
    pub mentions: BTreeMap<String, usize>,
}
