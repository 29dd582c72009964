//! The constant that says what failure looks like inside a 200.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::SuccessRule;

pub(super) fn emit(rule: &SuccessRule) -> TokenStream {
    let flag = rule.flag.iter();
    let code = rule.code.iter();
    let codes = &rule.codes;
    let codes = (!codes.is_empty()).then(|| quote!(.codes(&[#(#codes),*])));
    let message = rule.message.iter();
    quote! {
        const SUCCESS_RULE: Option<rt::SuccessRule<'static>> =
            Some(rt::SuccessRule::new() #(.flag(#flag))* #(.code(#code))* #codes #(.message(#message))*);
    }
}
