//! `clumsy_name`: a type that has its default name, where a better one is free.

use std::collections::HashMap;

use super::finding::{Edit, Finding};
use super::inner_types::choice;
use super::inner_types::groups::Groups;
use super::inner_types::survey::Survey;
use super::subject::Subject;
use crate::model::{Lint, TypeId};

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let survey = Survey::new(subject);
    let groups = Groups::new(subject, &survey);
    let names = choice::names(subject, &survey, &groups);
    let mut findings = Vec::new();
    for group in groups.all.iter().filter(|group| !group.is_shared()) {
        let current = &subject.model[group.leader()].name;
        let Some(better) = names.get(&group.leader()).filter(|name| *name != current) else {
            continue;
        };
        let place = &survey.declared[&group.leader()].address;
        let finding = Finding::new(
            Lint::CLUMSY_NAME,
            place.clone(),
            format!("`{current}` could be called `{better}`"),
            "name it with `x-rust-name`",
        );
        let mut edits = Vec::new();
        rename(&survey, &names, group.leader(), &mut edits);
        findings.push(finding.fixed_by(edits));
    }
    findings
}

/// Also names the types inside whose names would follow this one's, since those might be taken.
fn rename(survey: &Survey<'_>, names: &HashMap<TypeId, String>, id: TypeId, edits: &mut Vec<Edit>) {
    let declared = &survey.declared[&id];
    let name = names.get(&id).unwrap_or(&survey.model[id].name);
    edits.push(Edit::set(
        declared.address.join("x-rust-name"),
        name.as_str(),
    ));
    for part in &declared.parts {
        let follows = part.value.get("x-rust-name").is_none() && part.value.get("$ref").is_none();
        if let Some(inner) = part.named.filter(|_| follows) {
            rename(survey, names, inner, edits);
        }
    }
}
