//! `x-allow`. It changes no generated code, so the model does not hold it: only `lint` reads it.

use crate::model::Lint;
use crate::read::Json;
use crate::report::{Report, suggest};

/// Reports what is no lint's name in the value of an `x-allow`.
pub(super) fn check(allowed: Option<&Json>, report: &mut Report) {
    let known = || Lint::ALL.iter().map(|lint| lint.name);
    let names = allowed.map(|json| json.expect_strings(report));
    for (name, span) in names.unwrap_or_default() {
        if !known().any(|other| other == name) {
            let hint = suggest(name, known());
            report.error(span, format!("unknown lint `{name}`"), hint);
        }
    }
}
