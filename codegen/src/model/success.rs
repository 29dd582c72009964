//! What failure looks like inside a 200.

use std::fmt;

use super::join;

/// The wire names of fields at the top of a response. It has a flag, or a code with codes, or both.
pub(crate) struct SuccessRule {
    pub flag: Option<String>,
    pub code: Option<String>,
    /// The values of `code` that mean success, as text.
    pub codes: Vec<String>,
    pub message: Option<String>,
}

impl fmt::Display for SuccessRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut codes: Vec<_> = self.codes.iter().collect();
        codes.sort();
        let flag = self.flag.iter().map(|flag| format!("{flag} is true"));
        let code = self.code.iter().map(|code| match codes.as_slice() {
            [] => format!("error code in {code}"),
            codes => format!("{code} in ({})", join(codes)),
        });
        let message = self.message.iter().map(|name| format!("message in {name}"));
        write!(f, "success if {}", join(flag.chain(code).chain(message)))
    }
}
