//! A warning as users of the library see it.

use std::fmt;

/// Something in a spec that generates, but may cause trouble. It displays as a diagnostic.
#[derive(Clone, Debug)]
pub struct Warning(String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
