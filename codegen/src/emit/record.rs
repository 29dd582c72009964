//! A struct's definition.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::{Docs, deprecation};
use super::{allow_complex, builder, fields, ident, operation, rust_type};
use crate::model::{Field, Holder, Model, Operation, Record, TypeId};

/// A struct with all its impls. `operation` is the one whose file it is in.
pub(super) fn emit(model: &Model, id: TypeId, operation: Option<&Operation>) -> TokenStream {
    let (def, record) = (&model[id], model.record(id));
    let requested = operation.filter(|operation| operation.request == id);
    let is_paged = requested.is_some_and(|operation| operation.pagination.is_some());

    let (name, docs, deprecated) = (
        ident(&def.name),
        docs(model, id, operation),
        deprecation(&def.notes),
    );
    let allow = allow_complex(def.parts());
    let default =
        (record.is_tolerant() || record.required().next().is_none()).then(|| quote!(Default,));
    let members = record
        .fields
        .iter()
        .map(|field| member(model, record, field));
    let (derives, last_member) = if record.is_tolerant() {
        let unknown = quote! {
            /// The fields that the spec does not know.
            pub unknown_fields: rt::UnknownFields,
        };
        (
            quote!(#[derive(Clone, Debug, #default PartialEq)]),
            Some(unknown),
        )
    } else {
        let derives = quote! {
            #[derive(Clone, Debug, #default PartialEq, Deserialize)]
            #[serde(rename_all = "PascalCase", deny_unknown_fields)]
        };
        (
            derives,
            is_paged.then(|| quote!(#[serde(skip)] pages_seen: rt::PagesSeen,)),
        )
    };
    let builder = record
        .is_buildable()
        .then(|| builder::emit(model, id, is_paged));
    let field_lists = fields::emit(def, record);
    quote! {
        #docs
        #deprecated
        #allow
        #derives
        #[non_exhaustive]
        pub struct #name {
            #(#members)*
            #last_member
        }

        #builder
        #field_lists
    }
}

fn docs(model: &Model, id: TypeId, operation: Option<&Operation>) -> Docs {
    let def = &model[id];
    let fallback = match operation {
        Some(operation) if operation.request == id => format!("A call of `{}`.", operation.action),
        Some(operation) if operation.response == id => {
            format!("The answer to `{}`.", operation.action)
        }
        _ => format!("The fields of `{}`.", def.name),
    };
    let mut docs = Docs::of(&def.notes, &fallback, &def.rules);
    if def.parts().any(|ty| model.is_secret(ty)) {
        docs.text("It can hold a secret, which `Debug` hides and `Serialize` writes in the clear.");
    }
    if let Some(operation) = operation.filter(|operation| operation.request == id) {
        operation::document_authorization(operation, &mut docs);
    }
    docs
}

fn member(model: &Model, record: &Record, field: &Field) -> TokenStream {
    let (holder, wire) = (record.holder(field), &field.wire);
    let options = [
        (pascal_case(&field.name) != *wire).then(|| quote!(rename = #wire)),
        (holder == Holder::List).then(|| quote!(default)),
        field
            .packed
            .then(|| quote!(deserialize_with = "rt::unpack")),
    ];
    let options: Vec<_> = options.into_iter().flatten().collect();
    let serde =
        (!record.is_tolerant() && !options.is_empty()).then(|| quote!(#[serde(#(#options),*)]));

    let mut ty = rust_type(model, &field.ty);
    if field.boxed {
        ty = quote!(Box<#ty>);
    }
    if holder == Holder::Option {
        ty = quote!(Option<#ty>);
    }
    let (docs, deprecated, name) = (
        Docs::of_field(model, field),
        deprecation(&field.notes),
        ident(&field.name),
    );
    quote!(#docs #deprecated #serde pub #name: #ty,)
}

/// What serde's `rename_all = "PascalCase"` makes of a field's name.
fn pascal_case(name: &str) -> String {
    let words = name.split('_').filter(|word| !word.is_empty());
    words
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect()
}
