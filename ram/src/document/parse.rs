//! The grammar of a policy.

use super::error::{ParseError, Problem};
use super::json::{Member, Node};
use super::{Document, Effect, Selector, Statement};
use crate::condition::{Condition, Operator};
use crate::pattern::{Kind, Pattern};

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

pub(super) fn document(text: &str) -> Result<Document, ParseError> {
    let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let document = Object::new(Node::root(text)?, "the policy")?;
    let items = document.get("Statement").map(Node::items).transpose()?;
    let objects = items.into_iter().flatten();
    let objects = objects.map(|item| Object::new(item, "the statement"));
    let objects = objects.collect::<Result<Vec<_>, _>>()?;

    // First, since a trust policy breaks other rules too, and mending those would not help.
    let mut members = objects.iter().flat_map(|object| &object.members);
    if let Some(member) =
        members.find(|member| matches!(&*member.name, "Principal" | "NotPrincipal"))
    {
        return Err(member.key.error(Problem::TrustPolicy));
    }

    document.check_elements(DOCUMENT_ELEMENTS)?;
    document.require("Statement")?;
    let version = document.require("Version")?;
    if version.scalar()?.as_deref() != Some("1") {
        return Err(version.must_be("`Version`", "\"1\""));
    }

    let (mut line, mut counted) = (1, 0);
    let statements = objects.iter().map(|object| {
        line += text[counted..object.node.offset()].matches('\n').count();
        counted = object.node.offset();
        statement(object, line)
    });
    let statements = statements.collect::<Result<_, _>>()?;
    Ok(Document { statements })
}

fn statement(object: &Object<'_>, line: usize) -> Result<Statement, ParseError> {
    object.check_elements(STATEMENT_ELEMENTS)?;
    let sid = |sid: Node<'_>| {
        sid.string()?
            .ok_or_else(|| sid.must_be("`Sid`", "a string"))
    };
    let conditions = object.get("Condition").map(conditions).transpose()?;
    Ok(Statement {
        line,
        sid: object.get("Sid").map(sid).transpose()?.map(Into::into),
        effect: effect(object.require("Effect")?)?,
        actions: selector(object, Kind::Action, "Action", "NotAction")?,
        resources: selector(object, Kind::Resource, "Resource", "NotResource")?,
        conditions: conditions.unwrap_or_default(),
    })
}

fn effect(node: Node<'_>) -> Result<Effect, ParseError> {
    match node.string()?.as_deref() {
        Some("Allow") => Ok(Effect::Allow),
        Some("Deny") => Ok(Effect::Deny),
        _ => Err(node.must_be("`Effect`", "\"Allow\" or \"Deny\"")),
    }
}

fn selector(
    statement: &Object<'_>,
    kind: Kind,
    plain: &'static str,
    opposite: &'static str,
) -> Result<Selector, ParseError> {
    let (name, list) = match (statement.get(plain), statement.get(opposite)) {
        (Some(_), Some(second)) => return Err(second.error(Problem::Both(plain, opposite))),
        (None, Some(list)) => (opposite, list),
        (_, None) => (plain, statement.require(plain)?),
    };
    let patterns = list.items()?.into_iter().map(|item| match item.string()? {
        Some(text) => Ok(Pattern::new(kind, &text)),
        None => Err(item.must_be(&format!("`{name}`"), "a string or a list of strings")),
    });
    Ok(Selector {
        negated: name == opposite,
        patterns: patterns.collect::<Result<_, _>>()?,
    })
}

fn conditions(node: Node<'_>) -> Result<Vec<Condition>, ParseError> {
    let mut conditions = Vec::new();
    for Member { name, key, value } in node.members("`Condition`")? {
        let Some(operator) = Operator::new(&name) else {
            return Err(key.error(Problem::UnknownOperator(name)));
        };
        for member in value.members(&format!("`{name}`"))? {
            let values = values(&member)?;
            conditions.push(Condition::new(operator.clone(), member.name, values));
        }
    }
    Ok(conditions)
}

fn values(key: &Member<'_>) -> Result<Vec<String>, ParseError> {
    const EXPECTED: &str = "a string, a number, a boolean or a list of those";
    let value = |item: Node<'_>| {
        let misfit = || item.must_be(&format!("`{}`", key.name), EXPECTED);
        item.scalar()?.ok_or_else(misfit)
    };
    key.value.items()?.into_iter().map(value).collect()
}

/// The policy or one of its statements.
struct Object<'a> {
    name: &'static str,
    node: Node<'a>,
    members: Vec<Member<'a>>,
}

impl<'a> Object<'a> {
    fn new(node: Node<'a>, name: &'static str) -> Result<Self, ParseError> {
        let members = node.members(name)?;
        Ok(Self {
            name,
            node,
            members,
        })
    }

    fn get(&self, element: &str) -> Option<Node<'a>> {
        let member = self.members.iter().find(|member| member.name == element);
        member.map(|member| member.value)
    }

    fn require(&self, element: &'static str) -> Result<Node<'a>, ParseError> {
        let from = self.name;
        let missing = || self.node.error(Problem::Missing { from, element });
        self.get(element).ok_or_else(missing)
    }

    /// Skipping a misspelt `Condition` would widen the statement.
    fn check_elements(&self, known: &'static [&'static str]) -> Result<(), ParseError> {
        let mut members = self.members.iter();
        let Some(unknown) = members.find(|member| !known.contains(&member.name.as_str())) else {
            return Ok(());
        };
        let name = unknown.name.clone();
        Err(unknown.key.error(Problem::UnknownElement { name, known }))
    }
}
