//! `list`.

use std::collections::BTreeMap;

use super::catalog::{Catalog, Product};
use super::product_file;
use crate::Error;
use crate::read::Json;
use crate::report::printable;

const UNTITLED: &str = "Other operations";

/// A line for each product: its code, its title and its versions.
pub fn list_products() -> Result<String, Error> {
    let mut products = Catalog::download()?.products;
    products.sort_by_key(|it| it.code.to_lowercase());
    let width = products.iter().map(|it| it.code.len()).max();
    let width = width.unwrap_or_default().min(30);
    let line = |product: &Product| {
        let (code, title) = (&product.code, product.title());
        let versions = product.versions().join(", ");
        printable(&format!("{code:width$}  {title} ({versions})")) + "\n"
    };
    Ok(products.iter().map(line).collect())
}

/// A product's operations, under the titles of the vendor's groups.
pub fn list_operations(product: &str, version: Option<&str>) -> Result<String, Error> {
    let document = Catalog::download()?.file(product, version)?;
    let (code, version) = product_file::identity(&document)?;
    let mut groups = Groups {
        unlisted: (document
            .apis()
            .iter()
            .map(|it| (it.key.as_str(), &it.value)))
        .collect(),
        titled: Vec::new(),
    };
    let directories = document.json.get("directories");
    groups.visit(directories.map_or(&[], Json::items), &[]);
    let rest = groups
        .unlisted
        .iter()
        .map(|(action, api)| line(action, api));
    groups.titled.push((UNTITLED.to_owned(), rest.collect()));

    let mut text = format!("{code} {version}: {} operations\n", document.apis().len());
    for (title, lines) in groups.titled.iter().filter(|(_, it)| !it.is_empty()) {
        text += &format!("\n{}\n{lines}", printable(title));
    }
    Ok(text)
}

struct Groups<'a> {
    unlisted: BTreeMap<&'a str, &'a Json>,
    /// Each group's title, and its lines.
    titled: Vec<(String, String)>,
}

impl Groups<'_> {
    /// `entries` are actions and groups, inside the groups with these `titles`.
    fn visit(&mut self, entries: &[Json], titles: &[String]) {
        if !titles.is_empty() {
            let actions = entries.iter().filter_map(Json::as_str);
            let apis = actions.filter_map(|action| self.unlisted.remove_entry(action));
            let lines = apis.map(|(action, api)| line(action, api)).collect();
            self.titled.push((titles.join(" / "), lines));
        }
        for (index, group) in entries.iter().enumerate() {
            let Some(children) = group.get("children") else {
                continue;
            };
            let title = group.get("title").and_then(Json::as_str).map(str::trim);
            let title = title.filter(|it| !it.is_empty());
            let title = title.map_or_else(|| format!("Group {}", index + 1), str::to_owned);
            self.visit(children.items(), &[titles, &[title]].concat());
        }
    }
}

fn line(action: &str, api: &Json) -> String {
    let is_deprecated = api.get("deprecated").is_some_and(Json::is_true);
    let remark = if is_deprecated { " (deprecated)" } else { "" };
    format!("  {}{remark}\n", printable(action))
}
