//! Fields that a spec names by a dotted path, such as `Instances.Instance`.

use std::fmt;

use super::Field;

/// Both names of a field.
#[derive(Clone)]
pub(crate) struct FieldName {
    pub wire: String,
    pub name: String,
    pub reads_as_list: bool,
}

/// The way from a struct to a field inside it. It displays as wire names with dots between them.
#[derive(Clone)]
pub(crate) struct FieldPath {
    /// The fields on the way, outermost first. Each holds a struct.
    pub outer: Vec<FieldName>,
    pub last: FieldName,
}

impl From<&Field> for FieldName {
    fn from(field: &Field) -> Self {
        Self {
            wire: field.wire.clone(),
            name: field.name.clone(),
            reads_as_list: field.reads_as_list,
        }
    }
}

impl FieldPath {
    /// The fields that Rust code goes through to a list. A struct that reads as one is the last.
    pub(crate) fn steps_to_list(&self) -> impl Iterator<Item = &FieldName> {
        let is_wrapped = self.outer.last().is_some_and(|step| step.reads_as_list);
        self.outer.iter().chain((!is_wrapped).then_some(&self.last))
    }

    pub(crate) fn is_nested(&self) -> bool {
        !self.outer.is_empty()
    }

    /// Every field of the path, outermost first.
    pub(crate) fn steps(&self) -> impl Iterator<Item = &FieldName> {
        self.outer.iter().chain([&self.last])
    }
}

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for step in &self.outer {
            write!(f, "{}.", step.wire)?;
        }
        f.write_str(&self.last.wire)
    }
}
