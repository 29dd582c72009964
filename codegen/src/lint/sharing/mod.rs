//! `repeated_type`: a struct or an enum that is written out in several places.

mod files;
mod notes;

use super::finding::Finding;
use super::inner_types::choice;
use super::inner_types::groups::Groups;
use super::inner_types::survey::Survey;
use super::subject::Subject;
use crate::model::Lint;
use files::Files;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let survey = Survey::new(subject);
    let groups = Groups::new(subject, &survey);
    if !groups.all.iter().any(|group| group.is_shared()) {
        return Vec::new();
    }
    let names = choice::names(subject, &survey, &groups);
    let files = Files::new(&subject.spec, &survey, &groups, &names);
    let mut findings = Vec::new();
    for group in groups.all.iter().filter(|group| group.is_shared()) {
        let first = group.members[0];
        let name = &subject.model[first].name;
        let file = files.path(group);
        let (message, hint) = match group.existing {
            Some(existing) => (
                format!("`{name}` is a copy of `{}`", subject.model[existing].name),
                format!("refer to `{file}`"),
            ),
            None => (
                format!("`{name}` is written out in {} places", group.members.len()),
                format!("move it to `{file}`, and refer to that"),
            ),
        };
        let place = survey.declared[&first].address.clone();
        let finding = Finding::new(Lint::REPEATED_TYPE, place, message, hint);
        findings.push(finding.fixed_by(files.edits(group)));
    }
    findings
}
