//! Macro calls that hold data, printed a row to a line. prettyplease would wrap them like prose.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Macro;

use super::tokens::ident;

/// `rt::name! { row, row, }`. Each row is an invisible group, which marks its line.
pub(super) struct Table {
    name: &'static str,
    rows: TokenStream,
}

impl Table {
    pub(super) fn new(name: &'static str) -> Self {
        Self {
            name,
            rows: TokenStream::new(),
        }
    }

    pub(super) fn row(&mut self, row: impl ToTokens) {
        self.rows.extend([invisible(quote!(#row,))]);
    }

    /// A row that belongs to the one before it, and is indented.
    pub(super) fn detail(&mut self, row: impl ToTokens) {
        self.rows
            .extend([invisible(invisible(quote!(#row,)).into())]);
    }
}

impl ToTokens for Table {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let name = ident(self.name);
        let rows = &self.rows;
        tokens.extend(quote!(rt::#name! { #rows }));
    }
}

fn invisible(tokens: TokenStream) -> TokenTree {
    Group::new(Delimiter::None, tokens).into()
}

/// The text of a call that a [`Table`] made, with `indent` before each line.
pub(super) fn print(call: &Macro, indent: &str) -> Option<String> {
    if !matches!(call.delimiter, syn::MacroDelimiter::Brace(_)) {
        return None;
    }
    let mut text = indent.to_owned();
    spell(call.path.to_token_stream(), &mut text);
    text += "! {\n";
    for row in call.tokens.clone() {
        text += indent;
        spell(row.into(), &mut text);
        text.push('\n');
    }
    Some(text + indent + "}\n")
}

/// Writes tokens on one line, spaced as rustfmt would.
fn spell(tokens: TokenStream, text: &mut String) {
    let mut wants_space = false;
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let (space_before, space_after);
        let mut word = String::new();
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{ ", " }"),
                    Delimiter::None => ("    ", ""),
                };
                word += open;
                spell(group.stream(), &mut word);
                word += close;
                let is_call = open == "(" && !text.ends_with([':', ',', '>']);
                (space_before, space_after) = (!is_call, true);
            }
            TokenTree::Punct(mut punct) => {
                word.push(punct.as_char());
                while punct.spacing() == Spacing::Joint
                    && let Some(TokenTree::Punct(next)) = tokens.next()
                {
                    word.push(next.as_char());
                    punct = next;
                }
                (space_before, space_after) = match word.as_str() {
                    "," | ":" | ">" => (false, true),
                    "." | "::" | "?" | "<" => (false, false),
                    "&" | "-" => (true, false),
                    _ => (true, true),
                };
            }
            other => {
                word = other.to_string();
                (space_before, space_after) = (true, true);
            }
        }
        if wants_space && space_before {
            text.push(' ');
        }
        *text += &word;
        wants_space = space_after;
    }
}
