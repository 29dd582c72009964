//! Prints how often validating the page allocates. A program of its own, since counting slows the
//! allocator for everything else.

use cloudsso_types::operations::ListUsersResponse;
use cloudsso_types::{Validate, from_json};

fn main() -> bench::peer::Result<()> {
    let page: ListUsersResponse = from_json(&bench::page())?;
    let mut verdict = Ok(());
    println!(
        "{}",
        allocation_counter::measure(|| verdict = page.validate()).count_total
    );
    Ok(verdict?)
}
