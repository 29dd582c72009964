//! Where a pass writes down what it finds.

use std::fmt::Display;

use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Change {
    pub impact: Impact,
    /// An action, a shared type, or `service`.
    pub subject: String,
    /// In wire names, such as `request.Tags[].Key`. Empty for the subject itself.
    pub path: String,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Impact {
    Breaking,
    Permissions,
    Compatible,
}

impl Impact {
    pub(super) fn breaking_if(breaks: bool) -> Self {
        if breaks {
            Self::Breaking
        } else {
            Self::Compatible
        }
    }
}

/// Takes the changes at one place.
pub(super) struct Log<'a> {
    changes: &'a mut Vec<Change>,
    subject: &'a str,
    path: &'a str,
}

impl<'a> Log<'a> {
    pub(super) fn new(changes: &'a mut Vec<Change>, subject: &'a str) -> Self {
        Self {
            changes,
            subject,
            path: "",
        }
    }

    /// The log of a place inside the subject.
    pub(super) fn at<'b>(&'b mut self, path: &'b str) -> Log<'b> {
        Log {
            changes: self.changes,
            subject: self.subject,
            path,
        }
    }

    pub(super) fn note(&mut self, impact: Impact, message: impl Into<String>) {
        self.changes.push(Change {
            impact,
            subject: self.subject.to_owned(),
            path: self.path.to_owned(),
            message: message.into(),
        });
    }

    /// Notes that `what` went from `old` to `new`, if it did.
    pub(super) fn changed<T: Display + PartialEq>(
        &mut self,
        impact: Impact,
        what: impl Display,
        old: T,
        new: T,
    ) {
        if old != new {
            self.note(impact, format!("{what} changed from `{old}` to `{new}`"));
        }
    }
}
