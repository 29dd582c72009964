//! Which product a vendor's file is about.

use crate::Error;
use crate::import::VendorDocument;

const MAX_NAME_BYTES: usize = 64;

/// The name of a product's folders and of its module.
pub(super) fn folder_name(code: &str) -> String {
    code.to_ascii_lowercase().replace('-', "_")
}

pub(super) fn is_same_code(one: &str, other: &str) -> bool {
    folder_name(one) == folder_name(other)
}

/// Refuses a product's code or version that could be more than a name in a path.
pub(super) fn check_name(name: &str) -> Result<(), Error> {
    let is_plain = name.len() <= MAX_NAME_BYTES
        && name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && (name.chars()).all(|c| c.is_ascii_alphanumeric() || "._-".contains(c));
    if is_plain {
        return Ok(());
    }
    Err(Error::new(format!(
        "{name:?} is no name of a product or a version: those have up to {MAX_NAME_BYTES} \
         letters, digits, `.`, `_` and `-`"
    )))
}

/// The product's code and its version, as the file spells them.
pub(super) fn identity(document: &VendorDocument) -> Result<(&str, &str), Error> {
    let info = |key| document.json.get("info")?.get(key)?.as_str();
    let identity = info("product").zip(info("version"));
    identity.filter(|_| !document.apis().is_empty()).ok_or_else(|| {
        let cause = "not the OpenMeta file of a product: it lacks `info.product`, `info.version` \
                     or any operation in `apis`";
        Error::at(&document.path, cause)
    })
}

/// Refuses a file that is about another product or version.
pub(super) fn check(
    document: &VendorDocument,
    code: &str,
    version: Option<&str>,
) -> Result<(), Error> {
    let (its_code, its_version) = identity(document)?;
    let cause = match version {
        _ if !is_same_code(its_code, code) => format!("describes `{its_code}`, and not `{code}`"),
        Some(version) if version != its_version => {
            format!("describes version `{its_version}`, and not `{version}`")
        }
        _ => return Ok(()),
    };
    Err(Error::at(&document.path, cause))
}
