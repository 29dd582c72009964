//! The vendor's list of products.

use std::path::Path;

use serde::Deserialize;

use super::product_file::{self, folder_name, is_same_code};
use super::site::Site;
use crate::Error;
use crate::import::VendorDocument;
use crate::report::{Report, nearest};

pub(super) struct Catalog {
    site: Site,
    pub products: Vec<Product>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Product {
    pub code: String,
    name: Option<String>,
    short_name: Option<String>,
    versions: Option<Vec<String>>,
    default_version: Option<String>,
}

impl Catalog {
    pub(super) fn download() -> Result<Self, Error> {
        let site = Site::from_env()?;
        let list = site.get(&["products.json"])?;
        let products = serde_json::from_str(&list.text)
            .map_err(|cause| Error::new(format!("{} is no list of products: {cause}", list.url)))?;
        Ok(Self { site, products })
    }

    /// The file of a product, by default of its default version.
    pub(super) fn file(&self, code: &str, version: Option<&str>) -> Result<VendorDocument, Error> {
        let product = self.product(code)?;
        let code = product.code.as_str();
        let versions = product.versions();
        let wanted = version.or(versions.first().copied()).unwrap_or_default();
        if !versions.contains(&wanted) {
            let known = versions.join(", ");
            return Err(Error::new(format!(
                "`{code}` has no version `{wanted}`; it has: {known}"
            )));
        }
        for name in [code, wanted] {
            product_file::check_name(name)?;
        }
        let file = (self.site).get(&["products", code, "versions", wanted, "api-docs.json"])?;
        let document = VendorDocument::parse(Path::new(&file.url), file.text, Report::default())?;
        product_file::check(&document, code, Some(wanted))?;
        Ok(document)
    }

    fn product(&self, code: &str) -> Result<&Product, Error> {
        if let Some(product) = self.products.iter().find(|it| is_same_code(&it.code, code)) {
            return Ok(product);
        }
        // People know many products by another name than their code, such as SMS for `Dysmsapi`.
        let known_so = self.products.iter().filter(|it| it.is_known_as(code));
        let mut near = Vec::from_iter(known_so.take(5));
        for other in nearest(code, self.products.iter().map(|it| it.code.as_str())) {
            if near.iter().all(|it| it.code != other) {
                near.extend(self.products.iter().find(|it| it.code == other));
            }
        }
        let mut message =
            format!("there is no product `{code}`; `acs-codegen list` shows them all");
        if !near.is_empty() {
            message += ". The nearest are:";
        }
        for product in near {
            message += &format!("\n{}  {}", product.code, product.title());
        }
        Err(Error::new(message))
    }
}

impl Product {
    pub(super) fn title(&self) -> String {
        let words = self.name.iter().flat_map(|name| name.split_whitespace());
        Vec::from_iter(words).join(" ")
    }

    /// The default one first.
    pub(super) fn versions(&self) -> Vec<&str> {
        let listed = self.versions.iter().flatten().rev();
        let others = listed.filter(|it| Some(*it) != self.default_version.as_ref());
        let all = self.default_version.iter().chain(others);
        all.map(String::as_str).collect()
    }

    fn is_known_as(&self, name: &str) -> bool {
        let title = self.title();
        let mut names = title.split(' ').chain(self.short_name.as_deref());
        names.any(|it| it.eq_ignore_ascii_case(name))
            || folder_name(&self.code).contains(&folder_name(name))
    }
}
