//! An operation's `path`, and how its placeholders match the request's parameters.

use std::collections::BTreeSet;

use super::Lowering;
use crate::model::{Kind, Location, TypeId};
use crate::read::Json;
use crate::report::{Objection, Span};

/// What may stand in a path beside letters and digits. Signers disagree on `*` and `+`.
const PUNCTUATION: &str = "/-._~:@!$&'(),;=";

/// `{Name}`, or `{Name*}` for a value that keeps its slashes.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Placeholder<'a> {
    name: &'a str,
    keeps_slashes: bool,
}

impl Lowering<'_> {
    pub(super) fn url_path(&mut self, json: Option<&Json>, request: TypeId) -> Option<String> {
        let Some(json) = json else {
            self.report_unplaced(request, &BTreeSet::new());
            return None;
        };
        let path = json.expect_str(&mut self.report)?;
        let placeholders = placeholders(path)
            .map_err(|Objection { message, hint }| self.report.error(json.span, message, hint))
            .ok()?;
        for placeholder in &placeholders {
            self.place(placeholder, json.span, request);
        }
        let placed = placeholders.iter().map(|each| each.name).collect();
        self.report_unplaced(request, &placed);
        Some(path.to_owned())
    }

    fn place(&mut self, placeholder: &Placeholder<'_>, span: Span, request: TypeId) {
        let Kind::Struct(record) = &mut self.model[request].kind else {
            return;
        };
        let name = placeholder.name;
        let hint = match record.position(name) {
            Some(index) if record.fields[index].location == Location::Path => {
                record.fields[index].keeps_slashes = placeholder.keeps_slashes;
                return;
            }
            Some(_) => "write that property in `request`, with `\"x-in\": \"path\"`".to_owned(),
            None => self.report.suggest(name, record.wire_names()),
        };
        let message = format!("the placeholder `{{{name}}}` is no path parameter");
        self.report.error(span, message, hint);
    }

    fn report_unplaced(&mut self, request: TypeId, placed: &BTreeSet<&str>) {
        for (index, field) in self.model.record(request).fields.iter().enumerate() {
            let name = field.wire.as_str();
            if field.location == Location::Path && !placed.contains(name) {
                self.report.error(
                    self.fields_at[&request][index],
                    format!("the path parameter `{name}` has no place in a path"),
                    format!("write `{{{name}}}` in the operation's `path`, or remove `x-in`"),
                );
            }
        }
    }
}

fn placeholders(path: &str) -> Result<BTreeSet<Placeholder<'_>>, Objection> {
    if !path.starts_with('/') {
        let hint = "leave out the scheme and the host, as in `/clusters/{ClusterId}`";
        return Err(Objection::new("a path starts with `/`", hint));
    }
    if path.split('/').any(|segment| matches!(segment, "." | "..")) {
        let hint = "write the path that it leads to";
        return Err(Objection::new("a path has no segment `.` or `..`", hint));
    }
    let mut pieces = path.split('{');
    check_fixed_text(pieces.next().unwrap_or_default())?;
    let placeholders = pieces.map(|piece| {
        let (inside, fixed) = piece.split_once('}').ok_or_else(stray_brace)?;
        check_fixed_text(fixed)?;
        let name = inside.strip_suffix('*').unwrap_or(inside);
        if name.is_empty() || name.contains(['/', '*']) {
            return Err(stray_brace());
        }
        let keeps_slashes = name != inside;
        Ok(Placeholder {
            name,
            keeps_slashes,
        })
    });
    let placeholders = placeholders.collect::<Result<BTreeSet<_>, _>>()?;
    let names = BTreeSet::from_iter(placeholders.iter().map(|each| each.name));
    if names.len() < placeholders.len() {
        let message = "this path has one placeholder both with and without `*`";
        return Err(Objection::new(message, "write it the same way each time"));
    }
    Ok(placeholders)
}

/// Fixed text is sent and signed as it is written.
fn check_fixed_text(text: &str) -> Result<(), Objection> {
    let is_plain = |c: &char| c.is_ascii_alphanumeric() || PUNCTUATION.contains(*c);
    let Some(odd) = text.chars().find(|c| !is_plain(c)) else {
        return Ok(());
    };
    let hint = match odd {
        '}' => return Err(stray_brace()),
        '?' => "make each part of the query a property of `request`",
        '#' => "remove the fragment, which is never sent",
        '*' => "for a value that holds slashes, write `{Name*}`",
        _ => "it would need percent-encoding, so make that text a path parameter",
    };
    let message = format!("a path cannot hold `{}`", odd.escape_debug());
    Err(Objection::new(message, hint))
}

fn stray_brace() -> Objection {
    Objection::new(
        "this path has a brace that makes no placeholder",
        "write each placeholder as `{Name}` or `{Name*}`",
    )
}
