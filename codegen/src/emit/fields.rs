//! A struct's fields as the runtime sees them: wire names, rules and encodings.

use proc_macro2::TokenStream;
use quote::quote;

use super::{checks, ident};
use crate::model::{Field, Holder, Location, Record, Rule, Style, TypeDef};

pub(super) fn emit(def: &TypeDef, record: &Record) -> TokenStream {
    // The type system enforces the other required fields; a list cannot tell absent from empty.
    let unenforced = record
        .required()
        .filter(|field| record.holder(field) == Holder::Option);
    let rules: Vec<_> = unenforced
        .map(|field| Rule::Required(field.wire.clone()))
        .chain(def.rules.iter().cloned())
        .collect();
    let across_fields = (!rules.is_empty()).then(|| {
        let slice = checks::slice(&rules);
        quote!(const CHECKS: rt::Checks = #slice;)
    });
    let allow = checks::allow_floats(
        record
            .fields
            .iter()
            .flat_map(|field| &field.rules)
            .chain(&rules),
    );
    let entries = record.fields.iter().map(|field| entry(record, field));
    // prettyplease keeps a name this short on the line of its call.
    let each = ident(if record.fields.is_empty() {
        "_"
    } else {
        "each"
    });
    let name = ident(&def.name);
    let impls = if record.is_tolerant() {
        let body = reading(record);
        quote! {
            impl rt::Tolerant for #name {
                fn read_field<R: rt::Reader>(&mut self, name: &str, reader: R) -> R::Outcome {
                    #body
                }
            }

            rt::tolerant_impls!(#name);
        }
    } else {
        quote!(rt::record_impls!(#name);)
    };
    quote! {
        #allow
        impl rt::Record for #name {
            #across_fields

            fn visit_fields<'a>(&'a self, #each: &mut impl rt::Visitor<'a>) {
                #(each.visit(#entries);)*
            }
        }

        #impls
    }
}

fn entry(record: &Record, field: &Field) -> TokenStream {
    let (wire, name) = (&field.wire, ident(&field.name));
    let absent_when_empty = record.holder(field) == Holder::List && !field.required;
    let constructor = if absent_when_empty {
        quote!(list_field)
    } else {
        quote!(field)
    };
    let checked = (!field.rules.is_empty()).then(|| {
        let slice = checks::static_slice(&field.rules);
        quote!(.checked(#slice))
    });
    let style = match field.style {
        Style::Flat => None,
        Style::Json => Some(quote!(.json())),
        Style::Simple => Some(quote!(.simple())),
    };
    let form = (field.location == Location::Form).then(|| quote!(.form()));
    quote!(rt::#constructor(#wire, &self.#name) #checked #style #form)
}

fn reading(record: &Record) -> TokenStream {
    let keep = quote!(reader.keep(name, &mut self.unknown_fields));
    if record.fields.is_empty() {
        return keep;
    }
    let arms = record.fields.iter().map(|field| {
        let method = match record.holder(field) {
            _ if field.packed => quote!(packed),
            Holder::List => quote!(list),
            Holder::Bare | Holder::Option => quote!(read),
        };
        let (wire, name) = (&field.wire, ident(&field.name));
        quote!(#wire => reader.#method(&mut self.#name),)
    });
    quote!(match name { #(#arms)* _ => #keep, })
}
