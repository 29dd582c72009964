//! A struct's one list of fields: wire names, rules and encodings.

use proc_macro2::TokenStream;
use quote::quote;

use super::checks::Checks;
use super::constants::Constants;
use super::table::Table;
use super::tokens::{ident, rust_type};
use crate::model::{Field, Holder, Location, Model, Rule, Style, TypeId};

/// What a struct is to the operation whose file it is in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Request,
    /// A request that also remembers the page tokens that led to it.
    PagedRequest,
    Other,
}

pub(super) fn emit(
    model: &Model,
    id: TypeId,
    role: Role,
    constants: &mut Constants,
) -> TokenStream {
    let def = &model[id];
    let record = model.record(id);
    let mut table = Table::new(match role {
        Role::Request => "request_fields",
        Role::PagedRequest => "paged_request_fields",
        Role::Other if record.is_tolerant() => "tolerant_fields",
        Role::Other => "strict_fields",
    });
    table.row(ident(&def.name));
    if let Some((list, item)) = record.only_list().filter(|_| record.reads_as_list) {
        let list = ident(&list.name);
        let item = rust_type(model, item);
        table.row(quote!(reads_as: #list as [#item]));
    }

    // The type system enforces the other required fields; a list cannot tell absent from empty.
    let rules: Vec<_> = record
        .required()
        .filter(|field| record.holder(field) == Holder::Option)
        .map(|field| Rule::Required(field.wire.clone()))
        .chain(def.rules.iter().cloned())
        .collect();
    if !rules.is_empty() {
        let checks = Checks::new("cross_field", constants).for_a_row(&rules);
        table.row(quote!(checks: #checks));
    }
    for field in &record.fields {
        table.row(row(model, field, constants));
    }
    let named = constants.take();
    quote!(#table #named)
}

fn row(model: &Model, field: &Field, constants: &mut Constants) -> TokenStream {
    let required = field.required.then(|| quote!(required));
    let wire = &field.wire;
    let name = ident(&field.name);
    let checked = (!field.rules.is_empty()).then(|| {
        let checks = Checks::new(&field.name, constants).for_a_row(&field.rules);
        quote!(.checked(#checks))
    });
    let style = match field.style {
        Style::Flat => None,
        Style::Json => Some(quote!(.json())),
        Style::Simple => Some(quote!(.simple())),
    };
    let location = match field.location {
        Location::Query => None,
        Location::Form => Some(quote!(.form())),
        Location::Path if field.keeps_slashes => Some(quote!(.path_with_slashes())),
        Location::Path => Some(quote!(.path())),
        Location::Header => Some(quote!(.header())),
        Location::Body => Some(quote!(.body())),
    };
    let send_empty = field.sends_empty.then(|| quote!(.send_empty()));
    let packed = field.packed.then(|| quote!(.packed()));
    let seconds = field
        .seconds_are_optional
        .then(|| quote!(.optional_seconds()));
    let accessor = field.accessor.as_deref().map(|method| {
        let method = ident(method);
        let ty = rust_type(model, &field.ty);
        quote!(always #method -> #ty)
    });
    quote!(#required #wire => #name #checked #style #location #send_empty #packed #seconds #accessor)
}
