//! The variables and the home folder that settings are read from.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fmt};

/// Environment variables and a home folder: the process's own, or ones made up for a test.
///
/// `Debug` shows no variable's value.
///
/// ```
/// use acs_client::Environment;
///
/// let environment = Environment::empty()
///     .with_variable("ALIBABA_CLOUD_PROFILE", "audit")
///     .with_home("tests/home");
/// ```
#[derive(Clone)]
pub struct Environment {
    variables: BTreeMap<OsString, OsString>,
    home: Option<PathBuf>,
}

impl Environment {
    /// What the process has now. Later changes are not seen.
    pub fn of_process() -> Self {
        Self {
            variables: env::vars_os()
                .map(|(name, value)| (canonical(name), value))
                .collect(),
            home: env::home_dir(),
        }
    }

    /// No variables and no home folder.
    pub fn empty() -> Self {
        Self {
            variables: BTreeMap::new(),
            home: None,
        }
    }

    /// Sets a variable. An empty one counts as not set.
    #[must_use]
    pub fn with_variable(mut self, name: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        self.variables.insert(canonical(name.into()), value.into());
        self
    }

    /// Sets the folder that holds `.aliyun` and `.alibabacloud`.
    #[must_use]
    pub fn with_home(mut self, home: impl Into<PathBuf>) -> Self {
        self.home = Some(home.into());
        self
    }

    /// A variable without the white space around it, unless that leaves nothing.
    pub(crate) fn text(&self, name: &'static str) -> Result<Option<&str>, NotUnicode> {
        let Some(value) = self.variables.get(&canonical(name.into())) else {
            return Ok(None);
        };
        let text = value.to_str().ok_or(NotUnicode(name))?.trim();
        Ok((!text.is_empty()).then_some(text))
    }

    pub(crate) fn variables(&self) -> &BTreeMap<OsString, OsString> {
        &self.variables
    }

    pub(crate) fn home(&self) -> Option<&Path> {
        self.home.as_deref()
    }
}

/// Windows ignores the case of a variable's name.
fn canonical(mut name: OsString) -> OsString {
    if cfg!(windows) {
        name.make_ascii_uppercase();
    }
    name
}

impl fmt::Debug for Environment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Environment")
            .field("home", &self.home())
            .finish_non_exhaustive()
    }
}

/// The name of a variable whose value is not text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NotUnicode(&'static str);

impl fmt::Display for NotUnicode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is not valid Unicode", self.0)
    }
}
