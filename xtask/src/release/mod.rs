//! Holds the checkout against the releases.

mod list;
mod rebuild;
mod reviewed;

use crate::workspace::Outcome;
pub use list::Release;
pub use rebuild::check_compat;
pub use reviewed::check_spec;

/// Runs `check` on every release, also after one has failed it.
pub fn for_each(check: impl Fn(&Release) -> Outcome) -> Outcome {
    let mut is_fine = true;
    for release in Release::all()? {
        is_fine &= check(&release)?;
    }
    Ok(is_fine)
}
