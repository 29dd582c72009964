//! What a listing asks for.

use std::hash::Hash;

use cloudsso_types::types::{
    AccessConfigurationId, AccountId, GroupId, PrincipalId, PrincipalType, ProvisionType,
    ProvisioningStatus, StatusNotification, Tag, TaskStatus, TaskType, UserId, UserStatus,
};

use crate::errors::{Reply, invalid};

/// One value that a listing can filter by.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Facet {
    AccessConfiguration(AccessConfigurationId),
    Account(AccountId),
    Group(GroupId),
    Notification(StatusNotification),
    Principal(PrincipalType, PrincipalId),
    ProvisionType(ProvisionType),
    ProvisioningStatus(ProvisioningStatus),
    TaskStatus(TaskStatus),
    TaskType(TaskType),
    User(UserId),
    UserStatus(UserStatus),
}

impl Facet {
    pub fn configuration(id: &Option<AccessConfigurationId>) -> Option<Self> {
        id.clone().map(Self::AccessConfiguration)
    }

    pub fn principal(kind: &Option<PrincipalType>, id: &Option<PrincipalId>) -> Option<Self> {
        Some(Self::Principal(kind.clone()?, id.clone()?))
    }
}

/// A tag to look for. Without a value it matches every value of its key, and the reverse.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TagPattern {
    pub key: Option<String>,
    pub value: Option<String>,
}

/// Which names to keep. The texts are in lower case.
#[derive(Clone, Debug, Hash)]
pub(crate) enum Names {
    EqualTo(String),
    StartingWith(String),
    AtLeast(String),
}

impl Names {
    pub fn equal_to(name: &str) -> Self {
        Self::EqualTo(name.to_lowercase())
    }

    pub fn at_least(name: &str) -> Self {
        Self::AtLeast(name.to_lowercase())
    }

    pub(super) fn lowest(&self) -> &str {
        let (Self::EqualTo(text) | Self::StartingWith(text) | Self::AtLeast(text)) = self;
        text
    }

    pub(super) fn matches(&self, name: &str) -> bool {
        match self {
            Self::EqualTo(text) => name == text,
            Self::StartingWith(text) => name.starts_with(text),
            Self::AtLeast(text) => name >= text.as_str(),
        }
    }
}

/// Conditions that must all hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Query {
    /// Sorted, as the index keeps them.
    pub(super) facets: Vec<Facet>,
    pub(super) tags: Vec<TagPattern>,
    pub(super) names: Option<Names>,
    do_names_move: bool,
}

impl Query {
    pub fn all() -> Self {
        Self::default()
    }

    pub fn of(facets: impl IntoIterator<Item = Facet>) -> Self {
        let mut query = Self::all();
        query.facets.extend(facets);
        query.facets.sort();
        query
    }

    /// Of those filters that the request has set.
    pub fn of_given(facets: impl IntoIterator<Item = Option<Facet>>) -> Self {
        Self::of(facets.into_iter().flatten())
    }

    pub fn names(mut self, names: Names) -> Self {
        self.names = Some(names);
        self
    }

    /// For a bound that follows the clock, and so differs from page to page.
    pub fn moving_names(mut self, names: Names) -> Self {
        self.do_names_move = true;
        self.names(names)
    }

    pub fn tags(mut self, tags: &Option<Vec<Tag>>) -> Self {
        self.tags
            .extend(tags.iter().flatten().map(|tag| TagPattern {
                key: tag.key.clone(),
                value: tag.value.clone(),
            }));
        self
    }

    /// What must stay the same from page to page.
    pub(super) fn identity(&self) -> impl Hash {
        let fixed_names = self.names.as_ref().filter(|_| !self.do_names_move);
        (&self.facets, &self.tags, fixed_names)
    }

    /// Reads a filter such as `UserName sw test`. Validation has checked its first word.
    pub fn name_filter(self, filter: &Option<String>) -> Reply<Self> {
        let Some(filter) = filter else {
            return Ok(self);
        };
        let filter = filter.to_lowercase();
        let words: Vec<&str> = filter.split_whitespace().collect();
        match &words[..] {
            [_, "eq", value @ ..] => Ok(self.names(Names::EqualTo(value.join(" ")))),
            [_, "sw", value @ ..] => Ok(self.names(Names::StartingWith(value.join(" ")))),
            _ => Err(invalid("Filter", "must compare with `eq` or `sw`")),
        }
    }
}
