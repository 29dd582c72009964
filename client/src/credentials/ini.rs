//! The SDKs' ini file.

use std::path::Path;

use ini::{Ini, ParseOption};
use serde_json::Map;

use super::context::Context;
use super::ecs::Ecs;
use super::fields::Fields;
use super::recipe::{Recipe, Start};
use super::sts::{Oidc, Session};
use super::{CredentialsError, Key, Result, file};

const TYPES: &str = "access_key, sts, ram_role_arn, ecs_ram_role or oidc_role_arn";
const COMMENT_MARKS: [char; 2] = ['#', ';'];

pub(super) fn recipe(context: &Context, section: &Fields) -> Result<Recipe> {
    let role = || Session::read(context, section, "role_arn", "role_session_name");
    let start = match section.required("type")?.to_lowercase().as_str() {
        "access_key" => Start::Key(Key::new(section.access_key()?)),
        "sts" => {
            let token = Some("security_token");
            Start::Key(Key::new(section.credentials(
                "access_key_id",
                "access_key_secret",
                token,
            )?))
        }
        "ram_role_arn" => {
            let recipe = Recipe::new(section.place(), Start::Key(Key::new(section.access_key()?)));
            return Ok(recipe.then_assume(section.place(), role()?));
        }
        "ecs_ram_role" => Start::Ecs(Ecs::read(context, section, "role_name")?),
        "oidc_role_arn" => {
            let token_file = "oidc_token_file_path";
            Start::Oidc(Oidc::read(
                context,
                section,
                role()?,
                "oidc_provider_arn",
                token_file,
            )?)
        }
        _ => return Err(section.error("type", format!("must be {TYPES}"))),
    };
    Ok(Recipe::new(section.place(), start))
}

/// Whether the section says nothing of a key.
pub(super) fn is_blank(section: &Fields) -> bool {
    let fields = [
        "type",
        "access_key_id",
        "access_key_secret",
        "role_arn",
        "role_name",
    ];
    !fields.iter().any(|field| section.has(field))
}

pub(super) fn read_section(path: &Path, name: &str) -> Result<Fields> {
    section(path, &file::read(path)?, name)?
        .ok_or_else(|| CredentialsError::new(format!("{} has no section {name:?}", path.display())))
}

/// The section `name` of `text`. An error gives a line's number and not its text, which may be a
/// secret.
pub(super) fn section(path: &Path, text: &str, name: &str) -> Result<Option<Fields>> {
    let mut in_wanted = None;
    let mut values = None;
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let refuse = |cause: &str| {
            CredentialsError::new(cause).at(format!("{}, line {}", path.display(), index + 1))
        };
        // Joining two files leaves a byte-order mark in the middle.
        let line = line.trim_start_matches('\u{feff}').trim();
        if is_comment_or_empty(line) {
            continue;
        }
        let parsed = parse(line).ok_or_else(|| refuse("expected `[section]` or `key = value`"))?;
        if let Some(header) = parsed.sections().flatten().last() {
            let is_default = name == "default" && header.eq_ignore_ascii_case(name);
            in_wanted = Some(header == name || is_default);
        }
        if !in_wanted.ok_or_else(|| refuse("a setting comes before any `[section]`"))? {
            continue;
        }
        let values = values.get_or_insert_with(Map::new);
        for (field, raw) in parsed.iter().flat_map(|(_, settings)| settings) {
            let value = quoted(raw).unwrap_or_else(|| before_comment(line, raw));
            let earlier = values.insert(field.to_lowercase(), value.into());
            if earlier.is_some_and(|earlier| earlier != value) {
                return Err(refuse(&format!("{field:?} is set again, to another value")));
            }
        }
    }
    let place = format!("{}, section {name:?}", path.display());
    Ok(values.map(|values| Fields::new(place, values)))
}

/// The parser gets one line at a time, since it would join a broken line to the next, even to a
/// header. Its own quotes and escapes would change a policy or a Windows path.
fn parse(line: &str) -> Option<Ini> {
    let verbatim = ParseOption {
        enabled_quote: false,
        enabled_escape: false,
        ..ParseOption::default()
    };
    let line = match line.split_once(']') {
        Some((header, rest)) if line.starts_with('[') && is_comment_or_empty(rest) => {
            &line[..=header.len()]
        }
        _ => line,
    };
    Ini::load_from_str_opt(line, verbatim).ok()
}

fn is_comment_or_empty(text: &str) -> bool {
    text.trim().is_empty() || text.trim().starts_with(COMMENT_MARKS)
}

fn quoted(value: &str) -> Option<&str> {
    let quote = value
        .chars()
        .next()
        .filter(|first| ['"', '\''].contains(first))?;
    let rest = &value[1..];
    let mut ends = rest.match_indices(quote).map(|(end, _)| end);
    ends.find(|&end| is_comment_or_empty(&rest[end + 1..]))
        .map(|end| &rest[..end])
}

/// The `value` that ends `line`. A mark starts a comment only after white space, so that a secret
/// can hold one.
fn before_comment<'a>(line: &str, value: &'a str) -> &'a str {
    let lead = line.strip_suffix(value).unwrap_or_default();
    let follows_space = |before: &&str| {
        let preceding = if before.is_empty() { lead } else { before };
        preceding.ends_with(char::is_whitespace)
    };
    let mut starts = value
        .match_indices(COMMENT_MARKS)
        .map(|(start, _)| &value[..start]);
    starts.find(follows_space).unwrap_or(value).trim_end()
}
