//! A request's `Operation` impl, with its row of the RAM table.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::{ident, optional};
use crate::markdown::code;
use crate::model::{Authorization, Condition, Method, Model, Operation, Resource};
use crate::permissions;

pub(super) fn emit(model: &Model, operation: &Operation) -> TokenStream {
    let (request, response) = (
        ident(&model[operation.request].name),
        ident(&model[operation.response].name),
    );
    let action = &operation.action;
    let method = (operation.method == Method::Get).then(|| {
        quote!(
            const METHOD: rt::Method = rt::Method::Get;
        )
    });
    let secrets = model.holds_secrets(operation.response).then(|| {
        quote!(
            const RESPONSE_HOLDS_SECRETS: bool = true;
        )
    });
    let authorization = operation.authorization.as_ref().map(authorization);
    quote! {
        impl rt::Operation for #request {
            type Response = #response;
            type ErrorCode = super::super::ErrorCode;
            const ACTION: &str = #action;
            const SERVICE: &rt::Service = &super::super::SERVICE;
            #method
            #secrets
            #authorization
        }
    }
}

pub(super) fn document_authorization(operation: &Operation, docs: &mut Docs) {
    docs.markdown(["# Authorization".to_owned()]);
    let Some(row) = &operation.authorization else {
        return docs.text("The vendor has published no row of the RAM table for this operation.");
    };
    let mut lines = vec![
        format!("- Action: {}", code(&row.action)),
        format!("- Access level: {}", row.level()),
    ];
    lines.extend(
        permissions::resources(row)
            .iter()
            .map(|resource| format!("- Resource: {resource}")),
    );
    lines.push(format!(
        "- Condition keys: {}",
        permissions::names(&row.condition_keys)
    ));
    lines.push(format!(
        "- Associated operations: {}",
        permissions::names(&row.associated_operations)
    ));
    docs.markdown(lines);
}

fn authorization(row: &Authorization) -> TokenStream {
    let Authorization {
        action,
        access_level,
        resources,
        condition_keys,
        associated_operations,
    } = row;
    let level = optional(access_level.map(|level| {
        let level = ident(level.rust_name());
        quote!(rt::AccessLevel::#level)
    }));
    let calls = [
        call("keyed_by", condition_keys.iter().map(|key| quote!(#key))),
        call(
            "along_with",
            associated_operations.iter().map(|action| quote!(#action)),
        ),
    ];
    let resources = resources.iter().map(resource);
    let row = quote!(rt::Authorization::new(#action, #level, &[#(#resources),*]) #(#calls)*);
    quote!(const AUTHORIZATION: Option<rt::Authorization> = Some(#row);)
}

fn resource(resource: &Resource) -> TokenStream {
    let Resource {
        resource_type,
        required,
        arn,
        from,
        when,
    } = resource;
    if *required && from.is_empty() && when.is_empty() {
        return quote!(rt::Resource::always(#resource_type, #arn));
    }
    let from = from.iter().map(|(placeholder, parameter)| {
        let parameter = optional(parameter.as_ref());
        quote!((#placeholder, #parameter))
    });
    let when = when.iter().map(|condition| match condition {
        Condition::Equals(name, value) => quote!(rt::Condition::Equals(#name, #value)),
        Condition::Present(name) => quote!(rt::Condition::Present(#name)),
        Condition::Absent(name) => quote!(rt::Condition::Absent(#name)),
    });
    quote!(rt::Resource::new(#resource_type, #required, #arn, &[#(#from),*], &[#(#when),*]))
}

/// `.method(&[items])`, unless there are none.
fn call(method: &str, items: impl ExactSizeIterator<Item = TokenStream>) -> Option<TokenStream> {
    let method = ident(method);
    (items.len() > 0).then(|| quote!(.#method(&[#(#items),*])))
}
