//! Reading a file whose size has a limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The file, or its start if it is over `limit`. That is one byte too long, so that its reader refuses it.
pub fn read_limited(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut start = File::open(path)?.take(limit as u64 + 1);
    let mut bytes = Vec::new();
    start.read_to_end(&mut bytes)?;
    Ok(bytes)
}
