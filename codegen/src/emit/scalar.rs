//! Enums, and named types around one value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{Docs, deprecation};
use super::{allow_complex, checks, ident, rust_type};
use crate::model::{Flavor, Model, Rule, Type, TypeDef, TypeId, Variant};

pub(super) fn listed_values(def: &TypeDef, variants: &[Variant]) -> TokenStream {
    let (docs, deprecated) = (
        Docs::of(&def.notes, &format!("The values of `{}`.", def.name), &[]),
        deprecation(&def.notes),
    );
    open_enum(
        &quote!(#docs #deprecated),
        &ident(&def.name),
        variants.iter().map(|variant| (variant, String::new())),
    )
}

/// Each variant comes with what its doc says after the value.
pub(super) fn open_enum<'a>(
    attributes: &TokenStream,
    name: &Ident,
    variants: impl Iterator<Item = (&'a Variant, String)>,
) -> TokenStream {
    let (variants, values): (Vec<_>, Vec<_>) = variants
        .map(|(Variant { wire, name }, remark)| {
            let value = if wire.is_empty() {
                "The empty string".into()
            } else {
                crate::markdown::code(wire)
            };
            let (name, doc) = (ident(name), format!(" {value}{remark}"));
            (quote!(#[doc = #doc] #name,), quote!((#wire, Self::#name)))
        })
        .unzip();
    quote! {
        #attributes
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum #name {
            #(#variants)*
            /// A value that the spec does not list. Read it with `as_str`.
            Unknown(rt::UnknownValue),
        }

        impl rt::WireEnum for #name {
            const VALUES: &[(&str, Self)] = &[#(#values),*];
        }

        rt::enum_impls!(#name);
    }
}

pub(super) fn text(
    model: &Model,
    def: &TypeDef,
    flavor: Flavor,
    narrower: &[TypeId],
) -> TokenStream {
    let name = ident(&def.name);
    let rules: Vec<_> = flavor
        .rule()
        .into_iter()
        .chain(def.rules.iter().cloned())
        .collect();
    let (attributes, checked) = newtype_parts(def, &rules);
    if flavor == Flavor::Secret {
        return quote! {
            #attributes
            #[derive(Clone, Debug, PartialEq, Eq)]
            pub struct #name(rt::Secret);

            #checked

            rt::secret_impls!(#name);
        };
    }
    let spec_name = def
        .spec_name
        .iter()
        .filter(|spec_name| **spec_name != def.name);
    let conversions = match flavor {
        Flavor::Timestamp => Some(quote!(rt::timestamp_impls!(#name);)),
        Flavor::Base64 => Some(quote!(rt::base64_impls!(#name);)),
        Flavor::Plain | Flavor::Secret => None,
    };
    let narrower = narrower.iter().map(|&id| ident(&model[id].name));
    quote! {
        #attributes
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct #name(rt::Text);

        #checked

        rt::text_impls!(#name #(, #spec_name)*);
        #conversions
        #(rt::widening_impls!(#narrower, #name);)*
    }
}

pub(super) fn wrapper(model: &Model, def: &TypeDef, inner: &Type) -> TokenStream {
    let (name, allow, inner) = (
        ident(&def.name),
        allow_complex([inner]),
        rust_type(model, inner),
    );
    let (attributes, checked) = newtype_parts(def, &def.rules);
    quote! {
        #attributes
        #allow
        #[derive(Clone, Debug, PartialEq)]
        pub struct #name(pub #inner);

        #checked

        rt::newtype_impls!(#name);
    }
}

/// The docs of a type around one value, and the impl that states its rules.
fn newtype_parts(def: &TypeDef, rules: &[Rule]) -> (TokenStream, TokenStream) {
    let (docs, deprecated) = (
        Docs::of(&def.notes, &format!("A value of `{}`.", def.name), rules),
        deprecation(&def.notes),
    );
    let (name, allow, slice) = (
        ident(&def.name),
        checks::allow_floats(rules),
        checks::slice(rules),
    );
    let constant = (!rules.is_empty()).then(|| quote!(const CHECKS: rt::Checks = #slice;));
    (
        quote!(#docs #deprecated),
        quote!(#allow impl rt::Checked for #name { #constant }),
    )
}
