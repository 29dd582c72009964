//! One value of a condition, ready to be compared with the request's.

use std::net::{Ipv4Addr, Ipv6Addr};

use acs_runtime::jiff::Timestamp;
use ipnet::{Ipv4Net, Ipv6Net};

use super::cause::Cause;
use super::context::Fact;
use super::number::Number;
use super::operator::{Matcher, Order};
use super::time;
use crate::pattern::{Pattern, Purpose, has_variable, replace_variables};
use crate::text::folded;
use crate::truth::Truth;

#[derive(Clone, Debug)]
pub(super) enum Operand {
    Text(String),
    FoldedText(String),
    Like(Pattern),
    /// Text with a variable, which can match only what this pattern does.
    WithVariable(Pattern),
    Number(Order, Number),
    Time(Order, Timestamp),
    Bool(bool),
    Address(Ipv4Addr),
    Block(Ipv4Net),
    Undecidable(Cause),
}

impl Operand {
    pub fn new(matcher: Matcher, text: &str) -> Self {
        if has_variable(text) {
            return match matcher {
                Matcher::Text | Matcher::Like => {
                    let widest = replace_variables(text).replace('\\', "*");
                    Self::WithVariable(Pattern::new(Purpose::Value, &widest))
                }
                _ => Self::Undecidable(Cause::Variable),
            };
        }
        let operand = match matcher {
            Matcher::Text => Some(Self::Text(text.to_owned())),
            Matcher::TextInAnyCase => Some(Self::FoldedText(folded(text))),
            Matcher::Like => Some(Self::Like(Pattern::new(Purpose::Value, text))),
            Matcher::Number(order) => Number::parse(text).map(|own| Self::Number(order, own)),
            Matcher::Time(order) => time::parse(text).map(|own| Self::Time(order, own)),
            Matcher::Bool => text.parse().ok().map(Self::Bool),
            Matcher::Address => {
                return address(text).unwrap_or(Self::Undecidable(odd_address(text)));
            }
        };
        operand.unwrap_or(Self::Undecidable(Cause::MalformedValue))
    }

    pub fn matches(&self, value: &Fact) -> Result<Truth, Cause> {
        const MALFORMED: Cause = Cause::MalformedValue;
        let text = value.text.as_str();
        let address = || value.address.ok_or_else(|| odd_address(text));
        Ok(Truth::from(match self {
            Self::Text(own) => text == own,
            Self::FoldedText(own) => value.text.folded() == own,
            Self::Like(pattern) => return Ok(pattern.matches(&value.text)),
            Self::WithVariable(widest) if widest.matches(&value.text).is_possible() => {
                return Err(Cause::Variable);
            }
            Self::WithVariable(_) => false,
            Self::Number(order, own) => order(value.number.as_ref().ok_or(MALFORMED)?.compare(own)),
            Self::Time(order, own) => order(value.time.ok_or(MALFORMED)?.cmp(own)),
            Self::Bool(own) => text.parse::<bool>().or(Err(MALFORMED))? == *own,
            Self::Address(own) => address()? == *own,
            Self::Block(block) => {
                let address = address()?;
                if address == block.network() || address == block.broadcast() {
                    return Err(Cause::AddressAtBorder);
                }
                block.contains(&address)
            }
            Self::Undecidable(cause) => return Err(*cause),
        }))
    }
}

fn address(text: &str) -> Option<Operand> {
    // ipnet takes leading zeros, which some readers of addresses take for octal.
    let block = text.parse::<Ipv4Net>().ok();
    let block = block
        .filter(|it| it.to_string() == text)
        .map(Operand::Block);
    block.or_else(|| text.parse().ok().map(Operand::Address))
}

/// Whether it is an address in one of the forms that the vendor does not document.
pub(super) fn is_ipv6_or_wildcard(text: &str) -> bool {
    let mut parts = text.split('.');
    let is_wildcard = parts.clone().count() <= 4
        && parts.all(|part| part.replace('*', "0").parse::<u8>().is_ok());
    is_wildcard || text.parse::<Ipv6Addr>().is_ok() || text.parse::<Ipv6Net>().is_ok()
}

fn odd_address(text: &str) -> Cause {
    if text.contains([':', '*']) {
        Cause::AddressForm
    } else {
        Cause::MalformedValue
    }
}
