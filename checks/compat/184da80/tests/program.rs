//! `import` still gives the names and types that the release's users compiled against.

use std::error::Error;
use std::path::Path;

use acs_codegen::{Comparison, DiffFormat, Import, ImportOptions, Spec};

#[test]
fn an_import_breaks_no_program_on_a_released_one() -> Result<(), Box<dyn Error>> {
    let imports = Path::new(env!("CARGO_MANIFEST_DIR")).join("imports");
    for style in ["rpc", "rest"] {
        for (mode, infer) in [("plain", false), ("inferred", true)] {
            let today = tempfile::tempdir()?;
            let options = ImportOptions::default().infer(infer);
            Import::read_with(imports.join(format!("{style}.json")), &options)?.write(&today)?;
            let released = Spec::read(imports.join(style).join(mode))?;
            let diff = released.diff(&Spec::read(&today)?, Comparison::Api);
            let changes = diff.render(DiffFormat::Text);
            assert!(!diff.is_breaking(), "{style}, {mode}: {changes}");
        }
    }
    Ok(())
}
