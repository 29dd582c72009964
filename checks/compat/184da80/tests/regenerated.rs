//! A user who also generates again, and keeps the program around that code.

mod trees;

use compat_184da80::regenerated as generated;
