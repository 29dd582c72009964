//! Rules as the runtime's constant data.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::constants::Constants;
use super::tokens::{allow_if, ident};
use crate::model::{Literal, Rule};

/// Writes the rules of one type or field, and names their constants after it.
pub(super) struct Checks<'a> {
    owner: &'a str,
    constants: &'a mut Constants,
}

impl<'a> Checks<'a> {
    pub(super) fn new(owner: &'a str, constants: &'a mut Constants) -> Self {
        Self { owner, constants }
    }

    /// The rules themselves if they fit a row of a table, or else a constant that holds them.
    pub(super) fn for_a_row(&mut self, rules: &[Rule]) -> TokenStream {
        let slice = self.slice(rules);
        let allow = allow_floats(rules);
        if rules.len() <= 2 && rules.iter().all(is_short) && allow.is_none() {
            return slice;
        }
        let name = self
            .constants
            .declare(self.owner, "RULES", allow, quote!(rt::Checks), slice);
        quote!(#name)
    }

    pub(super) fn slice(&mut self, rules: &[Rule]) -> TokenStream {
        let checks = rules.iter().map(|rule| self.check(rule));
        quote!(&[#(#checks),*])
    }

    fn around(&mut self, name: &str, rules: &[Rule]) -> TokenStream {
        let name = ident(name);
        let rules = self.slice(rules);
        quote!(rt::#name(#rules))
    }

    fn check(&mut self, rule: &Rule) -> TokenStream {
        match rule {
            Rule::MinLength(min) => counted("MinLength", *min),
            Rule::MaxLength(max) => counted("MaxLength", *max),
            Rule::Pattern(source) => {
                let source = pattern(source);
                let value = quote!(rt::Pattern::new(#source));
                let name =
                    self.constants
                        .declare(self.owner, "PATTERN", None, quote!(rt::Pattern), value);
                quote!(rt::Matches(&#name))
            }
            Rule::DateTime => quote!(rt::IsDateTime),
            Rule::Uri => quote!(rt::IsUri),
            Rule::Base64 => quote!(rt::IsBase64),
            Rule::Json => quote!(rt::IsJson),
            Rule::Int32 => quote!(rt::IsInt32),
            Rule::Bound(bound, limit) => {
                let name = ident(bound.rust_name());
                let limit = literal(limit);
                quote!(rt::#name(#limit))
            }
            Rule::OneOf(values) => {
                let values = values.iter().map(literal);
                quote!(rt::OneOf(&[#(#values),*]))
            }
            Rule::MinItems(min) => counted("MinItems", *min),
            Rule::MaxItems(max) => counted("MaxItems", *max),
            Rule::Items(rules) => self.around("Items", rules),
            Rule::Values(rules) => self.around("Values", rules),
            Rule::Member(name, rules) => {
                let rules = Checks::new(name, self.constants).slice(rules);
                quote!(rt::Member(#name, #rules))
            }
            Rule::Required(name) => quote!(rt::Required(#name)),
            Rule::Needs(name, needed) => quote!(rt::Needs(#name, #needed)),
            Rule::AtMost(name, other) => quote!(rt::AtMost(#name, #other)),
            Rule::SameAs(name, other) => quote!(rt::SameAs(#name, #other)),
            Rule::Closed => quote!(rt::Closed),
            Rule::Not(rules) => self.around("Not", rules),
            Rule::If(condition, rules) => {
                let condition = self.slice(condition);
                let rules = self.slice(rules);
                quote!(rt::If(#condition, #rules))
            }
            Rule::Explained(words, rule) => {
                let rule = self.check(rule);
                quote!(rt::Explained(#words, &#rule))
            }
        }
    }
}

fn is_short(rule: &Rule) -> bool {
    !matches!(
        rule,
        Rule::OneOf(_)
            | Rule::Items(_)
            | Rule::Values(_)
            | Rule::Member(..)
            | Rule::Needs(..)
            | Rule::AtMost(..)
            | Rule::SameAs(..)
            | Rule::Not(_)
            | Rule::If(..)
            | Rule::Explained(..)
    )
}

fn counted(name: &str, count: u64) -> TokenStream {
    let name = ident(name);
    let count = Token::u64_unsuffixed(count);
    quote!(rt::#name(#count))
}

/// Clippy takes a limit such as 3.14 for an attempt at π.
pub(super) fn allow_floats(rules: &[Rule]) -> Option<TokenStream> {
    let is_float = |literal: &Literal| matches!(literal, Literal::Float(_));
    let has_float = |rule: &Rule| match rule {
        Rule::Bound(_, limit) => is_float(limit),
        Rule::OneOf(values) => values.iter().any(is_float),
        _ => false,
    };
    allow_if(
        rules.iter().any(|rule| rule.any(&has_float)),
        "approx_constant",
        "the spec states these limits",
    )
}

/// A raw string where that spares doubling each backslash.
fn pattern(source: &str) -> Token {
    let suits_raw = source.contains('\\')
        && source
            .bytes()
            .all(|byte| matches!(byte, b' '..=b'~') && byte != b'"');
    let raw = suits_raw
        .then(|| format!("r\"{source}\"").parse().ok())
        .flatten();
    raw.unwrap_or_else(|| Token::string(source))
}

fn literal(literal: &Literal) -> TokenStream {
    match literal {
        Literal::Bool(value) => quote!(rt::Bool(#value)),
        Literal::Int(value) => {
            let value = Token::i64_unsuffixed(*value);
            quote!(rt::Int(#value))
        }
        Literal::Float(value) => {
            let value = Token::f64_unsuffixed(*value);
            quote!(rt::Float(#value))
        }
        Literal::Str(text) => quote!(rt::Str(#text)),
    }
}
