//! `Paged` for a request and `Page` for its response. Both are empty for an operation without pages.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{ident, rust_type};
use crate::model::{FieldPath, Model, Operation, Type};

pub(super) fn request(model: &Model, operation: &Operation) -> TokenStream {
    let Some(paging) = &operation.pagination else {
        return TokenStream::new();
    };
    let value = match paging.token_type {
        Type::Named(id) => {
            let ty = ident(&model[id].name);
            quote!(#ty::new_unchecked(token))
        }
        _ => quote!(token.to_owned()),
    };
    let (request, token) = (
        ident(&model[operation.request].name),
        ident(&paging.token.name),
    );
    quote! {
        impl rt::Paged for #request {
            fn next_page(&self, response: &Self::Response) -> Result<Option<Self>, rt::PagingError> {
                let step = self.pages_seen.advance(self.#token.as_ref(), response)?;
                let follow = |(token, pages_seen): (&str, _)| Self { #token: Some(#value), pages_seen, ..self.clone() };
                Ok(step.map(follow))
            }
        }
    }
}

pub(super) fn response(model: &Model, operation: &Operation) -> TokenStream {
    let Some(paging) = &operation.pagination else {
        return TokenStream::new();
    };
    let names =
        |path: &FieldPath| -> Vec<Ident> { path.steps().map(|step| ident(&step.name)).collect() };
    let (borrowed, owned) = match names(&paging.items).as_slice() {
        [first, middle @ .., list] => (
            quote!(self.#first.as_ref() #(.and_then(|inner| inner.#middle.as_ref()))* .map_or(&[], |inner| &inner.#list)),
            quote!(self.#first #(.and_then(|inner| inner.#middle))* .map_or_else(Vec::new, |inner| inner.#list)),
        ),
        list => (quote!(&self #(.#list)*), quote!(self #(.#list)*)),
    };
    // Without the objects around the token there is no token, so `?` gives the right answer.
    let reach = |path: &FieldPath| {
        let mut outer = names(path);
        let last = outer.pop();
        quote!(self #(.#outer.as_ref()?)* .#last)
    };
    let (token, is_truncated) = (
        reach(&paging.response_token),
        paging.is_truncated.as_ref().map_or(quote!(None), reach),
    );
    let (response, item) = (
        ident(&model[operation.response].name),
        rust_type(model, &paging.item_type),
    );
    quote! {
        impl rt::Page for #response {
            type Item = #item;

            fn items(&self) -> &[Self::Item] {
                #borrowed
            }

            fn into_items(self) -> Vec<Self::Item> {
                #owned
            }

            fn next_page_token(&self) -> Option<&str> {
                rt::continuation(#token.as_ref(), #is_truncated)
            }
        }
    }
}
