//! A struct's `new` and its setters.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::deprecation;
use super::fields::Role;
use super::tokens::{allow_complex, allow_if, ident, rust_type};
use crate::model::{Field, Flavor, Holder, Model, Record, Type, TypeId};
use crate::naming;

pub(super) fn emit(model: &Model, id: TypeId, role: Role) -> TokenStream {
    let record = model.record(id);
    let name = ident(&model[id].name);
    let allow = allow_complex(model[id].parts());
    let new = constructor(model, record, role);
    let optional = record.fields.iter().filter(|field| !field.required);
    let setters = optional.map(|field| setter(model, record, field));
    quote!(#allow impl #name { #new #(#setters)* })
}

fn setter(model: &Model, record: &Record, field: &Field) -> TokenStream {
    // A link by name would be ambiguous between the field and this method.
    let doc = format!(" Sets [`{0}`](#structfield.{0}).", field.name);
    let deprecated = deprecation(&field.notes);
    let name = ident(&field.name);
    let setter = ident(&naming::setter(&field.name));
    let (ty, value) = argument(model, record, field, "value");
    quote! {
        #[doc = #doc]
        #deprecated
        #[must_use]
        pub fn #setter(mut self, value: #ty) -> Self {
            self.#name = #value;
            self
        }
    }
}

fn constructor(model: &Model, record: &Record, role: Role) -> TokenStream {
    if record.required().next().is_none() {
        return quote! {
            /// Starts with no field set.
            pub fn new() -> Self {
                Self::default()
            }
        };
    }
    let mut parameters = Vec::new();
    let mut values = Vec::new();
    for field in &record.fields {
        let name = ident(&field.name);
        if field.required {
            let (ty, value) = argument(model, record, field, &field.name);
            parameters.push(quote!(#name: #ty));
            values.push(if name == value.to_string() {
                quote!(#name)
            } else {
                quote!(#name: #value)
            });
        } else if !record.is_tolerant() {
            let empty = if record.holder(field) == Holder::List {
                quote!(Vec::new())
            } else {
                quote!(None)
            };
            values.push(quote!(#name: #empty));
        }
    }
    values
        .extend((role == Role::PagedRequest).then(|| quote!(pages_seen: rt::PagesSeen::default())));
    values.extend(record.is_tolerant().then(|| quote!(..Self::default())));
    let has_placeholder = record
        .required()
        .any(|field| ["foo", "baz", "quux"].contains(&field.name.as_str()));
    let allow_count = allow_if(
        parameters.len() > 7,
        "too_many_arguments",
        "the service requires them all",
    );
    let allow_names = allow_if(
        has_placeholder,
        "disallowed_names",
        "the service names them",
    );
    quote! {
        /// Takes the required fields.
        #allow_count
        #allow_names
        pub fn new(#(#parameters),*) -> Self {
            Self { #(#values),* }
        }
    }
}

/// The type of the argument that sets a field, and what to store of it. Named types are taken as
/// they are, so that `"...".parse()?` can infer them.
fn argument(
    model: &Model,
    record: &Record,
    field: &Field,
    name: &str,
) -> (TokenStream, TokenStream) {
    let name = ident(name);
    let converts = |ty: &Type| {
        matches!(
            ty,
            Type::Text(Flavor::Plain | Flavor::Secret | Flavor::Bytes)
        )
    };
    let taken = |ty: &Type| {
        let exact = rust_type(model, ty);
        if converts(ty) {
            quote!(impl Into<#exact>)
        } else {
            exact
        }
    };
    let (ty, value) = match &field.ty {
        Type::List(item) => {
            let each = converts(item).then(|| quote!(.map(Into::into)));
            let item = taken(item);
            (
                quote!(impl IntoIterator<Item = #item>),
                quote!(#name.into_iter()#each.collect()),
            )
        }
        ty if converts(ty) => (taken(ty), quote!(#name.into())),
        ty if field.boxed => (taken(ty), quote!(Box::new(#name))),
        ty => (taken(ty), quote!(#name)),
    };
    (
        ty,
        if record.holder(field) == Holder::Option {
            quote!(Some(#value))
        } else {
            value
        },
    )
}
