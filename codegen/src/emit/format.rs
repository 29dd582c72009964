//! Tokens to text. prettyplease leaves no blank lines, so items are printed one at a time.

use proc_macro2::TokenStream;
use syn::{File, ImplItem, Item, ItemImpl};

use super::table;
use crate::output::HEADER;

/// A whole file. Each of `groups` is printed as one block, and each item of `items` as its own.
pub(super) fn file(
    groups: impl IntoIterator<Item = TokenStream>,
    items: impl IntoIterator<Item = TokenStream>,
) -> String {
    let mut blocks = vec![format!("// {HEADER}\n")];
    blocks.extend(
        groups
            .into_iter()
            .map(|group| prettyplease::unparse(&parse(group))),
    );
    blocks.extend(
        items
            .into_iter()
            .flat_map(|tokens| parse(tokens).items)
            .map(|item| match item {
                Item::Impl(block) if block.items.len() > 1 => print_impl(block),
                Item::Macro(call) => {
                    table::print(&call.mac, "").unwrap_or_else(|| print(Item::Macro(call)))
                }
                _ => print(item),
            }),
    );
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n")
}

fn parse(tokens: TokenStream) -> File {
    syn::parse2(tokens).expect("the emitters write valid Rust")
}

fn print(item: Item) -> String {
    let mut file = parse(TokenStream::new());
    file.items.push(item);
    prettyplease::unparse(&file)
}

/// Prints each member inside a copy of the block, and joins the bodies. One-line members stay together.
fn print_impl(mut block: ItemImpl) -> String {
    let members: Vec<ImplItem> = std::mem::take(&mut block.items);
    let mut text = String::new();
    let mut after_one_line = true;
    for member in members {
        // A table is never first, and its braces set it off well enough.
        if let ImplItem::Macro(call) = &member
            && let Some(rows) = table::print(&call.mac, "    ")
        {
            text += &rows;
            after_one_line = false;
            continue;
        }
        let mut alone = block.clone();
        alone.items.push(member);
        let printed = print(Item::Impl(alone));
        let (head, rest) = printed
            .split_once("{\n")
            .expect("an impl with a member opens a block");
        let body = rest.strip_suffix("}\n").unwrap_or(rest);
        let is_one_line = body.lines().count() == 1;
        if text.is_empty() {
            text = format!("{head}{{\n");
        } else if !(is_one_line && after_one_line) {
            text.push('\n');
        }
        text += body;
        after_one_line = is_one_line;
    }
    text + "}\n"
}
