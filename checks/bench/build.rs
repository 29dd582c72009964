//! Generates typify's types for CloudSSO, to decode with.

#[path = "src/peer.rs"]
mod peer;

use std::path::Path;

fn main() -> peer::Result<()> {
    println!("cargo::rerun-if-changed=../../spec");
    let shapes = peer::shapes(&peer::definitions(Path::new("../../spec"))?);
    let out = Path::new(&std::env::var("OUT_DIR")?).join("typify.rs");
    Ok(std::fs::write(out, peer::generate(&shapes.to_string())?)?)
}
