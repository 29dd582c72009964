//! A user who updates `acs-runtime`, and keeps the code that the release generated.

mod trees;

use compat::frozen as generated;
