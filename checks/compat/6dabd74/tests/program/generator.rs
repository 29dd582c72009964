//! The `acs-codegen` library.

use std::fs;

use acs_codegen::{Comparison, Diff, DiffFormat, Error, Import, Output, Spec, StaleFile};
use serde_json::{Value, json};

use crate::{Outcome, here};

#[test]
fn a_spec_is_generated_checked_and_described() -> Outcome {
    let out = tempfile::tempdir()?;
    let spec: Spec = Spec::read(here("specs/cloudsso"))?;
    let output: Output = spec.generate();
    let files: Vec<(&str, &str)> = output.files().collect();
    assert!(files.iter().any(|(path, _)| *path == "mod.rs"));

    let stale: Vec<StaleFile> = output.check(out.path())?;
    assert_eq!(stale.len(), files.len());
    assert!(stale[0].to_string().contains(".rs"));
    let written: Vec<StaleFile> = output.write(out.path())?;
    assert_eq!(written.len(), files.len());
    assert!(output.check(out.path())?.is_empty());

    spec.permissions_page().write(out.path().join("docs"))?;
    let page = fs::read_to_string(out.path().join("docs/permissions.md"))?;
    assert!(page.contains("ListUsers"));
    assert!(spec.outline().contains("ListUsersRequest"));

    let error: Error = Spec::read(here("specs/missing")).unwrap_err();
    assert!(error.to_string().contains("missing"));
    Ok(())
}

#[test]
fn a_tree_with_the_released_header_is_replaced_and_pruned() -> Outcome {
    let out = tempfile::tempdir()?;
    let released = here("src/frozen/empty/mod.rs");
    fs::copy(&released, out.path().join("mod.rs"))?;
    fs::copy(&released, out.path().join("obsolete.rs"))?;
    let output = Spec::read(here("specs/features"))?.generate();
    output.write(out.path())?;
    assert!(output.check(out.path())?.is_empty());
    assert!(!out.path().join("obsolete.rs").exists());
    Ok(())
}

#[test]
fn a_vendor_file_is_imported_and_compared() -> Outcome {
    let out = tempfile::tempdir()?;
    let import: Import = Import::read(here("vendor_file.json"))?;
    assert_eq!(import.operations_described(), 1);
    assert_eq!(import.operations_imported(), 1);
    let () = import.write(out.path())?;
    assert!(import.write(out.path()).is_err());
    let () = import.overwrite(out.path())?;

    let imported = Spec::read(out.path())?;
    let empty = Spec::read(here("specs/empty"))?;
    for comparison in [Comparison::Api, Comparison::Wire] {
        assert!(!empty.diff(&imported, comparison).is_breaking());
        let diff: Diff = imported.diff(&empty, comparison);
        assert!(diff.is_breaking());
        assert!(diff.render(DiffFormat::Text).contains("StopTrail"));
        assert!(diff.render(DiffFormat::Markdown).contains("`StopTrail`"));

        let document: Value = serde_json::from_str(&diff.render("json".parse()?))?;
        assert_eq!(document["breaking"], true);
        let removal = json!({
            "impact": "breaking",
            "subject": "StopTrail",
            "path": "",
            "message": "operation removed",
        });
        assert!(
            document["changes"]
                .as_array()
                .is_some_and(|all| all.contains(&removal))
        );
    }
    Ok(())
}
