//! How an operation's answer comes in pages.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::table::Table;
use super::tokens::{ident, rust_type, wire_path};
use crate::model::{FieldName, Model, Operation, PageNumber, Pagination};

pub(super) fn emit(model: &Model, operation: &Operation, paging: &Pagination) -> TokenStream {
    let mut table = Table::new(match paging.number {
        Some(_) => "number_paging",
        None => "token_paging",
    });
    let request = ident(&model[operation.request].name);
    let response = ident(&model[operation.response].name);
    table.row(quote!(#request -> #response));

    if let Some(number) = &paging.number {
        number_rows(model, number, &mut table);
    }
    if let Some(token) = &paging.token {
        let FieldName { wire, name, .. } = &token.parameter.last;
        let field = ident(name);
        table.row(if token.parameter.is_nested() {
            quote!(sent_token: #wire)
        } else {
            quote!(sent_token: #field)
        });
    }
    if let Some(page_size) = &paging.page_size {
        let parameter = &page_size.parameter.last.wire;
        let size = Literal::i64_unsuffixed(page_size.size);
        table.row(quote!(page_size: (#parameter, #size)));
    }
    if let Some(token) = &paging.token {
        let path = wire_path(&token.response);
        table.row(quote!(token: #path));
        if let Some(is_truncated) = token.is_truncated.as_ref().map(wire_path) {
            table.row(quote!(is_truncated: #is_truncated));
        }
    }

    if let Some(items) = &paging.items {
        let list = wire_path(&items.list);
        let mut steps = items.list.steps_to_list().map(|step| ident(&step.name));
        let first = steps.next();
        let item = rust_type(model, &items.item_type);
        table.row(quote!(items: #list => #first #(?.#steps)* as #item));
    }
    quote!(#table)
}

fn number_rows(model: &Model, number: &PageNumber, table: &mut Table) {
    let FieldName { wire, name, .. } = &number.parameter.last;
    let field = ident(name);
    let ty = rust_type(model, &number.parameter_type);
    // The runtime finds a member of the body by its wire name.
    table.row(if number.parameter.is_nested() {
        quote!(sent_number: #wire)
    } else {
        quote!(sent_number: #wire => #field as #ty)
    });
    let first = Literal::i64_unsuffixed(number.first);
    table.row(quote!(first_number: #first));
    if let Some(echo) = number.response.as_ref().map(wire_path) {
        table.row(quote!(number: #echo));
    }
    if let Some(size) = number.size.as_ref().map(wire_path) {
        table.row(quote!(size: #size));
    }
    if let Some(total) = number.total.as_ref().map(wire_path) {
        table.row(quote!(total: #total));
    }
}
