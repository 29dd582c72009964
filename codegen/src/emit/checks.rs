//! Rules as the runtime's constant data.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::{allow_if, ident};
use crate::model::{Literal, Rule};

/// A `&'static` slice, for use inside a constant.
pub(super) fn slice(rules: &[Rule]) -> TokenStream {
    let checks = rules.iter().map(check);
    quote!(&[#(#checks),*])
}

/// A `&'static` slice, for use inside a function, where a call needs a `const` block.
pub(super) fn static_slice(rules: &[Rule]) -> TokenStream {
    let slice = slice(rules);
    let has_call = rules
        .iter()
        .any(|rule| rule.any(&|rule| matches!(rule, Rule::Pattern(_))));
    if has_call {
        quote!(const { #slice })
    } else {
        slice
    }
}

/// Clippy takes a limit such as 3.14 for an attempt at π.
pub(super) fn allow_floats<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> Option<TokenStream> {
    let is_float = |literal: &Literal| matches!(literal, Literal::Float(_));
    let has_float = |rule: &Rule| match rule {
        Rule::Bound(_, limit) => is_float(limit),
        Rule::OneOf(values) => values.iter().any(is_float),
        _ => false,
    };
    allow_if(
        rules.into_iter().any(|rule| rule.any(&has_float)),
        "approx_constant",
        "the spec states these limits",
    )
}

fn check(rule: &Rule) -> TokenStream {
    let counted = |name: &str, count: &u64| {
        let (name, count) = (ident(name), Token::u64_unsuffixed(*count));
        quote!(rt::#name(#count))
    };
    let around = |name: &str, rules: &[Rule]| {
        let (name, rules) = (ident(name), slice(rules));
        quote!(rt::#name(#rules))
    };
    match rule {
        Rule::MinLength(min) => counted("MinLength", min),
        Rule::MaxLength(max) => counted("MaxLength", max),
        Rule::Pattern(source) => {
            let source = pattern(source);
            quote!(rt::Matches(&rt::Pattern::new(#source)))
        }
        Rule::DateTime => quote!(rt::IsDateTime),
        Rule::Uri => quote!(rt::IsUri),
        Rule::Base64 => quote!(rt::IsBase64),
        Rule::Json => quote!(rt::IsJson),
        Rule::Int32 => quote!(rt::IsInt32),
        Rule::Bound(bound, limit) => {
            let (name, limit) = (ident(bound.rust_name()), literal(limit));
            quote!(rt::#name(#limit))
        }
        Rule::OneOf(values) => {
            let values = values.iter().map(literal);
            quote!(rt::OneOf(&[#(#values),*]))
        }
        Rule::MinItems(min) => counted("MinItems", min),
        Rule::MaxItems(max) => counted("MaxItems", max),
        Rule::Items(rules) => around("Items", rules),
        Rule::Values(rules) => around("Values", rules),
        Rule::Member(name, rules) => {
            let rules = slice(rules);
            quote!(rt::Member(#name, #rules))
        }
        Rule::Required(name) => quote!(rt::Required(#name)),
        Rule::Needs(name, needed) => quote!(rt::Needs(#name, #needed)),
        Rule::AtMost(name, other) => quote!(rt::AtMost(#name, #other)),
        Rule::SameAs(name, other) => quote!(rt::SameAs(#name, #other)),
        Rule::Closed => quote!(rt::Closed),
        Rule::Not(rules) => around("Not", rules),
        Rule::If(condition, rules) => {
            let (condition, rules) = (slice(condition), slice(rules));
            quote!(rt::If(#condition, #rules))
        }
        Rule::Explained(words, rule) => {
            let rule = check(rule);
            quote!(rt::Explained(#words, &#rule))
        }
    }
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
