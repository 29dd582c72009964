//! A warning as users of the library see it.

use std::fmt;

use annotate_snippets::{Group, Renderer};

/// Something in a spec that generates, but may cause trouble.
///
/// It names the place, the cause and what to do. `{}` displays it plain, and `{:#}` with ANSI
/// colours.
///
/// ```no_run
/// for warning in acs_codegen::Spec::read("spec")?.warnings() {
///     eprintln!("{warning}");
/// }
/// # Ok::<(), acs_codegen::Error>(())
/// ```
#[derive(Clone)]
pub struct Warning {
    plain: String,
    coloured: String,
}

impl Warning {
    pub(super) fn new(group: Group<'_>) -> Self {
        let report = [group];
        Self {
            plain: Renderer::plain().render(&report),
            coloured: Renderer::styled().render(&report),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() {
            &self.coloured
        } else {
            &self.plain
        })
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Warning").field(&self.plain).finish()
    }
}
