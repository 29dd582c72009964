//! Takes out of a draft whatever the generator objects to, with the objection as the reason.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::path::Path;

use serde::Serialize;

use crate::import::report::Losses;
use crate::lower::lower;
use crate::naming::is_camel_case;
use crate::read::{self, Json, Member, Node, SERVICE_FILE, Source};
use crate::report::{Diagnostic, Report, Span};

/// Keys without which the rest of a file still describes the wire correctly.
const DROPPABLE: &[&str] = &[
    "authorization",
    "default",
    "enum",
    "examples",
    "exclusiveMaximum",
    "exclusiveMinimum",
    "format",
    "maxItems",
    "maxLength",
    "maximum",
    "minItems",
    "minLength",
    "minimum",
    "pageSize",
    "pagination",
    "pattern",
    "public",
    "success",
    "vpc",
    "x-keep-empty",
];

/// Keys whose own keys are names, and not keywords.
const NAME_MAPS: &[&str] = &["endpoints", "errorCodes", "properties", "x-variants"];

pub(super) fn pretty(file: &impl Serialize) -> String {
    serde_json::to_string_pretty(file).expect("every key of a spec is a string") + "\n"
}

/// Each round removes something, so the loop ends. The error is an objection to the product itself.
pub(super) fn until_accepted(
    files: BTreeMap<String, String>,
    losses: &mut Losses,
) -> Result<BTreeMap<String, String>, String> {
    let mut sources = Vec::from_iter(files.into_iter().map(|(path, text)| Source { path, text }));
    while let Err(diagnostics) = lower(&sources, Report::default()) {
        let mut skipped = BTreeSet::new();
        for objections in diagnostics.chunk_by(|a, b| a.span.file == b.span.file) {
            let source = &mut sources[objections[0].span.file as usize];
            if !mend(source, objections, losses)? {
                skipped.insert(source.path.clone());
            }
        }
        sources.retain(|source| !skipped.contains(&source.path));
    }
    Ok(sources.into_iter().map(|it| (it.path, it.text)).collect())
}

/// Says whether the file stays.
fn mend(
    source: &mut Source,
    objections: &[Diagnostic],
    losses: &mut Losses,
) -> Result<bool, String> {
    let file = objections[0].span.file as usize;
    let Some(mut json) = read::parse(file, &source.text, &mut Report::default()) else {
        return Err(objections[0].message.clone());
    };
    let stem = Path::new(&source.path).file_stem().and_then(OsStr::to_str);
    let action = json.get("action").and_then(Json::as_str);
    let name = action.or(stem).unwrap_or_default().to_owned();

    let Some(fatal) = objections
        .iter()
        .find(|objection| droppable(&json, objection.span, &name).is_none())
    else {
        drop_keywords(&mut json, &name, objections, losses);
        source.text = pretty(&json);
        return Ok(true);
    };
    if source.path.starts_with("operations/") {
        if let Some((place, change)) = give_up_property(&mut json, fatal.span) {
            let loss = format!("{change}: {}", fatal.message);
            losses.detail(&format!("{name}.{place}"), loss);
            source.text = pretty(&json);
            return Ok(true);
        }
        losses.skip(&name, fatal.message.clone());
        return Ok(false);
    }
    // A shared type stays, since operations refer to it.
    let given_name = json.get("x-rust-name").map(|name| ("x-rust-name", name));
    let any_json = pretty(&BTreeMap::from_iter(given_name));
    if source.path == SERVICE_FILE || source.text == any_json {
        return Err(fatal.message.clone());
    }
    losses.detail(&name, format!("taken as any JSON: {}", fatal.message));
    source.text = any_json;
    Ok(true)
}

