//! One value of a condition, ready to be compared with the request's.

use std::net::{Ipv4Addr, Ipv6Addr};

use acs_runtime::jiff::Timestamp;
use ipnet::Ipv6Net;

use super::context::Value;
use super::number::Number;
use super::operator::{Comparison, Order};
use super::{Cause, time};
use crate::pattern::{Kind, Pattern, has_variable, replace_variables};
use crate::text::folded;
use crate::truth::Truth;

#[derive(Clone, Debug)]
pub(super) enum Operand {
    Text(String),
    FoldedText(String),
    Like(Pattern),
    /// Text with a variable, which can match only what this pattern does.
    Template(Pattern),
    Number(Order, Number),
    Time(Order, Timestamp),
    Bool(bool),
    Address(Ipv4Addr),
    Block {
        first: u32,
        last: u32,
    },
    Undecidable(Cause),
}

impl Operand {
    pub fn new(comparison: Comparison, text: &str) -> Self {
        if has_variable(text) {
            return match comparison {
                Comparison::Text | Comparison::Like => {
                    let widest = replace_variables(text).replace('\\', "*");
                    Self::Template(Pattern::new(Kind::Value, &widest))
                }
                _ => Self::Undecidable(Cause::Variable),
            };
        }
        let operand = match comparison {
            Comparison::Text => Some(Self::Text(text.to_owned())),
            Comparison::TextInAnyCase => Some(Self::FoldedText(folded(text))),
            Comparison::Like => Some(Self::Like(Pattern::new(Kind::Value, text))),
            Comparison::Number(order) => Number::parse(text).map(|own| Self::Number(order, own)),
            Comparison::Time(order) => time::parse(text).map(|own| Self::Time(order, own)),
            Comparison::Bool => text.parse().ok().map(Self::Bool),
            Comparison::Address => {
                return address(text).unwrap_or(Self::Undecidable(odd_address(text)));
            }
        };
        operand.unwrap_or(Self::Undecidable(Cause::MalformedValue))
    }

    pub fn matches(&self, value: &Value) -> Result<Truth, Cause> {
        const MALFORMED: Cause = Cause::MalformedValue;
        let text = value.text.as_str();
        let address = || value.address.ok_or_else(|| odd_address(text));
        Ok(Truth::from(match self {
            Self::Text(own) => text == own,
            Self::FoldedText(own) => value.text.folded() == own,
            Self::Like(pattern) => return Ok(pattern.matches(&value.text)),
            Self::Template(widest) if widest.matches(&value.text).is_possible() => {
                return Err(Cause::Variable);
            }
            Self::Template(_) => false,
            Self::Number(order, own) => order(value.number.as_ref().ok_or(MALFORMED)?.compare(own)),
            Self::Time(order, own) => order(value.time.ok_or(MALFORMED)?.cmp(own)),
            Self::Bool(own) => text.parse::<bool>().or(Err(MALFORMED))? == *own,
            Self::Address(own) => address()? == *own,
            Self::Block { first, last } => {
                let address = address()?.to_bits();
                if address == *first || address == *last {
                    return Err(Cause::AddressAtBorder);
                }
                (*first..*last).contains(&address)
            }
            Self::Undecidable(cause) => return Err(*cause),
        }))
    }
}

fn address(text: &str) -> Option<Operand> {
    let Some((address, length)) = text.split_once('/') else {
        return text.parse().ok().map(Operand::Address);
    };
    let address = address.parse::<Ipv4Addr>().ok()?.to_bits();
    let length = (0..=32_u32).find(|known| known.to_string() == length)?;
    let host_bits = u32::MAX.checked_shr(length).unwrap_or(0);
    Some(Operand::Block {
        first: address & !host_bits,
        last: address | host_bits,
    })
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
