//! The conditions of a statement.

mod context;
mod number;
mod operand;
mod operator;
mod time;

pub use context::Context;
pub(crate) use operator::Operator;

use crate::Doubt;
use crate::truth::Truth;
use operand::Operand;
use operator::{Comparison, Meaning};

/// One key under one operator.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub operator: Operator,
    pub key: String,
    pub values: Vec<String>,
    /// The values as the operator reads them, or why no context can decide the condition.
    operands: Result<Vec<Operand>, Cause>,
}

/// A [`Doubt`] without its text, so that deciding allocates nothing.
#[derive(Clone, Copy, Debug)]
enum Cause {
    MissingKey,
    KeyCase,
    SeveralValues,
    KeyOfOneResource,
    ElementAsKey,
    Operator,
    MalformedValue,
    AddressAtBorder,
    AddressForm,
    EmptyList,
    Variable,
}

impl Condition {
    pub fn new(operator: Operator, key: String, values: Vec<String>) -> Self {
        Self {
            operands: operands(operator.meaning, &key, &values),
            operator,
            key,
            values,
        }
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
            (_, Meaning::NoneOf(_)) => Ok(!matches),
            _ => Ok(matches),
        }
    }
}

fn operands(meaning: Meaning, key: &str, values: &[String]) -> Result<Vec<Operand>, Cause> {
    let (Meaning::Any(comparison) | Meaning::NoneOf(comparison)) = meaning else {
        return Err(Cause::Operator);
    };
    if key.eq_ignore_ascii_case("Action") || key.eq_ignore_ascii_case("Resource") {
        return Err(Cause::ElementAsKey);
    }
    let first = values.first().ok_or(Cause::EmptyList)?;
    if matches!(comparison, Comparison::Bool) && values.iter().any(|value| value != first) {
        return Err(Cause::MalformedValue);
    }
    let operands = values.iter().map(|value| Operand::new(comparison, value));
    Ok(operands.collect())
}
