//! A user who also generates again, and keeps the program around that code.

mod trees;

use compat::regenerated as generated;
