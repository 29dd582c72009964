//! The most that is read.

pub(super) const MAX_BYTES: usize = 16 << 20;

pub(super) const MAX_DEPTH: usize = 64;

/// For an element together with its ancestors, whose namespace declarations it inherits.
pub(super) const MAX_ATTRIBUTES: usize = 256;

/// Comments and the like count too. A federation's file of the largest size has fewer.
pub(super) const MAX_ELEMENTS: usize = 250_000;

/// roxmltree compares the URIs again for each pair of attributes that share a name.
pub(super) const MAX_NAMESPACE_BYTES: usize = 256;
