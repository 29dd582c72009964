//! How an operation's answer comes in pages.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::table::Table;
use super::{ident, rust_type, wire_path};
use crate::model::{Model, Operation, Pagination};

pub(super) fn emit(model: &Model, operation: &Operation, paging: &Pagination) -> TokenStream {
    let mut table = Table::new("token_paging");
    let request = ident(&model[operation.request].name);
    let response = ident(&model[operation.response].name);
    table.row(quote!(#request -> #response));

    let sent = ident(&paging.token.name);
    table.row(quote!(sent_token: #sent));
    if let Some(page_size) = &paging.page_size {
        let parameter = &page_size.parameter;
        let size = Literal::i64_unsuffixed(page_size.size);
        table.row(quote!(page_size: (#parameter, #size)));
    }

    let token = wire_path(&paging.response_token);
    table.row(quote!(token: #token));
    if let Some(is_truncated) = paging.is_truncated.as_ref().map(wire_path) {
        table.row(quote!(is_truncated: #is_truncated));
    }

    let items = wire_path(&paging.items);
    let outer = paging.items.outer.iter().map(|step| ident(&step.name));
    let list = ident(&paging.items.last.name);
    let item = rust_type(model, &paging.item_type);
    table.row(quote!(items: #items => #(#outer?.)* #list as #item));
    quote!(#table)
}