/// Saves an operation at the cost of the parameter, header or body around `span`, if it can do without.
/// Returns the place and what was done.
fn give_up_property(operation: &mut Json, span: Span) -> Option<(String, &'static str)> {
    let root = member_around(operation, span)?;
    let side = root.key.clone();
    let required = root.value.get("required").map_or(&[][..], Json::items);
    let required = Vec::from_iter(required.iter().filter_map(Json::as_str).map(str::to_owned));
    let properties = member_around(&mut root.value, span).filter(|it| it.key == "properties")?;
    let property = member_around(&mut properties.value, span)?;
    let name = property.key.clone();
    let place = format!("{side}.{name}");
    let schema = &property.value;
    let is_typed_json = schema.get("$ref").is_some()
        || schema.get("type").is_some() && !schema.says("type", "string");
    if schema.says("x-in", "body") && is_typed_json {
        retain(&mut property.value, |key| {
            ["description", "x-in"].contains(&key)
        });
        return Some((place, "taken as any JSON"));
    }
    let is_spare = side == "request" && !required.contains(&name)
        || side == "response" && schema.says("x-in", "header");
    is_spare.then(|| {
        retain(&mut properties.value, |key| key != name);
        (place, "dropped")
    })
}

fn member_around(json: &mut Json, span: Span) -> Option<&mut Member> {
    let Node::Object(members) = &mut json.node else {
        return None;
    };
    members.iter_mut().find(|it| is_around(it, span))
}

fn is_around(member: &Member, span: Span) -> bool {
    member.key_span.contains(span) || member.value.span.contains(span)
}

fn retain(json: &mut Json, keeps: impl Fn(&str) -> bool) {
    if let Node::Object(members) = &mut json.node {
        members.retain(|member| keeps(&member.key));
    }
}

fn drop_keywords(json: &mut Json, file: &str, objections: &[Diagnostic], losses: &mut Losses) {
    let mut keys = BTreeSet::new();
    for objection in objections {
        let spans = objection.other.into_iter().chain([objection.span]);
        for (place, keyword, key) in spans.filter_map(|span| droppable(json, span, file)) {
            let is_new = keys.insert(key);
            if keyword != "examples" {
                let loss = format!("dropped `{keyword}`: {}", objection.message);
                losses.detail(&place, loss);
            } else if is_new {
                losses.unfit_example();
            }
        }
    }
    remove(json, &keys);
}

/// The droppable keyword around `span`: the place of its schema, its name, and the span of its key.
fn droppable<'a>(mut json: &'a Json, span: Span, file: &str) -> Option<(String, &'a str, Span)> {
    let mut place = file.to_owned();
    let mut keys_are_names = false;
    loop {
        // Members are in the order of the text.
        let members = json.members();
        let index = members.partition_point(|member| member.value.span.end < span.end);
        let member = members.get(index).filter(|it| is_around(it, span))?;
        let key = member.key.as_str();
        match key {
            _ if keys_are_names => place += &format!(".{key}"),
            // A page size that is refused does not take the paging with it.
            "pagination" if droppable(&member.value, span, file).is_some() => {}
            _ if DROPPABLE.contains(&key) => return Some((place, key, member.key_span)),
            "request" | "response" => place += &format!(".{key}"),
            "items" => place += "[]",
            _ => {}
        }
        keys_are_names = !keys_are_names && NAME_MAPS.contains(&key);
        json = &member.value;
    }
}

fn remove(json: &mut Json, keys: &BTreeSet<Span>) {
    if let Node::Object(members) = &mut json.node {
        let is_dropped = |member: &Member| keys.contains(&member.key_span);
        let loses_enum = members.iter().any(|it| it.key == "enum" && is_dropped(it));
        members.retain(|member| !(is_dropped(member) || loses_enum && names_the_enum(member)));
        for member in members {
            remove(&mut member.value, keys);
        }
    }
}

fn names_the_enum(member: &Member) -> bool {
    match member.key.as_str() {
        "x-variants" | "x-open" => true,
        "x-rust-name" => member.value.as_str().is_some_and(is_camel_case),
        _ => false,
    }
}
