//! The one error type of the public API.

use std::path::Path;
use std::{error, fmt, io};

/// Why a spec, a vendor file or an output folder was refused.
///
/// For a spec it holds every diagnostic. `{}` displays it plain, and `{:#}` with ANSI colours.
#[derive(Clone)]
pub struct Error {
    plain: String,
    coloured: String,
}

impl Error {
    /// Calls `render` with a plain renderer, and with a coloured one.
    pub(crate) fn rendered(render: impl Fn(annotate_snippets::Renderer) -> String) -> Self {
        Self {
            plain: render(annotate_snippets::Renderer::plain()),
            coloured: render(annotate_snippets::Renderer::styled()),
        }
    }

    /// An error about a whole file or folder.
    pub(crate) fn at(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(format!("{}: {cause}", path.display()))
    }

    pub(crate) fn new(message: String) -> Self {
        let title = annotate_snippets::Level::ERROR.primary_title(message);
        let report = [annotate_snippets::Group::with_title(title)];
        Self::rendered(|renderer| renderer.render(&report))
    }

    /// Several errors as one, if there are any.
    pub(crate) fn all(errors: Vec<Self>) -> Option<Self> {
        errors.into_iter().reduce(|all, next| Self {
            plain: all.plain + "\n" + &next.plain,
            coloured: all.coloured + "\n" + &next.coloured,
        })
    }
}

/// Names the path in an I/O error.
pub(crate) trait AtPath<T> {
    fn at(self, path: &Path) -> Result<T, Error>;
}

impl<T> AtPath<T> for io::Result<T> {
    fn at(self, path: &Path) -> Result<T, Error> {
        self.map_err(|error| Error::at(path, error))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if f.alternate() {
            &self.coloured
        } else {
            &self.plain
        })
    }
}

/// The same text as `Display`, so that `unwrap` and `fn main() -> Result` stay readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.plain)
    }
}

impl error::Error for Error {}
