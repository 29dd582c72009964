//! One statement, and what it applies to.

use std::sync::Arc;

use crate::condition::Condition;
use crate::pattern::{Pattern, Subject};
use crate::truth::Truth;
use crate::{Context, Doubt, Permission};

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub line: usize,
    /// Shared, since an answer can name one statement many times.
    pub sid: Option<Arc<str>>,
    pub effect: Effect,
    pub actions: Selector,
    pub resources: Selector,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Effect {
    Allow,
    Deny,
}

/// The actions or the resources of a statement.
#[derive(Clone, Debug)]
pub(crate) struct Selector {
    /// Whether it is `NotAction` or `NotResource`.
    pub negated: bool,
    pub patterns: Vec<Pattern>,
}

impl Statement {
    pub fn applies(&self, permission: &Permission, context: &Context) -> Truth {
        self.on_action(&permission.action)
            .and_then(|| self.on_context(context))
            .and_then(|| self.on_resource(&permission.resource))
    }

    /// Whether it applies by a resource pattern that matches even by the strictest reading.
    pub fn plainly_applies(&self, permission: &Permission, context: &Context) -> bool {
        let mut patterns = self.resources.patterns.iter();
        !self.resources.negated
            && self.on_action(&permission.action).is_sure()
            && self.on_context(context).is_sure()
            && patterns.any(|pattern| pattern.plainly_matches(&permission.resource))
    }

    pub fn on_action(&self, action: &Subject) -> Truth {
        let is_listed = self.actions.lists(action);
        if self.actions.negated {
            !is_listed
        } else {
            is_listed
        }
    }

    pub fn on_resource(&self, resource: &Subject) -> Truth {
        if self.resources.negated {
            Truth::OPEN
        } else {
            self.resources.lists(resource)
        }
    }

    /// Whether it has `NotResource` or an empty list. Both are undocumented, and may match anything.
    pub fn may_be_on_any_resource(&self) -> bool {
        self.resources.negated || self.resources.patterns.is_empty()
    }

    pub fn on_context(&self, context: &Context) -> Truth {
        Truth::all(self.conditions.iter().map(|own| own.holds(context)))
    }

    /// Why [`applies`](Self::applies) is open.
    pub fn doubts(
        &self,
        permission: &Permission,
        context: &Context,
    ) -> impl Iterator<Item = Doubt> {
        let of_resources = if self.resources.negated {
            Some(Doubt::NotResource)
        } else {
            self.resources.doubt(&permission.resource)
        };
        let of_selectors = [self.actions.doubt(&permission.action), of_resources];
        let of_conditions = self.conditions.iter().map(|own| own.doubt(context));
        of_selectors.into_iter().chain(of_conditions).flatten()
    }
}

impl Selector {
    fn lists(&self, subject: &Subject) -> Truth {
        if self.patterns.is_empty() {
            return Truth::OPEN;
        }
        Truth::any(self.patterns.iter().map(|pattern| pattern.matches(subject)))
    }

    fn doubt(&self, subject: &Subject) -> Option<Doubt> {
        if self.patterns.is_empty() {
            return Some(Doubt::EmptyList);
        }
        self.lists(subject).is_open().then_some(Doubt::Variable)
    }
}
