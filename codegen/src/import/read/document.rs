//! A vendor's file, read and parsed.

use std::path::{Path, PathBuf};

use crate::Error;
use crate::import::report::Losses;
use crate::read::{self, Json, Member, Source};
use crate::report::{self, Diagnostic, Report};

/// The top-level keys that give the version of such a file.
const OPENAPI_KEYS: [&str; 2] = ["openapi", "swagger"];
const OPENAPI_REFUSAL: &str = "this is OpenAPI (Swagger), and not an OpenMeta file of Alibaba \
    Cloud's: use a generator for OpenAPI, such as progenitor or openapi-generator";

pub(crate) struct VendorDocument {
    pub path: PathBuf,
    pub text: String,
    pub json: Json,
    /// In the order of the text.
    repeated_keys: Vec<Diagnostic>,
}

impl VendorDocument {
    pub(crate) const MAX_MIB: u64 = 64;

    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let mut report = Report::default();
        let text = read::read_text(path, 0, Self::MAX_MIB, &mut report);
        Self::parse(path, text, report)
    }

    /// `path` names the text in messages, and `report` holds what was wrong in reading it.
    pub(crate) fn parse(path: &Path, text: String, mut report: Report) -> Result<Self, Error> {
        let json = read::parse(0, &text, &mut report);
        if is_openapi(&text, json.as_ref()) {
            return Err(Error::at(path, OPENAPI_REFUSAL));
        }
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

    /// Each operation, by its action.
    pub(crate) fn apis(&self) -> &[Member] {
        self.json.get("apis").map_or(&[], Json::members)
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

/// Text that is no JSON may be YAML, where a top-level key starts its line.
fn is_openapi(text: &str, json: Option<&Json>) -> bool {
    match json {
        Some(json) => {
            json.get("apis").is_none() && OPENAPI_KEYS.iter().any(|key| json.get(key).is_some())
        }
        None => (text.lines().filter_map(|line| line.split_once(':')))
            .any(|(key, _)| OPENAPI_KEYS.contains(&key.trim_end().trim_matches(['"', '\'']))),
    }
}
