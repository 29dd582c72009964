//! The named constants of one file, which keep long rules out of the lists of fields.

use std::collections::HashSet;

use heck::ToShoutySnakeCase;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::ident;

#[derive(Default)]
pub(super) struct Constants {
    names: HashSet<String>,
    unwritten: TokenStream,
}

impl Constants {
    /// Declares a constant named like `FILTER_RULES`, after its owner and its role.
    pub(super) fn declare(
        &mut self,
        owner: &str,
        role: &str,
        attribute: Option<TokenStream>,
        ty: TokenStream,
        value: TokenStream,
    ) -> Ident {
        let owner = owner.to_shouty_snake_case();
        // A wire name need not make an identifier.
        let is_usable =
            owner.is_ascii() && owner.starts_with(|first: char| first.is_ascii_alphabetic());
        let plain = if is_usable {
            format!("{owner}_{role}")
        } else {
            role.to_owned()
        };
        let mut name = plain.clone();
        // They are private to the file, so a number that depends on order breaks nobody.
        for number in 2.. {
            if self.names.insert(name.clone()) {
                break;
            }
            name = format!("{plain}_{number}");
        }
        let name = ident(&name);
        self.unwritten
            .extend(quote!(#attribute const #name: #ty = #value;));
        name
    }

    /// The constants declared since the last call.
    pub(super) fn take(&mut self) -> TokenStream {
        std::mem::take(&mut self.unwritten)
    }
}
