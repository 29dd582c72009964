//! The small pieces that every emitter writes: names, types, paths and allowances.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::model::{FieldPath, Flavor, Model, Type};
use crate::naming;

pub(super) fn allow_deprecated() -> TokenStream {
    quote!(#![allow(deprecated, reason = "the warning is for users of these items")])
}

pub(super) fn ident(name: &str) -> Ident {
    if naming::is_keyword(name) {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

pub(super) fn rust_type(model: &Model, ty: &Type) -> TokenStream {
    match ty {
        Type::List(item) => {
            let item = rust_type(model, item);
            quote!(Vec<#item>)
        }
        Type::Map(value) => {
            let value = rust_type(model, value);
            quote!(BTreeMap<String, #value>)
        }
        _ => {
            let name = ident(&model.spell(ty));
            match ty {
                Type::Json => quote!(serde_json::#name),
                Type::Text(flavor) if *flavor != Flavor::Plain => quote!(rt::#name),
                _ => quote!(#name),
            }
        }
    }
}

/// `#[allow]` for one lint that the spec, and not the generator, sets off.
pub(super) fn allow_if(needed: bool, lint: &str, reason: &str) -> Option<TokenStream> {
    needed.then(|| {
        let lint = ident(lint);
        quote!(#[allow(clippy::#lint, reason = #reason)])
    })
}

/// Clippy's default threshold is passed at about this depth.
pub(super) fn allow_complex<'a>(types: impl IntoIterator<Item = &'a Type>) -> Option<TokenStream> {
    allow_if(
        types.into_iter().any(|ty| ty.nesting() > 2),
        "type_complexity",
        "the service nests these",
    )
}

/// An array of the wire names along a path.
pub(super) fn wire_path(path: &FieldPath) -> TokenStream {
    let names = path.steps().map(|step| &step.wire);
    quote!([#(#names),*])
}

pub(super) fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
