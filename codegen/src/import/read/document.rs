//! A vendor's file, read and parsed.

use std::path::{Path, PathBuf};

use crate::Error;
use crate::import::report::Losses;
use crate::read::{self, Json, Source};
use crate::report::{self, Diagnostic, Report};

const MAX_VENDOR_FILE_MIB: u64 = 64;

pub(crate) struct VendorDocument {
    pub path: PathBuf,
    pub text: String,
    pub json: Json,
    /// In the order of the text.
    repeated_keys: Vec<Diagnostic>,
}

impl VendorDocument {
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let mut report = Report::default();
        let text = read::read_text(path, 0, MAX_VENDOR_FILE_MIB, &mut report);
        let json = read::parse(0, &text, &mut report);
        let diagnostics = report.finish(()).err().unwrap_or_default();
        let Some(json) = json else {
            let path = path.display().to_string();
            return Err(report::render(
                &diagnostics,
                &[Source { path, text }],
                Path::new(""),
            ));
        };
        Ok(Self {
            path: path.to_owned(),
            text,
            json,
            repeated_keys: diagnostics,
        })
    }

    pub(super) fn report_repeated_keys(&self, losses: &mut Losses) {
        let mut line = 1;
        let mut counted = 0;
        for repeated in &self.repeated_keys {
            let start = repeated.span.start as usize;
            line += self.text[counted..start].matches('\n').count();
            counted = start;
            let loss = format!("{}; the first is kept", repeated.message);
            losses.detail(&format!("line {line}"), loss);
        }
    }
}
