//! Makes a path and its parameters agree, which in the vendor's files they often do not.

use super::parameters::{Parameter, Parameters};
use crate::import::draft::Schema;
use crate::import::spelling::folded;
use crate::model::{JsonType, Location};

/// What the vendor calls the parameter that fills a `*`.
const WILDCARD_PARAMETER: &str = "requestPath";

enum PathPart<'a> {
    Fixed(&'a str),
    Value { name: &'a str, keeps_slashes: bool },
    Wildcard,
}

/// Returns the spec's path, and adds a parameter for each placeholder in it.
pub(super) fn fill(
    written: &str,
    mut declared: Vec<Parameter>,
    parameters: &mut Parameters<'_>,
) -> String {
    let braced = with_plain_braces(written, &declared);
    let (path, query) = braced.split_once('?').unwrap_or((&braced, ""));
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        add_to_query(pair, &mut declared, parameters);
    }
    let mut parts = parts(path.trim_start_matches('/'));
    if let Some(whole) = whole_path(&parts, &mut declared) {
        let note = format!("The whole path, of the form `{path}`.");
        let description = whole.schema.description.take();
        whole.schema.description = Some(description.map_or(note.clone(), |it| it + "\n\n" + &note));
        parts = vec![PathPart::Wildcard];
    }
    let wildcard = wildcard_name(&parts, &declared);

    let mut template = "/".to_owned();
    // Each placeholder as it is written, and the name of its parameter.
    let mut named = Vec::<(&str, String)>::new();
    for part in &parts {
        let (placeholder, keeps_slashes) = match *part {
            PathPart::Fixed(text) => {
                template += text;
                continue;
            }
            PathPart::Value {
                name,
                keeps_slashes,
            } => (name, keeps_slashes),
            PathPart::Wildcard => (wildcard.as_str(), true),
        };
        let earlier = named.iter().find(|(written, _)| *written == placeholder);
        let name = match earlier.filter(|_| !matches!(part, PathPart::Wildcard)) {
            Some((_, name)) => name.clone(),
            None => add_to_path(placeholder, &mut declared, parameters),
        };
        template += &format!("{{{name}{}}}", if keeps_slashes { "*" } else { "" });
        named.push((placeholder, name));
    }
    for unused in declared {
        let loss = if named.iter().any(|(written, _)| *written == unused.name) {
            "listed twice; the first is kept".to_owned()
        } else {
            format!("dropped the parameter: the path `{written}` has no place for it")
        };
        parameters.report(&unused, loss);
    }
    template
}

/// Rewrites the segments `:Name`, `${Name}` and `{{Name}}`, where `Name` is a path parameter.
/// Otherwise they would be sent as they are, or with a stray `$`.
fn with_plain_braces(written: &str, declared: &[Parameter]) -> String {
    let (path, query) = written.split_at(written.find('?').unwrap_or(written.len()));
    let segments = path.split('/').map(|segment| {
        let mut marks = [(":", ""), ("${", "}"), ("{{", "}}")].into_iter();
        let name = marks.find_map(|(open, close)| segment.strip_prefix(open)?.strip_suffix(close));
        match name.filter(|name| position(name, declared).is_some()) {
            Some(name) => format!("{{{name}}}"),
            None => segment.to_owned(),
        }
    });
    Vec::from_iter(segments).join("/") + query
}

/// Older files write `[Name]` for `{Name}`. A `*` or `+` in the braces lets a value hold slashes,
/// as does the pattern `.*` after a colon. Other patterns are dropped.
fn parts(mut path: &str) -> Vec<PathPart<'_>> {
    let mut parts = Vec::new();
    while let Some(start) = path.find(['{', '[', '*']) {
        let (before, rest) = path.split_at(start);
        let (part, after) = if rest.starts_with('*') {
            (PathPart::Wildcard, rest.trim_start_matches('*'))
        } else if let Some((inside, after)) = split_brackets(rest) {
            let (name, pattern) = inside.split_once(':').unwrap_or((inside, ""));
            let value = PathPart::Value {
                name: name.trim_matches([' ', '*', '+']),
                keeps_slashes: name.contains(['*', '+']) || matches!(pattern.trim(), ".*" | ".+"),
            };
            (value, after)
        } else {
            break;
        };
        parts.extend([PathPart::Fixed(before), part]);
        path = after;
    }
    parts.push(PathPart::Fixed(path));
    parts
}

