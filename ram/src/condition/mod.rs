//! The conditions of a statement.

mod cause;
mod context;
mod number;
mod operand;
mod operator;
mod time;

pub use context::Context;
pub(crate) use operator::Operator;

use crate::Doubt;
use crate::truth::Truth;
use cause::Cause;
use operand::Operand;
use operator::{Matcher, Meaning};

/// One key under one operator.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub operator: Operator,
    pub key: String,
    pub values: Vec<String>,
    /// The values as the operator reads them, or why no context can decide the condition.
    operands: Result<Vec<Operand>, Cause>,
}

impl Condition {
    pub fn new(operator: Operator, key: String, values: Vec<String>) -> Self {
        Self {
            operands: operands(&operator, &key, &values),
            operator,
            key,
            values,
        }
    }

    /// What the operator takes, in words, if `value` is surely not that.
    pub fn expected_instead_of(&self, value: &str) -> Option<&'static str> {
        let matcher = self.operator.matcher;
        let is_malformed = match Operand::new(matcher, value) {
            Operand::Undecidable(Cause::MalformedValue) => true,
            Operand::Undecidable(Cause::AddressForm) => !operand::is_ipv6_or_wildcard(value),
            _ => false,
        };
        is_malformed.then_some(match matcher {
            Matcher::Text | Matcher::TextInAnyCase | Matcher::Like => "text",
            Matcher::Number(_) => "a decimal number",
            Matcher::Time(_) => "a time with its offset, such as `2025-06-01T17:00:00+08:00`",
            Matcher::Bool => "`true` or `false`",
            Matcher::Address => "an IP address or a block such as `10.0.0.0/8`",
        })
    }

    pub fn holds(&self, context: &Context) -> Truth {
        self.decide(context).unwrap_or(Truth::OPEN)
    }

    /// Why it is open, if it is.
    pub fn doubt(&self, context: &Context) -> Option<Doubt> {
        let cause = self.decide(context).err()?;
        let key = self.key.clone();
        Some(match cause {
            Cause::MissingKey if !context.has_in_any_case(&key) => Doubt::MissingKey(key),
            Cause::MissingKey | Cause::KeyCase => Doubt::KeyCase(key),
            Cause::SeveralValues => Doubt::SeveralValues(key),
            Cause::KeyOfOneResource => Doubt::KeyOfOneResource(key),
            Cause::ElementAsKey => Doubt::ElementAsKey(key),
            Cause::Operator => Doubt::Operator(self.operator.name.clone()),
            Cause::MalformedValue => Doubt::MalformedValue(key),
            Cause::AddressAtBorder => Doubt::AddressAtBorder(key),
            Cause::AddressForm => Doubt::AddressForm(key),
            Cause::EmptyList => Doubt::EmptyList,
            Cause::Variable => Doubt::Variable,
        })
    }

    fn decide(&self, context: &Context) -> Result<Truth, Cause> {
        let operands = self.operands.as_ref().map_err(|&cause| cause)?;
        let value = context.get(&self.key)?;
        let mut doubt = None;
        let matches = Truth::any(operands.iter().map(|operand| {
            let matches = operand.matches(value);
            doubt = doubt.or(matches.err());
            matches.unwrap_or(Truth::OPEN)
        }));
        match (doubt, self.operator.meaning) {
            (Some(cause), _) if !matches.is_sure() => Err(cause),
            (_, Meaning::NoneOf) => Ok(!matches),
            _ => Ok(matches),
        }
    }
}

fn operands(operator: &Operator, key: &str, values: &[String]) -> Result<Vec<Operand>, Cause> {
    let matcher = operator.matcher;
    if matches!(operator.meaning, Meaning::Undefined) {
        return Err(Cause::Operator);
    }
    if key.eq_ignore_ascii_case("Action") || key.eq_ignore_ascii_case("Resource") {
        return Err(Cause::ElementAsKey);
    }
    let first = values.first().ok_or(Cause::EmptyList)?;
    if matches!(matcher, Matcher::Bool) && values.iter().any(|value| value != first) {
        return Err(Cause::MalformedValue);
    }
    let operands = values.iter().map(|value| Operand::new(matcher, value));
    Ok(operands.collect())
}
