//! A product's authorization table, as the lint and the survey read it.

mod overlap;
mod template;

use std::collections::BTreeSet;

use acs_runtime::{Authorization, OperationInfo};

use template::skeleton;
pub(crate) use template::{Ids, Template, is_id};

pub(crate) struct Table<'a> {
    operations: &'a [OperationInfo],
    /// What comes before the colon in the actions of the rows.
    pub services: BTreeSet<&'static str>,
    skeletons: BTreeSet<String>,
}

impl<'a> Table<'a> {
    pub fn new(operations: &'a [OperationInfo]) -> Self {
        let rows = || operations.iter().filter_map(|info| info.authorization);
        let services = rows().filter_map(|row| Some(row.action.split_once(':')?.0));
        let resources = rows().flat_map(|row| row.resources);
        Self {
            operations,
            services: services.collect(),
            skeletons: resources.map(|resource| skeleton(resource.arn)).collect(),
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = Authorization> {
        self.operations.iter().filter_map(|info| info.authorization)
    }

    /// The operation's action. Without a row it is unknown, and these are the likely ones.
    pub fn actions_of(&self, operation: &OperationInfo) -> Vec<String> {
        let named_alike = |service| format!("{service}:{}", operation.action);
        match operation.authorization {
            Some(row) => vec![row.action.to_owned()],
            None => self.services.iter().map(named_alike).collect(),
        }
    }

    pub fn template(&self, arn: &'static str) -> Template {
        let below = format!("{}/", skeleton(arn));
        let is_parent = self.skeletons.iter().any(|other| other.starts_with(&below));
        Template::new(arn, is_parent)
    }
}
