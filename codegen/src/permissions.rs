//! The RAM table of all operations as a Markdown page.

use crate::markdown::{code, inline};
use crate::model::{Authorization, Model, join};
use crate::output::HEADER;

pub(crate) fn page(model: &Model) -> String {
    let mut page = format!(
        "<!-- {HEADER} -->\n\n\
         # Permissions of each {} operation\n\n\
         In an ARN, `{{#regionId}}` and `{{#accountId}}` come from the caller, and any other\n\
         placeholder from the request.\n\n\
         | Operation | Action | Access level | Resources | Condition keys | Associated operations |\n\
         |---|---|---|---|---|---|\n",
        code(&model.service.product)
    );
    for operation in &model.operations {
        let cells = match &operation.authorization {
            Some(row) => [
                code(&row.action),
                row.level().to_owned(),
                resources(row).join("<br>"),
                names(&row.condition_keys),
                names(&row.associated_operations),
            ],
            None => ["not in the spec", "", "", "", ""].map(str::to_owned),
        };
        // A table ends a cell at any bare `|`, even inside code.
        let cells = [code(&operation.action)]
            .into_iter()
            .chain(cells)
            .map(|cell| cell.replace("\\|", "|").replace('|', "\\|"));
        page += &format!("| {} |\n", Vec::from_iter(cells).join(" | "));
    }
    page
}

/// Each resource of a row, as Markdown.
pub(crate) fn resources(row: &Authorization) -> Vec<String> {
    if row.resources.is_empty() {
        return vec!["all (`*`)".to_owned()];
    }
    row.resources
        .iter()
        .map(|resource| inline(&resource.to_string()))
        .collect()
}

pub(crate) fn names(names: &[String]) -> String {
    if names.is_empty() {
        "none".to_owned()
    } else {
        join(names.iter().map(|name| code(name)))
    }
}
