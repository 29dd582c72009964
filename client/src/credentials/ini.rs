//! The SDKs' ini file.

use std::path::Path;

use serde_json::Map;

use super::ecs::Ecs;
use super::fields::Fields;
use super::plan::{Plan, Start};
use super::sts::{Oidc, Role};
use super::{Chain, CredentialsError, Key, Result, file};

const TYPES: &str = "access_key, sts, ram_role_arn, ecs_ram_role or oidc_role_arn";
const COMMENT_MARKS: [char; 2] = ['#', ';'];

pub(super) fn plan(chain: &Chain, section: &Fields) -> Result<Plan> {
    let role = || Role::read(chain, section, "role_arn", "role_session_name");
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
            let plan = Plan::new(section.place(), Start::Key(Key::new(section.access_key()?)));
            return Ok(plan.then_assume(section.place(), role()?));
        }
        "ecs_ram_role" => Start::Ecs(Ecs::read(chain, section, "role_name")?),
        "oidc_role_arn" => {
            let token_file = "oidc_token_file_path";
            Start::Oidc(Oidc::read(
                chain,
                section,
                role()?,
                "oidc_provider_arn",
                token_file,
            )?)
        }
        _ => return Err(section.error("type", format!("must be {TYPES}"))),
    };
    Ok(Plan::new(section.place(), start))
}

/// Whether the section says nothing of a key.
pub(super) fn is_blank(section: &Fields) -> bool {
    let keys = [
        "type",
        "access_key_id",
        "access_key_secret",
        "role_arn",
        "role_name",
    ];
    !keys.iter().any(|key| section.has(key))
}

pub(super) fn read_section(path: &Path, name: &str) -> Result<Fields> {
    section(path, &file::read(path)?, name)?
        .ok_or_else(|| CredentialsError::new(format!("{} has no section {name:?}", path.display())))
}

/// The section `name` of `text`. An error gives a line's number and not its text, which may be a
/// secret.
pub(super) fn section(path: &Path, text: &str, name: &str) -> Result<Option<Fields>> {
    let mut current = None;
    let mut values = None;
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        let refuse = |cause: &str| {
            CredentialsError::new(cause).at(format!("{}, line {}", path.display(), index + 1))
        };
        match (Line::parse(line), current) {
            (None, _) => return Err(refuse("expected `[section]` or `key = value`")),
            (Some(Line::Blank), _) => {}
            (Some(Line::Header(header)), _) => {
                let is_default = name == "default" && header.eq_ignore_ascii_case(name);
                let is_wanted = header == name || is_default;
                if is_wanted {
                    values.get_or_insert_with(Map::new);
                }
                current = Some(is_wanted);
            }
            (Some(Line::Setting { .. }), None) => {
                return Err(refuse("a setting comes before any `[section]`"));
            }
            (Some(Line::Setting { .. }), Some(false)) => {}
            (Some(Line::Setting { key, value }), Some(true)) => {
                let values = values.get_or_insert_with(Map::new);
                let earlier = values.insert(key.to_lowercase(), value.into());
                if earlier.is_some_and(|earlier| earlier != value) {
                    return Err(refuse(&format!("{key:?} is set again, to another value")));
                }
            }
        }
    }
    let place = format!("{}, section {name:?}", path.display());
    Ok(values.map(|values| Fields::new(place, values)))
}

enum Line<'a> {
    Blank,
    Header(&'a str),
    Setting { key: &'a str, value: &'a str },
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        // Joining two files leaves a byte-order mark in the middle.
        let line = line.trim_start_matches('\u{feff}').trim();
        if is_comment_or_empty(line) {
            return Some(Self::Blank);
        }
        if let Some(rest) = line.strip_prefix('[') {
            let (name, rest) = rest.split_once(']')?;
            return is_comment_or_empty(rest).then(|| Self::Header(name.trim()));
        }
        let (key, value) = line.split_once(['=', ':'])?;
        Some(Self::Setting {
            key: key.trim(),
            value: quoted(value.trim()).unwrap_or_else(|| before_comment(value).trim()),
        })
    }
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

/// A mark starts a comment only after white space, so that a secret can hold one.
fn before_comment(value: &str) -> &str {
    let mut starts = value
        .match_indices(COMMENT_MARKS)
        .map(|(start, _)| &value[..start]);
    starts
        .find(|before| before.ends_with(char::is_whitespace))
        .unwrap_or(value)
}
