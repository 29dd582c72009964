//! The grammar of a policy.

use std::collections::HashSet;
use std::slice;

use jsonc_parser::ast::{ObjectProp, Value};
use jsonc_parser::common::Ranged;

use super::error::{ParseError, Problem};
use super::json;
use super::statement::{Effect, Selector, Statement};
use crate::condition::{Condition, Operator};
use crate::pattern::{Pattern, Purpose};

const DOCUMENT_ELEMENTS: &[&str] = &["Version", "Statement"];
const STATEMENT_ELEMENTS: &[&str] = &[
    "Sid",
    "Effect",
    "Action",
    "NotAction",
    "Resource",
    "NotResource",
    "Condition",
];

/// A problem, and the byte at which it starts.
struct Located(usize, Problem);

pub(super) fn document(text: &str) -> Result<Vec<Statement>, ParseError> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    statements(&json::parse(text)?, text)
        .map_err(|Located(at, problem)| ParseError::after(&text[..at], problem))
}

fn statements(root: &Value<'_>, text: &str) -> Result<Vec<Statement>, Located> {
    let document = Object::new(root, "the policy")?;
    let objects = document.get("Statement").into_iter().flat_map(items);
    let objects = objects.map(|item| Object::new(item, "the statement"));
    let objects = objects.collect::<Result<Vec<_>, _>>()?;

    // First, since a trust policy breaks other rules too, and mending those would not help.
    let mut members = objects.iter().flat_map(|object| object.members);
    if let Some(member) =
        members.find(|it| matches!(it.name.as_str(), "Principal" | "NotPrincipal"))
    {
        return Err(Located(member.start(), Problem::TrustPolicy));
    }

    document.check_elements(DOCUMENT_ELEMENTS)?;
    document.require("Statement")?;
    let version = document.require("Version")?;
    if scalar(version).as_deref() != Some("1") {
        return Err(must_be(version, "`Version`", "\"1\""));
    }

    let (mut line, mut counted) = (1, 0);
    let statements = objects.iter().map(|object| {
        line += text[counted..object.start].matches('\n').count();
        counted = object.start;
        statement(object, line)
    });
    statements.collect()
}

fn statement(object: &Object<'_>, line: usize) -> Result<Statement, Located> {
    object.check_elements(STATEMENT_ELEMENTS)?;
    let sid = |sid| string(sid).ok_or_else(|| must_be(sid, "`Sid`", "a string"));
    let conditions = object.get("Condition").map(conditions).transpose()?;
    Ok(Statement {
        line,
        sid: object.get("Sid").map(sid).transpose()?.map(Into::into),
        effect: effect(object.require("Effect")?)?,
        actions: selector(object, Purpose::Action, "Action", "NotAction")?,
        resources: selector(object, Purpose::Resource, "Resource", "NotResource")?,
        conditions: conditions.unwrap_or_default(),
    })
}

fn effect(value: &Value<'_>) -> Result<Effect, Located> {
    match string(value) {
        Some("Allow") => Ok(Effect::Allow),
        Some("Deny") => Ok(Effect::Deny),
        _ => Err(must_be(value, "`Effect`", "\"Allow\" or \"Deny\"")),
    }
}

fn selector(
    statement: &Object<'_>,
    purpose: Purpose,
    plain: &'static str,
    opposite: &'static str,
) -> Result<Selector, Located> {
    let (name, list) = match (statement.get(plain), statement.get(opposite)) {
        (Some(_), Some(second)) => {
            return Err(Located(second.start(), Problem::Both(plain, opposite)));
        }
        (None, Some(list)) => (opposite, list),
        (_, None) => (plain, statement.require(plain)?),
    };
    let patterns = items(list).iter().map(|item| match string(item) {
        Some(text) => Ok(Pattern::new(purpose, text)),
        None => Err(must_be(
            item,
            &format!("`{name}`"),
            "a string or a list of strings",
        )),
    });
    Ok(Selector {
        negated: name == opposite,
        patterns: patterns.collect::<Result<_, _>>()?,
    })
}

fn conditions(value: &Value<'_>) -> Result<Vec<Condition>, Located> {
    let mut conditions = Vec::new();
    for block in members(value, "`Condition`")? {
        let name = block.name.as_str();
        let unknown = || Located(block.start(), Problem::UnknownOperator(name.to_owned()));
        let operator = Operator::new(name).ok_or_else(unknown)?;
        for member in members(&block.value, &format!("`{name}`"))? {
            let key = member.name.as_str().to_owned();
            conditions.push(Condition::new(operator.clone(), key, values(member)?));
        }
    }
    Ok(conditions)
}

fn values(key: &ObjectProp<'_>) -> Result<Vec<String>, Located> {
    const EXPECTED: &str = "a string, a number, a boolean or a list of those";
    let wrong = |item| must_be(item, &format!("`{}`", key.name.as_str()), EXPECTED);
    let value = |item| scalar(item).ok_or_else(|| wrong(item));
    items(&key.value).iter().map(value).collect()
}

/// The policy or one of its statements.
struct Object<'a> {
    name: &'static str,
    start: usize,
    members: &'a [ObjectProp<'a>],
}

impl<'a> Object<'a> {
    fn new(value: &'a Value<'a>, name: &'static str) -> Result<Self, Located> {
        Ok(Self {
            name,
            start: value.start(),
            members: members(value, name)?,
        })
    }

    fn get(&self, element: &str) -> Option<&'a Value<'a>> {
        let member = self.members.iter().find(|it| it.name.as_str() == element);
        member.map(|member| &member.value)
    }

    fn require(&self, element: &'static str) -> Result<&'a Value<'a>, Located> {
        let from = self.name;
        let missing = Located(self.start, Problem::Missing { from, element });
        self.get(element).ok_or(missing)
    }

    /// Skipping a misspelt `Condition` would widen the statement.
    fn check_elements(&self, known: &'static [&'static str]) -> Result<(), Located> {
        let mut members = self.members.iter();
        let Some(unknown) = members.find(|member| !known.contains(&member.name.as_str())) else {
            return Ok(());
        };
        let name = unknown.name.as_str().to_owned();
        Err(Located(
            unknown.start(),
            Problem::UnknownElement { name, known },
        ))
    }
}

/// The members of an object, which an error calls `element`.
fn members<'a>(value: &'a Value<'a>, element: &str) -> Result<&'a [ObjectProp<'a>], Located> {
    let Value::Object(object) = value else {
        return Err(must_be(value, element, "an object"));
    };
    let mut names = HashSet::new();
    for member in &object.properties {
        let name = member.name.as_str();
        if !names.insert(name) {
            return Err(Located(member.start(), Problem::DuplicateKey(name.into())));
        }
    }
    Ok(&object.properties)
}

/// The items of a list. Any other value is a list of one.
fn items<'a>(value: &'a Value<'a>) -> &'a [Value<'a>] {
    let list = value.as_array();
    list.map_or(slice::from_ref(value), |list| &list.elements)
}

fn string<'a>(value: &'a Value<'a>) -> Option<&'a str> {
    value.as_string_lit().map(|string| &*string.value)
}

/// A string, or a number or a boolean as it is written.
fn scalar(value: &Value<'_>) -> Option<String> {
    match value {
        Value::NumberLit(number) => Some(number.value.to_owned()),
        Value::BooleanLit(boolean) => Some(boolean.value.to_string()),
        _ => string(value).map(str::to_owned),
    }
}

fn must_be(value: &Value<'_>, element: &str, expected: &'static str) -> Located {
    let element = element.to_owned();
    Located(value.start(), Problem::Expected { element, expected })
}
