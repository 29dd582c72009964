//! `Paged` for a request and `Page` for its response. Both are empty for an operation without pages.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{ident, rust_type};
use crate::model::{Field, Model, Operation, Type, TypeId};

pub(super) fn request(model: &Model, operation: &Operation) -> TokenStream {
    let token = operation
        .pagination
        .as_ref()
        .and_then(|paging| model.record(operation.request).field(&paging.token));
    let Some(token) = token else {
        return TokenStream::new();
    };
    let value = match token.ty {
        Type::Named(id) => {
            let ty = ident(&model[id].name);
            quote!(#ty::new_unchecked(token))
        }
        _ => quote!(token.to_owned()),
    };
    let (request, token) = (ident(&model[operation.request].name), ident(&token.name));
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

pub(super) fn item_type<'a>(model: &'a Model, operation: &Operation) -> Option<&'a Type> {
    let fields = follow(
        model,
        operation.response,
        &operation.pagination.as_ref()?.items,
    );
    if let Type::List(item) = &fields.last()?.ty {
        Some(item)
    } else {
        None
    }
}

pub(super) fn response(model: &Model, operation: &Operation) -> TokenStream {
    let (Some(paging), Some(item)) = (&operation.pagination, item_type(model, operation)) else {
        return TokenStream::new();
    };
    let names = |path: &[String]| -> Vec<Ident> {
        follow(model, operation.response, path)
            .iter()
            .map(|field| ident(&field.name))
            .collect()
    };
    let (borrowed, owned) = match names(&paging.items).as_slice() {
        [first, middle @ .., list] => (
            quote!(self.#first.as_ref() #(.and_then(|inner| inner.#middle.as_ref()))* .map_or(&[], |inner| &inner.#list)),
            quote!(self.#first #(.and_then(|inner| inner.#middle))* .map_or_else(Vec::new, |inner| inner.#list)),
        ),
        list => (quote!(&self #(.#list)*), quote!(self #(.#list)*)),
    };
    // Without the objects around the token there is no token, so `?` gives the right answer.
    let reach = |path: &[String]| {
        let mut outer = names(path);
        let last = outer.pop();
        quote!(self #(.#outer.as_ref()?)* .#last)
    };
    let (token, is_truncated) = (
        reach(&paging.response_token),
        paging.is_truncated.as_deref().map_or(quote!(None), reach),
    );
    let (response, item) = (
        ident(&model[operation.response].name),
        rust_type(model, item),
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

/// The fields along a path of wire names.
fn follow<'a>(model: &'a Model, root: TypeId, path: &[String]) -> Vec<&'a Field> {
    let mut record = Some(model.record(root));
    let step = |wire: &String| {
        let field = record?.field(wire)?;
        record = model.as_record(&field.ty);
        Some(field)
    };
    path.iter().map_while(step).collect()
}