/// What stands in the brackets that open `text`, and what follows them. A pattern may hold more of them.
fn split_brackets(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    let end = text.find(|c| {
        match c {
            '{' | '[' => depth += 1,
            '}' | ']' => depth -= 1,
            _ => {}
        }
        depth == 0
    })?;
    Some((&text[1..end], &text[end + 1..]))
}

fn placeholders<'a>(parts: &[PathPart<'a>]) -> Vec<&'a str> {
    let name = |part: &PathPart<'a>| match *part {
        PathPart::Value { name, .. } => Some(name),
        _ => None,
    };
    parts.iter().filter_map(name).collect()
}

/// The parameter for `placeholder`: the one of that name, or else one that is spelled otherwise.
fn position(placeholder: &str, declared: &[Parameter]) -> Option<usize> {
    let exact = declared.iter().position(|it| it.name == placeholder);
    exact.or_else(|| (declared.iter()).position(|it| folded(&it.name) == folded(placeholder)))
}

/// Cloud Control's `requestPath` stands for all of the path, and not only for its `*`. That shows in
/// its example, and in placeholders that have no parameter.
fn whole_path<'a>(
    parts: &[PathPart<'_>],
    declared: &'a mut [Parameter],
) -> Option<&'a mut Parameter> {
    parts
        .iter()
        .find(|part| matches!(part, PathPart::Wildcard))?;
    let index = position(WILDCARD_PARAMETER, declared)?;
    let example = declared[index].schema.hints.example.as_deref();
    let shows_the_start = match (parts.first(), example) {
        (Some(PathPart::Fixed(start)), Some(example)) => {
            example.starts_with('/') && example[1..].starts_with(start)
        }
        _ => false,
    };
    let lacks_parameter = |name: &&str| position(name, declared).is_none();
    (shows_the_start || placeholders(parts).iter().any(lacks_parameter))
        .then(|| &mut declared[index])
}

/// `requestPath`, unless the file has no such parameter and just one that no placeholder takes.
fn wildcard_name(parts: &[PathPart<'_>], declared: &[Parameter]) -> String {
    let taken = Vec::from_iter(placeholders(parts).into_iter().map(folded));
    let spare = declared
        .iter()
        .filter(|it| !taken.contains(&folded(&it.name)));
    match Vec::from_iter(spare)[..] {
        [only] => only.name.clone(),
        _ => WILDCARD_PARAMETER.to_owned(),
    }
}

/// Returns the name that the parameter has in the spec.
fn add_to_path(
    placeholder: &str,
    declared: &mut Vec<Parameter>,
    parameters: &mut Parameters<'_>,
) -> String {
    let mut parameter = match position(placeholder, declared) {
        Some(index) => declared.remove(index),
        None => {
            let mut parameter = required_text(placeholder);
            parameter.schema.location = Location::Path;
            let change = "added as text: the path has it, and the file does not describe it";
            parameters.report(&parameter, change);
            parameter
        }
    };
    parameters.rename_if_taken(&mut parameter, "InPath");
    let name = parameter.name.clone();
    parameters.kept.push(parameter);
    name
}

/// A spec's path has no query, so `?type=log` becomes a required parameter with that one value.
fn add_to_query(pair: &str, declared: &mut Vec<Parameter>, parameters: &mut Parameters<'_>) {
    let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
    let mut parameter = required_text(name);
    match placeholders(&parts(value))[..] {
        [] => parameter.schema.values = vec![value.into()],
        [placeholder, ..] => {
            if let Some(index) = position(placeholder, declared) {
                parameter.schema = declared.remove(index).schema;
                parameter.schema.location = Location::Query;
            }
        }
    }
    let change = format!("made a required parameter: the path has `?{pair}`");
    parameters.report(&parameter, change);
    let in_query = |it: &&mut Parameter| it.name == name && it.schema.location == Location::Query;
    match parameters.kept.iter_mut().find(in_query) {
        Some(listed) => {
            listed.is_required = true;
            listed.schema.doc_required = false;
        }
        None => {
            parameters.kept.retain(|it| it.name != name);
            parameters.kept.push(parameter);
        }
    }
}

fn required_text(name: &str) -> Parameter {
    Parameter {
        name: name.to_owned(),
        schema: Schema::of(JsonType::String),
        is_required: true,
    }
}
